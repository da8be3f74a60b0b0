// tools, on random grammars and on inputs that are drawn from its own schemas.
import Ajv from 'ajv/dist/2020'
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { check, describe as described, explain, tools } from 'argweave/inspect'
import { range, runs } from '../support/run'
import { seeds } from '../support/seed'
import { anyGrammar } from './everything'
import { dice, edited, everyLeaf } from './grammar'
import { forGrammars } from './harness'

const AWKWARD = [
  '',
  '--',
  '-',
  '--help',
  '-h',
  '@file',
  '@@x',
  '-5',
  'help',
  'a b',
  '=',
  'k=v',
  'é\n',
]

/** A random input that the schema accepts. */
const drawn = (schema, random, texts) => {
  const { pick, oneIn, some } = random
  const {
    type,
    minimum = -3,
    maximum = minimum + 9,
    minItems = 0,
    maxItems = minItems + 2,
  } = schema
  const inner = (each) => drawn(each, random, texts)
  if (schema.enum || schema.anyOf)
    return schema.enum ? pick(schema.enum) : inner(pick(schema.anyOf))
  if (schema.properties) {
    const keys = Object.keys(schema.properties).filter(
      (key) => schema.required?.includes(key) || oneIn(3),
    )
    return Object.fromEntries(keys.map((key) => [key, inner(schema.properties[key])]))
  }
  if (type === 'object') return { k: inner(schema.additionalProperties) }
  if (type === 'array')
    return schema.prefixItems?.map(inner) ?? some(minItems, maxItems, () => inner(schema.items))
  if (type === 'boolean') return !oneIn(3)
  if (type === 'integer' || type === 'number') return Math.min(maximum, minimum + random.below(4))
  return schema.pattern
    ? pick(['k=v', '7'].filter((word) => RegExp(schema.pattern).test(word)))
    : oneIn(2)
      ? 'x'
      : pick(texts)
}

it('every schema passes ajv in strict mode, and no input throws', () => {
  const tally = { tools: 0, words: 0 }
  for (const seed of seeds(150)) {
    const { parser, settings } = anyGrammar(P, seed)
    if (check(parser, settings).length) continue
    for (const { inputSchema, toArgv, path } of tools(described(parser))) {
      tally.tools++
      const input = drawn(inputSchema, dice(seed), AWKWARD)
      expect([seed, input, new Ajv({ strict: true }).compile(inputSchema)(input)]).toEqual([
        seed,
        input,
        true,
      ])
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

it.each([false, true])(
  'toArgv gives a Left, or words that give just those values or break a rule (free-form: %s)',
  (free) => {
    const edit = (grammar) =>
      edited(grammar, (g) => (g.t === 'rest' ? { ...g, names: ['REST'] } : g))
    const tally = forGrammars(
      { free, edit, lines: false },
      300,
      ({ grammar, parser, random, note }) => {
        const texts = [...AWKWARD, ...everyLeaf(grammar).flatMap(({ names }) => names)]
        for (const { inputSchema, toArgv, path } of tools(described(parser))) {
          note(inputSchema.properties.args ? 'tools with args' : 'flat tools')
          for (const input of inputSchema.properties.args
            ? []
            : range(4).map(() => drawn(inputSchema, random, texts))) {
            const { right: argv } = toArgv(input)
            if (!argv) {
              note('Left')
              continue
            }
            const { result, options } = explain(P.tuple(P.entered, parser), argv, {
              responseFiles: true,
              files: memoryFiles({}),
            })
            const broken =
              result.left && (result.left.errors ?? [result.left]).map(({ _tag }) => _tag)
            note(broken ? 'refused by a rule' : 'accepted')
            if (broken) {
              expect([
                argv,
                broken.filter(
                  (tag) =>
                    ![
                      'Missing',
                      'Conflict',
                      'InvalidValue',
                      'Duplicate',
                      'UnexpectedArgument',
                    ].includes(tag),
                ),
              ]).toEqual([argv, []])
              continue
            }
            if (
              Object.values(input)
                .flat()
                .some((each) => texts.includes(each))
            )
              note('accepted with an awkward text')
            expect(result.right[0].map(({ name }) => name)).toEqual(path)
            const typed = options.filter(({ origin }) => origin._tag === 'Argv')
            const keyOf = ({ name }) =>
              /^(A\d+|REST)$/.test(name) ? name.toLowerCase() : name.replace(/^[-+/]+|[:=]$/g, '')
            for (const [key, value] of Object.entries(input)) {
              const rows = typed.filter((row) => keyOf(row) === key && row.effective)
              // A switch gives its constant, and the key of a bare prefix is its metavar.
              if (typeof value === 'boolean' || !rows.length) continue
              const given = rows.map((row) => [row.value].flat().map((each) => each?.words ?? each))
              const isCounted =
                typeof value === 'number' && given.some((all) => all.length === value)
              if (!isCounted)
                expect([argv, key, given.map((each) => each.flat(2))]).toEqual([
                  argv,
                  key,
                  expect.arrayContaining([[value].flat(2)]),
                ])
              note('values compared')
            }
          }
        }
      },
    )
    expect(tally['accepted with an awkward text']).toBeGreaterThan(runs(30).numRuns)
    expect(tally['values compared']).toBeGreaterThan(tally.accepted / 2)
    // Most random grammars repeat a group or have an order that matters, and so need `args`.
    expect(tally['flat tools']).toBeGreaterThan(tally['tools with args'] / (free ? 6 : 2))
  },
)
