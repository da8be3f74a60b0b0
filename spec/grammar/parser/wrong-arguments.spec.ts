// A programmer's slip is a TypeError that names the function, or is reported by check.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as P from 'argweave'
import * as completion from 'argweave/completion'
import * as harness from 'argweave/harness'
import * as inspect from 'argweave/inspect'
import * as manual from 'argweave/manual'
import * as node from 'argweave/node'
import * as testing from 'argweave/testing'
import * as V from 'argweave/value'
import { root } from '../../support/root'
import { int, text } from '../../support/run'

describe('every function, given nonsense', () => {
  /** These take any value, or are fp-ts's own, or take nothing. */
  const TAKE_ANYTHING = [
    'of',
    'withDefault',
    'left',
    'right',
    'pipe',
    'unknownOptions',
    'string',
    'boolean',
    'bigint',
    'json',
  ]
  const all = [P, V, completion, harness, inspect, manual, node, testing].flatMap(Object.entries)
  it.each(
    all.filter(([name, each]) => typeof each === 'function' && !TAKE_ANYTHING.includes(name)),
  )('%s says so', async (name, f) => {
    const outcome = async () => {
      const made = await f(7, 7, 7)
      const applied = typeof made === 'function' ? made(P.flag('-v')) : made
      if (Array.isArray(applied)) return JSON.stringify(applied)
      return JSON.stringify(
        P.run(applied?.decode ? P.option('-x', applied) : applied, []).left?.errors,
      )
    }
    const said = await outcome().catch((error) => `${error.name}: ${error.message}`)
    expect(said).toMatch(RegExp(`^TypeError: (V\\.)?${name} needs|InvalidGrammar|cannot compare`))
  })
})

it.each([
  [
    'V.filter needs a synchronous',
    () => P.option('-x', V.filter(async () => false, 'none')(P.string())),
  ],
  ['needs a value such as integer()', () => V.filter(() => false, 'none')(text('-x'))],
  ['refine needs to return right', () => P.refine(() => true)(text('-x'))],
  [
    'V.refine needs to return right',
    () => P.option('-x', V.refine(async (a) => P.right(a))(P.string())),
  ],
  [
    'decode of a value needs to return right',
    () => P.option('-x', P.value({ metavar: 'X', decode: (word) => word })),
  ],
  [
    'parse of a config format needs to return right',
    () => P.configFile('-x', { parse: () => ({}) }),
  ],
  ['string needs no argument', () => P.string({ minLength: 1 })],
  ['{ status: 3 }', () => node.exitError('x', 3)],
  [
    'match needs a function for b',
    () => P.map(P.match({ a: String }))(P.variant({ b: text('-x') })),
  ],
])('a TypeError says: %s', (message, make) =>
  expect(() => P.run(make(), ['-x', 'rc'], { files: harness.memoryFiles({ rc: '' }) })).toThrow(
    message,
  ),
)

describe('a value written as a plain object, whose decode returns no Either', () => {
  const plain = { metavar: 'X', decode: () => true }
  it.each([
    ['alone', P.option('-x', plain)],
    ['repeated', P.many(P.option('-x', plain))],
    ['in a list', P.option('-x', P.list(plain))],
    ['in keyValue', P.option('-x', P.keyValue(plain))],
    ['under V.map', P.option('-x', V.map(String)(plain))],
    ['in V.oneOf', P.option('-x', V.oneOf(plain, P.string()))],
    ['for a greedy option', P.option('-x', plain, { bare: 1, greedy: 'ifValid' })],
  ])('is a TypeError %s', (_, parser) =>
    expect(() => P.run(parser, ['-x', 'a=b'])).toThrow('decode of a value needs to return right'),
  )
})

it.each([
  ['-x has no key description; did you mean help?', text('-x', { description: 'X' })],
  [
    '-x has no key default; wrap the parser in withDefault',
    P.optionList('-x', P.string(), { default: [] }),
  ],
  ['env on -x must be a string, an array or false', text('-x', { env: true })],
  ['go has no key alias; did you mean aliases?', P.command('go', P.Do, { alias: 'g' })],
  ['program has no key help; did you mean description?', P.program({ help: 'X' }, P.Do)],
  [
    "unknownKeys on configFile must be 'ignore', 'warn' or 'error'",
    P.configFile('-c', { unknownKeys: true }),
  ],
  ['stopAt has no effect without search', P.configFile('-c', { stopAt: ['.git'] })],
  ['TOKEN has no key stop', P.variable('TOKEN', P.string(), { stop: true })],
  ['key has no key complete', P.setting('key', P.string(), { complete: () => [] })],
  ['ARG has no key stop', P.rest('ARG', { stop: true })],
  ['configFile has no key config', P.configFile('-c', { config: 'file' })],
  ['withSources has no key prefix', P.withSources({ prefix: 'A_' })(P.Do)],
  [
    'the integer of -x has no key minimum; did you mean min?',
    P.option('-x', P.list(P.integer({ minimum: 1 }))),
  ],
  [
    'the number of -x takes nothing: no number lies between min 2 and max 1',
    P.option('-x', P.number({ min: 2, max: 1 })),
  ],
  [
    "kind on the path of -x must be 'file' or 'directory'",
    P.option('-x', P.path({ kind: 'folder' })),
  ],
  [
    'the synonym b of -x is for no choice',
    P.option('-x', P.choice(['a'], { synonyms: { b: 'c' } })),
  ],
])('check says: %s', (message, parser) =>
  expect(inspect.check(parser)).toEqual([{ _tag: 'InvalidGrammar', command: [], message }]),
)

it('check knows the keys of the settings', () =>
  expect(inspect.check(int('-n'), { stritc: true, warnings: 'error' })).toMatchObject([
    { message: 'the settings has no key stritc; did you mean strict?' },
  ]))

it.each([
  ['merge on a repeated variable', P.many(P.variable('V', P.string(), { merge: 'append' }))],
  ['env on a setting', P.setting('key', P.string(), { env: 'KEY' })],
  ['complete on a configFile', P.configFile('-c', { complete: () => [] })],
])('check passes %s, which has an effect', (_, parser) =>
  expect(inspect.check(parser, { config: {} })).toEqual([]),
)

it('check knows each key that main takes, though tools/ cannot import their type', () => {
  const api = readFileSync(join(root, 'spec/package/api.txt'), 'utf8')
  const keys = /interface MainSettings[^]*?^\}/m.exec(api)[0].match(/(?<=^ {4}readonly )\w+/gm)
  expect(keys).toContain('envFiles')
  const settings = Object.fromEntries(keys.map((key) => [key, Symbol()]))
  expect(inspect.check(P.Do, settings).map(({ message }) => message)).toEqual(
    keys.map((key) => expect.stringContaining(`${key} on the settings must be`)),
  )
})
