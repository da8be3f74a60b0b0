// tools, on random grammars and on inputs that are drawn from its own schemas.
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { check, describe as described, explain, tools } from 'argweave/inspect'
import { refusalsOf, verdictsOn } from '../support/clients'
import { range, runs } from '../support/run'
import { seeds } from '../support/seed'
import { anyGrammar } from './everything'
import { childrenOf, dice, edited, everyLeaf } from './grammar'
import { forGrammars, linesOf } from './harness'
import { AWKWARD, drawn } from './inputs'
import { settingsFor } from './lines'

it('every client accepts every schema, and no input throws', () => {
  const tally = { tools: 0, words: 0 }
  for (const seed of seeds(150)) {
    const { parser, settings } = anyGrammar(P, seed)
    if (check(parser, settings).length) continue
    for (const tool of tools(described(parser))) {
      const { inputSchema, toArgv, path } = tool
      tally.tools++
      expect([seed, refusalsOf(tool)]).toEqual([seed, []])
      const input = drawn(inputSchema, dice(seed), AWKWARD)
      expect([seed, input, verdictsOn(inputSchema, input)]).toEqual([seed, input, [true, true]])
      const { right } = toArgv(input)
      if (!right) continue
      tally.words++
      const entered = P.tokens(parser, right, { ...settings, files: memoryFiles({}) }).filter(
        ({ _tag, name }) => _tag === 'Command' && (name !== 'help' || path.includes(name)),
      )
      expect([seed, right, entered.map(({ name }) => name)]).toEqual([seed, right, path])
    }
  }
  expect(tally.words).toBeGreaterThan(tally.tools / 3)
  expect(tally.tools).toBeGreaterThan(runs(60).numRuns)
})

const RULES = ['Missing', 'Conflict', 'InvalidValue', 'Duplicate', 'UnexpectedArgument']

const keyOf = ({ name }) =>
  /^(A\d+|REST)$/.test(name) ? name.toLowerCase() : name.replace(/^[-+/]+|[:=]$/g, '')

/** Gives half of the switches and plain options a variable or a key, beside those that have one. */
const withSources = (grammar) => {
  let id = 0
  return edited(grammar, (g) => {
    if (g.t === 'rest') return { ...g, names: ['REST'] }
    if (!['flag', 'flagAs', 'option'].includes(g.t)) return g
    return { ...g, ...[{ env: `W${++id}` }, {}, { config: `k.w${id}` }, {}][id % 4] }
  })
}

/** Omits about one in six of the names. */
const omission = ({ below }) => {
  const answers = new Map()
  return ({ name }) => answers.get(name) ?? answers.set(name, !below(6)).get(name)
}

/** Each place in the grammar that has a leaf of this name. */
const usesOf = (g, name) => [
  ...(g.names?.includes(name) ? [g] : []),
  ...[...childrenOf(g), ...(g.body ? [g.body] : [])].flatMap((part) => usesOf(part, name)),
]

/** Asserts that each key has its value from the line, and from no other source. */
const compareValues = ({ grammar, input, argv, options, properties, note }) => {
  for (const [key, value] of Object.entries(input)) {
    // The rows of an option and of the one that shadows it have one name.
    if (properties[`${key}_2`]) {
      note('shadowed')
      continue
    }
    const rows = options.filter((row) => keyOf(row) === key && row.effective)
    const fromSources = rows.filter(({ origin }) => ['Env', 'Config'].includes(origin._tag))
    expect([argv, key, fromSources]).toEqual([argv, key, []])
    const typed = rows.filter(({ origin }) => origin._tag === 'Argv')
    // The key of a bare prefix is its metavar.
    if (!typed.length) continue
    if (typed.some(({ overrode }) => overrode.length)) note('beat a source')
    for (const row of typed) {
      const given = [row.value].flat(9).flatMap((each) => each?.words ?? each)
      // A `flagAs` or a `literal` gives its constant, once for each time that it is typed.
      const isConstant =
        usesOf(grammar, row.name).some(({ t }) => t === 'flagAs' || t === 'literal') &&
        typeof given[0] === 'string'
      const once = isConstant ? range(+value).map(() => given[0]) : [value].flat(9)
      // In a chain, a row has the value of each place that reads the option.
      const allowed = range(usesOf(grammar, row.name).length).map((n) =>
        range(n + 1).flatMap(() => once),
      )
      expect([argv, key, allowed]).toEqual([argv, key, expect.arrayContaining([given])])
    }
    note('values compared')
  }
}

it.each([false, true])(
  'toArgv gives a Left, or words that break a rule, or just those values with no warning and nothing omitted (free-form: %s)',
  (free) => {
    const tally = forGrammars(
      { free, edit: withSources, lines: false },
      300,
      ({ grammar, parser, random, note }) => {
        const texts = [...AWKWARD, ...everyLeaf(grammar).flatMap(({ names }) => names)]
        const omit = random.oneIn(2) ? omission(random) : undefined
        for (const { inputSchema, toArgv, path } of tools(described(parser), { omit })) {
          const { properties } = inputSchema
          expect(path.filter((name) => omit?.({ name }))).toEqual([])
          note(properties.args ? 'tools with args' : 'flat tools')
          for (const _ of range(properties.args ? 0 : 4)) {
            const input = drawn(inputSchema, random, texts)
            const { left, right: argv } = toArgv(input)
            if (left) {
              note(left.includes('would not override') ? 'Left for a source' : 'Left')
              continue
            }
            const { env, config } = random.oneIn(3) ? {} : settingsFor(grammar, random)
            const settings = { env, config, responseFiles: true, files: memoryFiles({}) }
            const { result, options, warnings } = explain(
              P.tuple(P.entered, parser),
              argv,
              settings,
            )
            const broken =
              result.left && (result.left.errors ?? [result.left]).map(({ _tag }) => _tag)
            note(broken ? 'refused by a rule' : 'accepted')
            if (broken) {
              expect([argv, broken.filter((tag) => !RULES.includes(tag))]).toEqual([argv, []])
              continue
            }
            if (
              Object.values(input)
                .flat()
                .some((each) => texts.includes(each))
            )
              note('accepted with an awkward text')
            expect(result.right[0].map(({ name }) => name)).toEqual(path)
            // These are what `warnings: 'error'` refuses. Two sources may clash whatever the line is.
            const ofLine = ({ origin }) => origin._tag === 'Argv'
            expect([argv, warnings.filter(ofLine)]).toEqual([argv, []])
            if (omit) {
              note('accepted with omit')
              expect([argv, options.filter(ofLine).filter(omit)]).toEqual([argv, []])
            }
            compareValues({ grammar, input, argv, options, properties, note })
          }
        }
      },
    )
    for (const what of ['accepted with an awkward text', 'accepted with omit'])
      expect([what, tally[what] > runs(free ? 15 : 30).numRuns]).toEqual([what, true])
    // These come in bunches, from the few grammars that have a flat tool with a source.
    expect(tally['beat a source']).toBeGreaterThan(runs(free ? 3 : 30).numRuns)
    expect(tally['Left for a source']).toBeGreaterThan(runs(3).numRuns)
    expect(tally['values compared']).toBeGreaterThan(tally.accepted / 2)
    // Most random grammars repeat a group or have an order that matters, and so need `args`.
    expect(tally['flat tools']).toBeGreaterThan(tally['tools with args'] / (free ? 6 : 2))
  },
)

it('toArgv refuses args that set what is omitted, and no others', () => {
  const kind = { free: true, edit: withSources, lines: false }
  const tally = forGrammars(kind, 40, ({ grammar, parser, seed, random, note }) => {
    const isCommand = (name) => everyLeaf(grammar).some((g) => g.body && g.names[0] === name)
    const some = omission(random)
    const omit = (part) => !isCommand(part.name) && some(part)
    const [all, fewer] = [{}, { omit }].map((options) => tools(described(parser), options))
    for (const line of linesOf(parser, seed, 6))
      for (const [nth, { path, inputSchema, toArgv }] of fewer.entries()) {
        const input = { args: line.slice(path.length) }
        if (!inputSchema.properties.args || line.slice(0, path.length).join() !== path.join())
          continue
        if (all[nth].toArgv(input).right?.join() !== line.join()) continue
        // A row is also there for an option that a later one overrides.
        const isSet = explain(parser, line).options.some(
          (row) => row.origin._tag === 'Argv' && omit(row),
        )
        const { left } = toArgv(input)
        if (isSet) expect([line, left]).toEqual([line, expect.stringContaining('must not set')])
        note(isSet ? 'refused' : left ? 'refused for a twin, or for other settings' : 'taken')
      }
  })
  expect(tally.refused).toBeGreaterThan(runs(5).numRuns)
  expect(tally.taken).toBeGreaterThan(5 * (tally['refused for a twin, or for other settings'] ?? 0))
})
