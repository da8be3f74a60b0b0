// Config files that are written oddly, or are broken.
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { eachCase } from '../support/cases'
import { formats, outcome, told, warnings } from '../support/layers'
import { int, orNull, text } from '../support/run'

const name = orNull(text('--name'))

describe('YAML', () => {
  it.each(['<<: base', '<<: !include f', '<<: [base]', '<<: *word', '<<:'])(
    'refuses %j at its line',
    (line) =>
      expect(outcome(name, { 'a.yaml': `word: &word x\n${line}` })).toMatch(
        /^error: cannot read a.yaml:2: << needs a table/,
      ),
  )
  it.each([
    'key: &key name\n*key : x',
    '--- !config\nname: x',
    'a: &a { name: x }\n<<: [*a, { b: 1 }]',
  ])('reads %j', (source) => expect(outcome(name, { 'a.yaml': source })).toBe('x'))
})

describe('TOML', () => {
  it.each(['"""', "'''"])('blames a slip, and not a fence inside %s', (quotes) =>
    expect(
      outcome(name, { 'a.toml': `doc = ${quotes}\n\`\`\`\nx\n\`\`\`\n${quotes}\nname = = 1` }),
    ).toMatch(/a.toml:6: (?!.*fence)/),
  )
  it('keeps each item of a list', () =>
    expect(outcome(P.many(int('--port')), { 'a.toml': 'port = [80, 443, 8080]' })).toEqual([
      80, 443, 8080,
    ]))
  it('gives a date inside data as a date', () =>
    expect(
      outcome(P.option('--data', P.json()), {
        'a.toml': 'data = { on = 2026-02-03 }',
      }).on.getTime(),
    ).toBe(Date.UTC(2026, 1, 3)))
})

it.each([
  ['name = "feat: x"', 'feat: x'],
  ['name: a = "b"', 'a = "b"'],
  ['other = "a: b"\nname = "c: d"', 'c: d'],
])('an rc file that holds %j goes to the format that finds our keys', (source, value) =>
  expect(
    outcome(name, { '.apprc': source }, '', { options: { formats: formats.toReversed() } }),
  ).toBe(value),
)

it('extends is warned of where the program follows none', () =>
  expect(warnings(name, { 'a.json': '{ "extends": "./base.json" }' })).toEqual([
    'extends is ignored, because this program reads no other file through it',
  ]))

it('a key shows the characters that hide in it', () =>
  expect(warnings(name, { 'a.json': '{ "name\u200b": 1 }' })).toEqual(['unknown key name\\u200b']))

describe('a secret', () => {
  const token = text('--token', { secret: true })
  it.each(['>abc123', '|abc123', '!a!abc123', '*abc123', '\n  >abc123'])(
    'is not quoted from the YAML %j',
    (value) => {
      const { result } = told(token, { 'a.yaml': `token: ${value}` })
      expect(result.left.errors).toMatchObject([{ _tag: 'InvalidFile' }])
      expect(JSON.stringify(result)).not.toContain('abc')
    },
  )
  it('is not quoted as part of a key', () =>
    expect(
      warnings(orNull(token), { 'a.yaml': '{ token:abc123 }' }, '', {
        options: { unknownKeys: 'warn' },
      }),
    ).toEqual(['unknown key token***']))
  it('leaves the message for another line as it is', () =>
    expect(outcome(token, { 'a.toml': 'token = "abc123"\n\nx = 1\nx = 2' })).toContain('redefine'))
})

describe('data that code gives', () => {
  const run = (data) => {
    const format = { endings: ['.js'], isCode: true, parse: () => P.right(data) }
    const parser = P.apSecond(orNull(P.option('-x', P.list(P.integer()), { config: 'x' })))(
      P.configFile('-c', { formats: [format] }),
    )
    return P.run(parser, ['-c', 'a.js'], { files: memoryFiles({ 'a.js': '' }) })
  }
  const throwing = (key, more = {}) =>
    Object.defineProperty(more, key, {
      enumerable: true,
      get: () => {
        throw new Error('boom')
      },
    })
  eachCase([
    [{ default: { x: [1] } }, [1]],
    [{ x: new Set([1, 2]), default: { x: [3] } }, [1, 2]],
    [throwing('other', { x: [1] }), [1]],
  ])('is read', (data, value) => expect(run(data).right).toEqual(value))
  eachCase([
    [throwing('x'), 'boom'],
    [{ x: throwing('a') }, 'boom'],
    [() => ({}), 'not a function'],
    [Promise.resolve({}), 'not a promise'],
  ])('is refused', (data, why) =>
    expect(run(data).left.errors).toMatchObject([
      { _tag: 'InvalidFile', message: expect.stringContaining(why) },
    ]),
  )
})
