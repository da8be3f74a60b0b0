// What a parser does depends only on the grammar that it stands in.
import * as P from 'argweave'
import { check, describe as described } from 'argweave/inspect'
import { runs } from '../support/run'
import { seeds } from '../support/seed'
import { build } from './build'
import { childrenOf, describeGrammar, dice, edited, leavesOf } from './grammar'
import { linesOf } from './harness'

/** A second copy of the library, as a process has when ES modules and CommonJS meet. */
let other
jest.isolateModules(() => (other = jest.requireActual('argweave')))

/** Random commands, each of which requires or excludes an option of its parent. */
const grammarFor = (seed) => {
  const { pick } = dice(seed)
  const outer = { t: 'flag', names: ['--outer'] }
  const related = (inner) => ({ t: pick(['requires', 'conflicts']), other: outer, inner })
  const withRelation = (g) =>
    g.t === 'command'
      ? { ...g, body: { t: 'tuple', parts: [related({ t: 'flag', names: ['--inner'] }), g.body] } }
      : g
  const top = edited(describeGrammar(seed, { free: seed % 2 === 0 }), withRelation)
  return { t: 'tuple', parts: [outer, ...childrenOf(top)] }
}

/** The parts of a grammar, built afresh. */
const partsOf = (grammar) => {
  const parts = []
  const kept = (inner) => ({ t: 'wrapper', inner, wrap: (parser) => (parts.push(parser), parser) })
  build({ ...grammar, parts: grammar.parts.map(kept) })
  return parts
}

const WRAPPERS = [
  () => (parser) => parser,
  (L) => L.namespace('n.'),
  (L) => L.namespace('n.'),
  (L) => (parser) => L.namespace('m-')(L.namespace('n.')(parser)),
  (L) => L.withSources({ env: 'APP_', config: true }),
]

/** A way to make a program of the parts: some go into one wrapper, and that and the others into a second. */
const recipeFor = (count, { pick, oneIn }) => {
  const isInside = Array.from({ length: count }, () => oneIn(2))
  const [inner, outer] = [pick(WRAPPERS), pick(WRAPPERS)]
  return (parts, [first, second] = [P, P]) => {
    const inside = inner(first)(P.tuple(...parts.filter((_, nth) => isInside[nth])))
    const all = P.tuple(inside, ...parts.filter((_, nth) => !isInside[nth]))
    return P.program({ name: 'app' }, outer(second)(all))
  }
}

const observed = (parser, lines) => ({
  description: described(parser),
  outcomes: lines.flatMap((argv) =>
    [argv, [...argv, '--help']].map((line) => {
      const { left, right } = P.run(parser, line, { env: { APP_N_OUTER: '1' } })
      return left ? P.render(left).text : right
    }),
  ),
})

it('building and running other grammars of the same parts, by any copy of the library, changes nothing', () => {
  const tally = { grammars: 0, 'with commands': 0, accepted: 0 }
  for (const seed of seeds(60)) {
    const [grammar, random] = [grammarFor(seed), dice(seed)]
    const recipes = random.some(3, 3, () => recipeFor(grammar.parts.length, random))
    const alone = recipes.map((recipe) => recipe(partsOf(grammar)))
    const valid = alone.map((parser) => linesOf(parser, seed, 2))
    // The lines of the others are nearly right.
    const lines = valid.flat()
    const expected = alone.map((parser) => observed(parser, lines))

    const shared = partsOf(grammar)
    const start = random.below(3)
    for (const nth of random
      .pick([
        [0, 1, 2],
        [2, 1, 0],
      ])
      .map((each) => (each + start) % 3)) {
      const parser = recipes[nth](
        shared,
        random.some(2, 2, () => random.pick([P, other])),
      )
      random.pick([P, other]).run(parser, lines[0] ?? [])
      expect({ seed, nth, ...observed(parser, lines) }).toEqual({ seed, nth, ...expected[nth] })
    }
    tally.grammars++
    tally['with commands'] += leavesOf(grammar).some(({ t }) => t === 'command')
    tally.accepted += lines.length
  }
  expect(tally['with commands']).toBeGreaterThan(tally.grammars / 8)
  expect(tally.accepted).toBeGreaterThan(runs(120).numRuns)
})

it('two copies of the library make one option of one that both put under a prefix', () => {
  const [verbose, go] = [P.flag('--verbose'), P.command('go', P.Do)]
  const needing = (part, name) => other.requires(other.namespace('n.')(part))(P.flag(name))
  const parser = P.tuple(
    P.namespace('n.')(P.tuple(verbose, go)),
    needing(verbose, '-a'),
    needing(go, '-b'),
  )
  expect(other.namespace).not.toBe(P.namespace)
  expect(P.run(parser, ['-ab', '--n.verbose', 'go']).right).toEqual([[true, {}], true, true])
})

it("check sees that another copy's string takes every word", () => {
  const shadowed = (L) => L.oneOf(L.argument('A', L.string()), L.argument('N', L.integer()))
  expect(check(shadowed(P))).toMatchObject([{ _tag: 'UnreachableBranch' }])
  expect(check(shadowed(other))).toEqual(check(shadowed(P)))
})
