import Ajv from 'ajv/dist/2020'
import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { breakingChanges, configSchema, describe as described, explain } from 'argweave/inspect'
import { formats } from '../support/layers'
import { orNull, range, text, words } from '../support/run'

const app = (more = {}) =>
  P.withSources({ config: true })(
    P.apSecond(
      P.struct({
        tag: P.many(text('--tag', { merge: 'append' })),
        out: orNull(P.option('--out', P.path())),
      }),
    )(
      P.configFile('--config', {
        defaults: ['app.json'],
        extends: { key: 'extends' },
        formats,
        ...more,
      }),
    ),
  )
const told = (contents, more?, line = '') => {
  const texts = Object.entries(contents).map(([name, data]) => [
    name,
    typeof data === 'string' ? data : JSON.stringify(data, null, 1),
  ])
  const files = memoryFiles(Object.fromEntries(texts))
  const read = jest.fn(files.read)
  return {
    ...explain(app(more), words(line), { files: { ...files, read } }),
    reads: read.mock.calls.length,
  }
}
const errors = (...args) => P.render(told(...args).result.left).text.split('\n\nUsage')[0]

it('puts each base just under its file, a later one above an earlier, and once', () => {
  const { result, files, warnings, reads } = told({
    'app.json': { extends: ['./x/a.yaml', 'b.toml'], tag: 'app' },
    'x/a.yaml': 'extends: ../root.json\ntag: a',
    'b.toml': 'extends = "./x/../root.json"\ntag = "b"',
    'root.json': { tag: 'root' },
  })
  expect([result.right.tag, warnings, reads]).toEqual([['a', 'root', 'b', 'app'], [], 4])
  expect(files.map(({ path }) => path)).toEqual(['app.json', 'b.toml', 'root.json', 'x/a.yaml'])
})

it('gives a base its own section, folder and unknown keys', () => {
  const { result, warnings } = told(
    {
      'app.json': { extends: 'x/package.json' },
      'x/package.json': { name: 'n', app: { out: 'dist', tga: 1 } },
    },
    { relative: true, sections: { 'package.json': 'app' } },
  )
  expect(result.right.out).toBe('x/dist')
  expect(warnings).toMatchObject([{ suggestions: ['tag'], origin: { file: 'x/package.json' } }])
})

it('asks resolve for a name that is no path, with the full path of the file', () => {
  const resolve = jest.fn((name) => `/node_modules/${name}/index.json`)
  const files = {
    'app.json': { extends: ['preset', './own.json'] },
    'own.json': { tag: 'own' },
    'node_modules/preset/index.json': { tag: 'preset' },
  }
  expect(told(files, { extends: { key: 'extends', resolve } }).result.right.tag).toEqual([
    'preset',
    'own',
  ])
  expect(resolve.mock.calls).toEqual([['preset', '/app.json']])
})

describe('gives one error, at the line that has it, for', () => {
  const resolve = () => {
    throw new Error('no such package\nat length')
  }
  it.each([
    [
      'a missing base',
      { extends: ['./ok', './b'] },
      {},
      'app.json:4: cannot read b: no such file or directory',
    ],
    [
      'a broken base',
      { extends: './b' },
      { b: '{\n"a" 1}' },
      'cannot read b:2: expected ":"\n  from the config key extends in app.json:2',
    ],
    [
      'a cycle',
      { extends: './b' },
      { b: '{\n\n"extends": "./app.json"}' },
      'b:3: cannot read ./app.json: it extends itself',
    ],
    ['a base that is no string', { extends: ['./ok', 5] }, {}, 'app.json:4: extends needs a path'],
    ['a table', { extends: {} }, {}, 'app.json:2: extends needs a path'],
    [
      'a throw in resolve',
      { extends: 'preset' },
      {},
      'app.json:2: cannot read preset: no such package',
    ],
    [
      'JavaScript that is not in formats',
      { extends: './b.js' },
      { 'b.js': 'module.exports = {}' },
      'cannot read b.js:1: expected JSON, but found JavaScript\n  from the config key extends in app.json:2',
    ],
  ])('%s', (_, top, others, message) =>
    expect(
      errors({ 'app.json': top, ok: '{}', ...others }, { extends: { key: 'extends', resolve } }),
    ).toBe(`error: ${message}`),
  )
})

describe('the limits', () => {
  const chain = (levels) => ({
    'app.json': { extends: 'f1' },
    ...Object.fromEntries(
      range(levels).map((n) => [
        `f${n + 1}`,
        n + 1 < levels ? { extends: `f${n + 2}` } : { tag: 'end' },
      ]),
    ),
  })
  it('allow 16 levels', () => {
    expect(told(chain(16)).result.right.tag).toEqual(['end'])
    expect(errors(chain(17))).toBe('error: f16:2: cannot read f17: nested more than 16 deep')
  })
  it('let a lattice read each file once', () => {
    const level = (n) => range(6).map((m) => `f${n}-${m}`)
    const lattice = range(15).flatMap((n) =>
      level(n).map((name) => [name, { extends: n < 14 ? level(n + 1) : [] }]),
    )
    expect(
      told({ 'app.json': { extends: level(0) }, ...Object.fromEntries(lattice) }),
    ).toMatchObject({ result: { _tag: 'Right' }, reads: 91 })
  })
  it.each([
    [1100, '{}', 1000],
    [9, `{}${' '.repeat(6e6)}`, 4],
  ])('stop %d bases with one error', (count, content, reads) => {
    const names = range(count).map((n) => `f${n}`)
    const all = told({
      'app.json': { extends: names },
      ...Object.fromEntries(names.map((name) => [name, content])),
    })
    expect([all.result.left.errors.map(({ _tag }) => _tag), all.reads]).toEqual([
      ['LimitExceeded'],
      reads,
    ])
  })
})

it('suggests its key for a slip', () =>
  expect(told({ 'app.json': { extend: 'x' } }).warnings).toMatchObject([
    { suggestions: ['extends'] },
  ]))

it('is in the schema', () => {
  const isValid = new Ajv({ strict: true }).compile(configSchema(app({ unknownKeys: 'error' })))
  expect(['a', ['a'], 5, [5]].map((names) => isValid({ extends: names }))).toEqual([
    true,
    true,
    false,
    false,
  ])
})

describe('breakingChanges', () => {
  const changes = (before, after) =>
    breakingChanges(described(app(before)), described(app(after))).map(({ message }) => message)
  it.each([
    [{}, { extends: undefined }, 'no longer follows the key extends'],
    [{ extends: { key: 'extends', resolve: String } }, {}, 'no longer resolves the names of bases'],
    [{}, { formats: formats.slice(1) }, 'no longer reads files that end in .toml'],
    [{ search: true }, {}, 'no longer looks in parent folders'],
    [{ relative: true }, {}, 'takes the paths in its files from another folder'],
    [{}, { unknownKeys: 'error' }, 'now refuses unknown keys'],
  ])('reports %j to %j', (before, after, message) =>
    expect(changes(before, after)).toEqual([`--config ${message}`]),
  )
  it('reports nothing that an earlier release did not record', () => {
    const now = described(app({ relative: true, unknownKeys: 'error' }))
    const unrecorded = ['endings', 'relative', 'refusesUnknownKeys', 'extendsKey']
    const saved = JSON.parse(
      JSON.stringify(now, (key, value) => (unrecorded.includes(key) ? undefined : value)),
    )
    expect(breakingChanges(saved, now)).toEqual([])
  })
})

describe('--no-config', () => {
  const files = { 'app.json': { tag: 'default' }, named: { tag: 'named' }, layer: { tag: 'layer' } }
  const more = { negatable: true, layers: ['layer'] }
  it.each([
    ['', ['layer', 'default']],
    ['--no-config', []],
    ['--config none --no-config', []],
    ['--no-config --config named', ['layer', 'named']],
  ])('reads for %j the files of %j', (line, tags) => {
    const { result, reads } = told(files, more, line)
    expect([result.right.tag, reads]).toEqual([tags, tags.length])
  })
  it('beats the variable, gives no path, and is in help', () => {
    const file = P.configFile('--config', { negatable: true, env: 'RC' })
    expect(P.run(file, ['--no-config'], { env: { RC: 'none' } }).right).toEqual({ _tag: 'None' })
    expect(P.helpText(file)).toMatch(/--no-config +Read no settings/)
  })
  it('is offered for a broken default file, but not for a named one', () => {
    expect(errors({ 'app.json': '{' }, more)).toContain('or pass --no-config')
    expect(errors({ 'app.json': { extends: 'b' } }, more)).toContain('or pass --no-config')
    expect(errors({ named: '{' }, more, '--config named')).not.toContain('--no-config')
  })
  it('is reported by breakingChanges when it goes', () =>
    expect(
      breakingChanges(described(app(more)), described(app({ layers: ['layer'] }))),
    ).toContainEqual(expect.objectContaining({ message: '--no-config is removed' })))
})
