import * as O from 'fp-ts/lib/Option.js'
import * as P from 'argweave'
import { explain } from 'argweave/inspect'
import { toml } from 'argweave/toml'
import { yaml } from 'argweave/yaml'
import { memoryFiles } from 'argweave/harness'
import { eachCase } from '../support/cases'
import {
  errorsOf,
  int,
  operand,
  orNull,
  range,
  tagsOf,
  text,
  textOf,
  valueOf,
  words,
  notingReads,
} from '../support/run'
import { SAVED, UNREADABLE } from '../support/saved'

const using = (contents, more = {}) => ({ files: notingReads(memoryFiles(contents)), ...more })
const formats = [toml, yaml]
const [a, b] = ['a', 'b'].map((key) => orNull(text(`--${key}`, { config: key })))
const reading = (parser, options = {}) =>
  P.apSecond(parser)(P.configFile('-c', { formats, ...options }))

describe('a config file in a branch', () => {
  const file = P.configFile('-c', { defaults: ['rc'] })
  const off = P.flagAs('--no-config', null, { env: 'OFF' })
  eachCase([P.oneOf(file, off), P.lastOf(file, off), P.overriddenBy(off)(file)])(
    'that lost is not read',
    (choice) => {
      const settings = using({ rc: '{"a":"rc"}' })
      expect(valueOf(P.tuple(choice, a), '--no-config', settings)).toEqual([null, null])
      expect(settings.files.reads).toEqual([])
      expect(valueOf(P.tuple(choice, a), '', settings)).toEqual([O.some('rc'), 'rc'])
    },
  )
  it('loses to a variable, or to a later option in lastOf, even when broken', () => {
    expect(valueOf(P.oneOf(file, off), '', using({ rc: '{' }, { env: { OFF: '1' } }))).toBe(null)
    expect(valueOf(P.lastOf(file, off), '-c nope --no-config', using({}))).toBe(null)
  })
  it('can be what makes its branch win', () =>
    expect(
      valueOf(
        P.oneOf(P.tuple(file, text('-x', { config: 'a' })), P.of(0)),
        '',
        using({ rc: '{"a":"rc"}' }),
      )[1],
    ).toBe('rc'))
  it("does not make the program's functions run twice", () => {
    const seen = jest.fn(String)
    valueOf(P.tuple(file, P.command('go', P.map(seen)(operand()))), 'go x', using({ rc: '{}' }))
    expect(seen).toHaveBeenCalledTimes(1)
  })
})

describe('layers', () => {
  const files = { one: '{"a":1,"b":1}', two: '{\n"a":2}', '/h/rc': '{"b":"home"}' }
  it('of a repeated configFile are all read, and the later wins key by key', () =>
    expect(
      valueOf(P.tuple(P.many(P.configFile('-c')), a, b), '-c one -c two', using(files)).slice(1),
    ).toEqual(['2', '1']))
  it('lie under the named or default file, the later on top', () => {
    const parser = reading(P.tuple(a, b), { layers: ['one', 'none', '~/rc'], defaults: ['two'] })
    expect(valueOf(parser, '', using(files, { home: '/h' }))).toEqual(['2', 'home'])
    expect(valueOf(parser, '-c one', using(files, { home: '/h' }))).toEqual(['1', '1'])
    expect(explain(parser, [], using(files, { home: '/h' })).table).toMatch(
      /--a +"2" +a in two:2 +1 \(a in one:1\)[^]*two +yes\n\/h\/rc +yes\nnone +no\none +yes/,
    )
  })
  it('merge the object of a repeated keyValue, in which __proto__ is plain data', () => {
    const pairs = P.many(P.option('-D', P.keyValue(P.integer()), { config: 'd' }))
    const settings = using({
      'a.yaml': 'd: { x: 1, __proto__: 1 }',
      'b.toml': '[d]\n__proto__ = 2',
      'c.json': '{"d":{"y":"no"}}',
    })
    expect(valueOf(reading(pairs, { layers: ['a.yaml', 'b.toml'] }), '', settings)).toEqual([
      ['x', 1],
      ['__proto__', 2],
    ])
    expect(errorsOf(reading(pairs), '-c c.json', settings)).toMatchObject([
      { origin: { key: 'd.y', file: 'c.json', line: 1 } },
    ])
  })
})

describe('search and relative', () => {
  const out = P.option('--out', P.path(), { config: 'out' })
  const parser = (options) =>
    P.tuple(
      P.configFile('-c', { defaults: ['rc', 'rc2', '~/rc'], search: true, ...options }),
      orNull(out),
    )
  const settings = using(
    { '/p/rc2': '{"out":"dist"}', '/rc': '{}', '/h/rc': '{}' },
    { cwd: '/p/src/deep', home: '/h' },
  )
  it('take the nearest folder that has a file, and its paths from there', () => {
    expect(valueOf(parser({ relative: true }), '', settings)).toEqual([O.some('/p/rc2'), '/p/dist'])
    expect(valueOf(parser({}), '', settings)[1]).toBe('/p/src/deep/dist')
    expect(valueOf(parser({ relative: true }), '--out x', settings)[1]).toBe('/p/src/deep/x')
  })
  it.each([
    ['/a/', ['/a/rc', '/rc']],
    ['C:\\a', ['C:\\a/rc', 'C:/rc']],
  ])('stop at the root above %s', (cwd, paths) =>
    expect(
      explain(
        P.configFile('-c', { defaults: ['rc'], search: true }),
        [],
        using({}, { cwd }),
      ).files.map(({ path }) => path),
    ).toEqual(paths),
  )
})

describe('unknown keys', () => {
  const lazy = jest.fn(() => int('--jobs', { default: 1 }))
  const app = (unknownKeys?) =>
    P.withSources({ config: true })(
      P.tuple(
        P.configFile('--config', { defaults: ['rc'], unknownKeys }),
        P.flag('--dry-run'),
        P.oneOf(P.command('serve', int('--port', { default: 1 })), P.command('build', lazy)),
      ),
    )
  const warnings = (config, mode?) =>
    explain(app(mode), ['serve'], using({ rc: JSON.stringify(config) })).warnings.map(
      ({ message }) => message,
    )

  it("are never $schema or another command's, and force no command for that", () => {
    const config = { $schema: 'x', build: { jobs: 2 }, 'serve.port': 1 }
    expect([warnings(config), lazy.mock.calls.length]).toEqual([[], 0])
    expect(warnings(config, 'warn')).toEqual([])
  })
  it('are by default only likely mistakes', () => {
    const config = { serve: { prot: 1 }, other: 1, dryRun: true, dry_run: false }
    const likely = ['unknown key serve.prot', 'dry_run is ignored, because dryRun is set too']
    expect(warnings(config)).toEqual(likely)
    expect(warnings(config, 'warn')).toEqual(likely.toSpliced(1, 0, 'unknown key other'))
    expect(warnings(config, 'ignore')).toEqual([])
    expect(warnings({ serve: 80 })).toEqual(['serve must be a section, not a plain value'])
  })
  it("are errors with 'error'", () =>
    expect(textOf(app('error'), 'serve', using({ rc: '{\n"dry-rnu": true }' }))).toMatch(
      /^error: rc:2: unknown key dry-rnu\n {2}did you mean dry-run\?/,
    ))
})

it.each([
  ['port = 80', 'TOML'],
  ['# mine\n[server]\nport = 80', 'TOML'],
  ['port: 80', 'YAML'],
  ['---\n- a', 'YAML'],
  ['{"a": NaN}', 'NaN'],
  ['```json\n{}\n```', 'a Markdown fence'],
])('a JSON file that holds %j is told that JSON is expected', (f, found) =>
  expect(errorsOf(reading(a), '-c f.json', using({ 'f.json': f }))).toMatchObject([
    { _tag: 'InvalidFile', message: `expected JSON, but found ${found}` },
  ]),
)

describe.each([
  [
    'f.json',
    '{\n"big": 9007199254740993, "on": "2026-08-01",\n"s": { "name": "é",\n"n": [1,\n"x"] } }',
    '{\n"a": 1 2}',
    (deep) => `{"a":${deep}}`,
  ],
  [
    'f.TOML',
    'big = 9007199254740993\non = 2026-08-01\n[s]\nname = "é" # n = 1\n"n" = [1,\n"x"]\n',
    'a = 1\nb = = hunter2',
    (deep) => `a = ${deep}`,
  ],
  [
    'f.yml',
    'big: 9007199254740993\non: 2026-08-01\ns: &s\n  name: é\n  n: [1, x]\n',
    'a: 1\nb: c: hunter2',
    (deep) => `a: ${deep}`,
  ],
])('the format of %s', (name, good, broken, holding) => {
  const line = `-c ${name}`
  const parser = reading(
    P.tuple(
      ...[
        ['big', P.bigint()],
        ['on', P.date()],
        ['s.name', P.string()],
      ].map(([key, value]) => orNull(P.option(`--${key}`, value, { config: key }))),
    ),
  )
  it.each(SAVED)('reads the same saved %s', (_, save) =>
    expect(valueOf(parser, line, using({ [name]: save(good) }))).toEqual([
      9007199254740993n,
      new Date('2026-08-01'),
      'é',
    ]),
  )
  eachCase(UNREADABLE)('names the encoding of bad bytes', (bytes, why) =>
    expect(textOf(parser, line, using({ [name]: bytes }))).toContain(why),
  )
  it.each(['', ' \n', '\ufeff'])('takes the empty file %j', (empty) =>
    expect(valueOf(parser, line, using({ [name]: empty }))).toEqual([null, null, null]),
  )
  it('gives a bad value its line', () =>
    expect(
      errorsOf(reading(P.many(int('-n', { config: 's.n' }))), line, using({ [name]: good })),
    ).toMatchObject([{ origin: { key: 's.n[1]', file: name, line: name === 'f.TOML' ? 6 : 5 } }]))
  it('gives a broken file its line, and does not quote it', () => {
    const errors = errorsOf(parser, line, using({ [name]: broken }))
    expect(errors).toMatchObject([{ _tag: 'InvalidFile', line: 2 }])
    expect(JSON.stringify(errors)).not.toContain('hunter2')
  })
  it('has the limits on nesting and size', () => {
    const nested = (depth) => using({ [name]: holding('['.repeat(depth) + ']'.repeat(depth)) })
    expect(valueOf(parser, line, nested(15))).toHaveLength(3)
    for (const depth of [16, 20_000])
      expect(textOf(parser, line, nested(depth))).toContain('nested more than 16 deep')
    expect(tagsOf(parser, line, using({ [name]: Buffer.alloc(2 ** 24 + 1, ' ') }))).toEqual([
      'LimitExceeded',
    ])
  })
})

it.each([
  String.raw`"C:\\" # "[`,
  String.raw`["C:\\", "["]`,
  String.raw`"\"["`,
  String.raw`"""\""" [ """`,
  '[""""[""""]',
  "[''''['''']",
  '""""""',
])('TOML gives the line of a bad value after %s', (value) =>
  expect(
    errorsOf(
      reading(int('-n', { config: 'n' })),
      '-c f.toml',
      using({ 'f.toml': `s = ${value}\n\nn = "x"` }),
    ),
  ).toMatchObject([{ origin: { key: 'n', line: 3 } }]),
)

describe('YAML', () => {
  const read = (value, source) =>
    P.run(
      reading(P.option('-x', value, { config: 'x' })),
      words('-c f.yaml'),
      using({ 'f.yaml': source }),
    )
  it.each(['no', '1.10', '007', '0x1F', 'True', '1e3'])('gives string() %s as written', (word) =>
    expect(read(P.string(), `x: ${word}`).right).toBe(word),
  )
  it('gives json() its own types, and follows merge keys', () => {
    expect(read(P.list(P.string()), 'x: [1.10, no]').right).toEqual(['1.10', 'no'])
    expect(
      read(P.json(), 'base: &b { r: 0.50 }\nx: { <<: *b, on: true, id: 9007199254740993, no: ~ }')
        .right,
    ).toEqual({ r: 0.5, on: true, id: '9007199254740993', no: null })
  })
  eachCase([
    [
      `a0: &a0 [x]\n${range(12)
        .map((n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)
        .join('\n')}`,
      'aliases expand too far',
    ],
    [`a: &a ${'x'.repeat(1e6)}\nb: [${'*a,'.repeat(50)}]`, 'aliases expand too far'],
    ['a: &a [*a]', 'nested more than 16'],
    ['a: 1\na: 2', 'f.yaml:2: a key is given twice'],
    ['a: *nope', 'f.yaml:1: * starts an alias'],
    ['a: 1\n---\nb: 2', 'f.yaml:2: Source contains multiple documents\n'],
  ])('refuses what cannot be one finite config', (source, why) =>
    expect(P.render(read(P.json(), source).left).text).toContain(why),
  )
})
