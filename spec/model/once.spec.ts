// main reads a good line once, and no result depends on the sign of a name.
import * as P from 'argweave'
import { capture } from 'argweave/harness'
import { explain } from 'argweave/inspect'
import { main } from 'argweave/node'
import { runs, text } from '../support/run'
import { seeds } from '../support/seed'
import { build } from './build'
import { describeGrammar, dice, edited, everyLeaf } from './grammar'
import { forGrammars, linesOf } from './harness'
import { mutated, settingsFor } from './lines'

it("on a line that is accepted, main calls the user's functions as often as run does", async () => {
  const tally = { accepted: 0, warned: 0 }
  for (const seed of seeds(240)) {
    let [calls, id] = [0, 0]
    const counting = (a) => (calls++, a)
    const string = P.value({ metavar: 'TEXT', decode: (word) => P.right(counting(word)) })
    const grammar = edited(describeGrammar(seed, { free: seed % 2 }), (g) => {
      const sourced = ['option', 'flagAs'].includes(g.t)
        ? { ...g, env: `W${id++ % 5}`, secret: g.t === 'option' && id % 7 === 0 }
        : g
      return g.names ? sourced : { t: 'wrapper', inner: g, wrap: P.map(counting) }
    })
    const parser = build(grammar, { string })
    for (const argv of linesOf(parser, seed, 3)) {
      const { env, config } = settingsFor(grammar, dice(seed + argv.length))
      calls = 0
      if (P.run(parser, argv, { env, config }).left) continue
      const byRun = calls
      const { stderr } = await capture(() => main(parser, () => {}, { argv, env, config }))
      expect({ seed, argv, byMain: calls - byRun }).toEqual({ seed, argv, byMain: byRun })
      expect(stderr).not.toMatch(/(\S+) (is ignored, because|cannot be used with) \1\b(?!\S)/)
      tally.accepted++
      tally.warned += +stderr.includes('is set too')
    }
  }
  expect(tally.accepted).toBeGreaterThan(runs(200).numRuns)
  expect(tally.warned).toBeGreaterThan(runs(6).numRuns)
})

it('an empty list is not its own rival', () => {
  const parser = P.oneOf(P.many(text('--item', { config: 'list' })), text('--other'))
  expect(explain(parser, [], { config: { list: [] } }).warnings).toEqual([])
})

it.each(['/', '+'])('renaming --x to %sx changes nothing in a result but the name', (sign) => {
  // A negation needs dashes, and an unknown word with another sign is an operand by the rules.
  const renamed = (word) => word.replace(/^--(?=(opt|name)\d+x(-too)?(=|$))/, sign)
  const edit = (grammar) => edited(grammar, (g) => (g.names ? { ...g, negatable: undefined } : g))
  const facts = (parser, argv, settings) => {
    const { result, warnings } = explain(parser, argv, settings)
    const shown = result.left?.errors?.map(({ _tag, name, names, other, origin }) => [
      _tag,
      name,
      names,
      other,
      origin?.index,
    ])
    return JSON.stringify([result.right ?? shown ?? result.left._tag, warnings.length]).replace(
      /(--|[/+])(?=(opt|name)\d)/g,
      '',
    )
  }
  const tally = forGrammars({ edit }, 90, ({ grammar, parser, lines, random, note }) => {
    const other = build(
      edited(grammar, (g) => (g.names ? { ...g, names: g.names.map(renamed) } : g)),
    )
    const names = everyLeaf(grammar).flatMap((leaf) => leaf.names)
    for (const line of [...lines, ...lines]) {
      const argv = mutated(line, grammar, random)
      const { env, config, strict } = settingsFor(grammar, random)
      const isKnown = P.tokens(parser, argv).every(
        ({ _tag, origin }) =>
          _tag !== 'Unknown' && (_tag === 'Option' || !names.includes(origin.word)),
      )
      // Beside names with other signs, a cluster with an unknown letter is one word.
      if (!isKnown) continue
      // An operand that is nearly such a name is taken for it, and one mistake gives one error.
      const isNearName = ({ _tag, suggestions }) =>
        _tag === 'UnexpectedArgument' && suggestions?.[0].startsWith(sign)
      if (P.run(other, argv.map(renamed), { env, config, strict }).left?.errors?.some(isNearName)) {
        note('near a name')
        continue
      }
      note(P.run(parser, argv, { env, config, strict })._tag)
      expect([argv, facts(other, argv.map(renamed), { env, config, strict })]).toEqual([
        argv,
        facts(parser, argv, { env, config, strict }),
      ])
    }
  })
  expect(tally['near a name'] ?? 0).toBeLessThan(tally.Left / 20)
  expect(tally.Left).toBeGreaterThan(runs(60).numRuns)
  expect(tally.Right).toBeGreaterThan(runs(60).numRuns)
})
