// The keys, schemas and descriptions of tools, as real clients need them.
import { z } from 'zod'
import * as P from 'argweave'
import { describe as described, tools } from 'argweave/inspect'
import { refusalsOf, verdictsOn } from '../../support/clients'
import { int, operand, orNull, text, valueOf } from '../../support/run'

/** Every tool in this file goes through the clients' rules. */
const toolsOf = (parser) => {
  const all = tools(JSON.parse(JSON.stringify(described(parser))))
  expect(all.flatMap(refusalsOf)).toEqual([])
  return all
}
const only = (parser) => toolsOf(parser)[0]
const propertiesOf = (parser) => only(parser).inputSchema.properties
const through = (parser, input) => {
  const { left, right } = only(parser).toArgv(input)
  return left ? { left } : valueOf(parser, right)
}
const refused = { left: expect.any(String) }

it("the clients' rules refuse what they are written for", () => {
  const rulesBroken = (properties) =>
    refusalsOf({ name: 'a', description: 'A', inputSchema: { type: 'object', properties } }).length
  const tuple = { type: 'array', prefixItems: [{ type: 'string' }], minItems: 1, items: false }
  expect(
    [{ a: { type: 'string' } }, { 'a/b': {} }, { a: { type: 'array' } }, { a: tuple }].map(
      rulesBroken,
    ),
  ).toEqual([0, 1, 1, 3])
})

describe('keys', () => {
  const parser = P.tuple(operand('OWNER/REPO'), operand('KEY=VALUE'), P.flag('--build:prod'))
  it('have only what every client takes, and those of 0.5.0 still work', () => {
    expect(Object.keys(propertiesOf(parser))).toEqual(['build_prod', 'owner_repo', 'key_value'])
    expect(only(parser).inputSchema.required).toEqual(['owner_repo', 'key_value'])
    for (const input of [
      { owner_repo: 'a/b', key_value: 'k=v', build_prod: true },
      { 'owner/repo': 'a/b', 'key=value': 'k=v', 'build:prod': true },
    ])
      expect(through(parser, input)).toEqual(['a/b', 'k=v', true])
    expect(through(parser, { owner_repo: 'a', 'owner/repo': 'b' }).left).toContain('the same thing')
  })
  it('never take the key that another option had', () => {
    const long = `--${'x'.repeat(64)}`
    const names = ['--a:b', '--a_b', '--é', '--ü', `${long}y`, long]
    const alike = P.tuple(...names.map((name) => orNull(text(name))))
    const keys = Object.keys(propertiesOf(alike))
    expect([keys.length, keys[1], keys[5]]).toEqual([6, 'a_b', long.slice(2)])
    expect(through(alike, Object.fromEntries(keys.map((key, nth) => [key, names[nth]])))).toEqual(
      names,
    )
  })
  it('are two for FILE and --file, and args still works there', () => {
    const app = P.tuple(orNull(text('--file')), P.command('export', operand('FILE')))
    expect(propertiesOf(app)).toEqual({
      file: { type: 'string', description: 'The argument FILE' },
      file_2: { type: 'string', description: 'The option --file' },
    })
    expect(through(app, { file: 'out', file_2: 'in' })).toEqual(['in', 'out'])
    expect(through(app, { args: ['out', '--file', 'in'] })).toEqual(['in', 'out'])
    expect(through(app, { args: ['out'], file: 'x' })).toEqual({ left: 'unknown key file' })
    expect(through(operand('FILE'), { args: ['x'] })).toEqual({ left: 'unknown key args' })
  })
  it('leave args its meaning beside an argument of that name', () => {
    const app = P.tuple(operand('N'), operand('N'), P.many(operand('ARGS')))
    const [first, second, third] = Object.keys(propertiesOf(app))
    expect(through(app, { [first]: 'a', [second]: 'b', [third]: ['c'] })).toEqual(['a', 'b', ['c']])
    expect(through(app, { args: ['a', 'b', 'c'] })).toEqual(['a', 'b', ['c']])
  })
})

describe('items', () => {
  it('is a schema for an optionTuple, whose order is said in words', () => {
    const parser = P.optionTuple('--at', [P.string(), P.integer()])
    expect(propertiesOf(parser).at).toEqual({
      type: 'array',
      items: { anyOf: [{ type: 'string' }, { type: 'integer' }] },
      minItems: 2,
      maxItems: 2,
      description: 'In this order: string, integer',
    })
    expect([through(parser, { at: ['a', 1] }), through(parser, { at: [1, 'a'] })]).toEqual([
      ['a', 1],
      refused,
    ])
  })
  it("is a schema for a schema's tuple", () => {
    const parser = P.option('--at', P.schema(z.tuple([z.string()], z.number())))
    const verdicts = (at) => verdictsOn(only(parser).inputSchema, { at })
    expect([verdicts(['a', 1]), verdicts(['a', true])]).toEqual([
      [true, true],
      [false, false],
    ])
    expect(through(parser, { at: ['a', 1] })).toEqual(['a', 1])
  })
})

describe('a schema', () => {
  const optionOf = (schema) => P.withDefault('none')(P.option('--x', P.schema(schema)))
  it.each([
    ['a nullable number', z.number().nullable(), [5], 'a'],
    ['a nullable enum', z.enum(['a', 'b']).nullable(), ['a'], 'c'],
    ['a number or a word', z.union([z.number(), z.literal('auto')]), [5, 'auto'], 'c'],
    ['mixed literals', z.literal([1, 'a', true]), [1, 'a', true], 2],
    ['a nullable object', z.object({ a: z.number() }).nullable(), [{ a: 1 }], 5],
  ])('keeps the types and choices of %s', (_, schema, good, bad) => {
    const parser = optionOf(schema)
    const verdicts = (x) => verdictsOn(only(parser).inputSchema, { x })
    for (const x of good) expect([verdicts(x), through(parser, { x })]).toEqual([[true, true], x])
    expect(verdicts(bad)).toEqual([false, false])
  })
  it('of several types still takes a text, as in 0.5.0', () =>
    expect(through(optionOf(z.number().nullable()), { x: '5' })).toBe(5))
  it('refuses a number that would arrive as a text', () =>
    expect(through(optionOf(z.union([z.string(), z.number()])), { x: 5 })).toEqual(refused))
  it.each([z.coerce.boolean(), z.coerce.boolean().nullable(), z.boolean()])(
    'of a boolean gives false for false (%#)',
    (schema) =>
      expect([false, true].map((x) => through(optionOf(schema), { x }))).toEqual([false, true]),
  )
})

it.each([
  [P.url({ protocols: ['postgres'] }), ['postgres://example.com/a']],
  [P.url(), ['https://example.com']],
  [P.duration({ max: 60_000 }), ['30s']],
  [P.bytes({ min: 1, max: 200 }), ['1B']],
])('has only examples that the value accepts (%#)', (value, examples) =>
  expect(propertiesOf(P.option('--x', value)).x.examples).toEqual(examples),
)

describe('a description', () => {
  const descriptionOf = (parser) => only(P.program({ name: 'app' }, parser)).description
  it('names a command that has no help', () =>
    expect(descriptionOf(P.command('db', P.command('reset', P.Do)))).toBe('Runs app db reset'))
  it('tells of a deprecation, also of a command above, and of an option', () => {
    const reset = P.command('reset', int('--n', { deprecated: 'use --m' }), { help: 'Empty it' })
    expect(descriptionOf(P.command('db', reset, { deprecated: 'use store' }))).toBe(
      'Empty it\n\nDeprecated: use store',
    )
    expect(propertiesOf(reset).n.description).toBe('Deprecated: use --m')
  })
  it('has the usage and the options where the one key is args', () => {
    const step = P.tuple(
      text(['-i', '--in'], { help: 'What to read' }),
      P.option('--as', P.choice(['csv', 'json']), { default: 'csv' }),
    )
    const unseen = [orNull(text('--token', { secret: true })), P.flag('--debug', { hidden: true })]
    const join = P.command(
      'join',
      P.tuple(P.some(step), operand('OUT', { help: 'Where to' }), ...unseen),
      { help: 'Join files' },
    )
    expect(descriptionOf(P.tuple(P.flag('--loud'), join)).split('\n')).toEqual([
      'Join files',
      '',
      'Usage: app join [OPTIONS] (--in TEXT)... OUT',
      '  -i, --in TEXT  What to read',
      '  --as CHOICE  One of csv, json; Default: csv',
      '  OUT  Where to',
      '  --loud',
    ])
  })
})
