import Ajv from 'ajv/dist/2020'
import * as P from 'argweave'
import { complete } from 'argweave/completion'
import { memoryFiles } from 'argweave/harness'
import {
  breakingChanges,
  check,
  configSchema,
  describe as described,
  explain,
  unparse,
} from 'argweave/inspect'
import { formats } from '../support/layers'
import { int, text, words } from '../support/run'

const app = (env = P.orUndefined(text('--env')), more = {}) =>
  P.withSources({ env: 'APP_', config: true })(
    P.apSecond(
      P.struct({ env, port: int('--port', { default: 0 }), host: text('--host', { default: '' }) }),
    )(
      P.configFile('--config', {
        defaults: ['app.toml'],
        layers: ['user.yaml'],
        profiles: { key: 'env', chosenBy: env },
        negatable: true,
        formats,
        ...more,
      }),
    ),
  )
const FILES = {
  'app.toml': 'port = 1\nhost = "top"\n[env.prod]\nport = 2\n[env."v1.2"]\nport = 12',
  'user.yaml': 'env:\n  prod: { port: 3, host: user }\n  blank:\nenv.flat.port: 4',
}
const told = (line, { contents = FILES, parser = app(), env = {} } = {}) =>
  explain(parser, words(line), { files: memoryFiles(contents), env })
const shown = (...args) => P.render(told(...args).result.left).text.split('\n\nUsage')[0]

it.each([
  ['', {}, { port: 1, host: 'top' }],
  ['--env prod', {}, { env: 'prod', port: 2, host: 'user' }],
  ['', { APP_ENV: 'prod', APP_PORT: '9' }, { env: 'prod', port: 9, host: 'user' }],
  ['--env v1.2', {}, { env: 'v1.2', port: 12, host: 'top' }],
  ['--env flat', {}, { env: 'flat', port: 4, host: 'top' }],
  ['--env blank', {}, { env: 'blank', port: 1, host: 'top' }],
  ['--env none --no-config', {}, { env: 'none', port: 0, host: '' }],
])('%j with %j lies over every top level, and under the variables', (line, env, value) => {
  const { result, warnings } = told(line, { env })
  expect([result.right, warnings]).toEqual([value, []])
})

it('explain shows each profile in its place', () => {
  const { files, options } = told('--env prod')
  expect(files.map(({ path, profile }) => [path, profile])).toEqual([
    ['app.toml', 'env.prod'],
    ['user.yaml', 'env.prod'],
    ['app.toml', undefined],
    ['user.yaml', undefined],
  ])
  expect(options.find(({ name }) => name === '--port').origin).toEqual({
    _tag: 'Config',
    key: 'env.prod.port',
    file: 'app.toml',
    line: 4,
  })
})

it('is chosen by a top level, but never by a profile', () => {
  const parser = app(P.orUndefined(text('--stage')))
  const { result, warnings } = told('', {
    parser,
    contents: { 'user.yaml': 'stage: a\nenv: { a: { port: 1, stage: b }, b: { port: 2 } }' },
  })
  expect(result.right).toMatchObject({ env: 'a', port: 1 })
  expect(warnings).toMatchObject([{ message: 'env.a.stage is ignored here; it belongs at stage' }])
})

it('keeps a misplaced key inside its profile', () => {
  const parser = P.withSources({ config: true })(
    P.tuple(
      P.configFile('-c', { defaults: ['rc'], profiles: { key: 'env', chosenBy: text('--env') } }),
      P.command('prune', int('--keep', { default: 1 })),
    ),
  )
  const files = memoryFiles({ rc: '{ "env": { "p": { "keep": 3 } } }' })
  expect(explain(parser, words('--env p prune'), { files }).warnings).toMatchObject([
    { message: 'env.p.keep is ignored here; it belongs at env.p.prune.keep' },
  ])
})

it('refuses a name that no file has, unless it is the default', () => {
  expect(shown('--env prdo')).toMatch(
    /^error: --env needs prod, v1.2, blank or flat, not "prdo"[^]*did you mean prod\?$/,
  )
  expect(shown('--env prod', { contents: {} })).toMatch(/has a profile[^]*no config file was found/)
  expect(shown('--env prod', { contents: { 'app.toml': 'port = 1' } })).toMatch(
    /has a profile[^]*add it to app.toml, under the key env/,
  )
  expect(told('', { parser: app(text('--env', { default: 'dev' })) }).result.right.port).toBe(1)
})

it('gives one error for what is no table, and for a file that is broken', () => {
  const contents = { 'user.yaml': 'env:\n  prod: 5' }
  expect(shown('--env prod', { contents })).toBe(
    'error: user.yaml:2: env.prod must be a section, not a plain value',
  )
  expect(told('--env prod', { contents }).warnings).toEqual([])
  expect(told('', { contents }).warnings).toMatchObject([{ origin: { key: 'env.prod', line: 2 } }])
  expect(
    shown('', { parser: app(P.orUndefined(text('-e'))), contents: { 'user.yaml': 'env: [a]' } }),
  ).toMatch(/user.yaml:1: env must be a section/)
  expect(told('--env prod', { contents: { 'app.toml': '=' } }).result.left.errors).toHaveLength(1)
})

it('has the keys of every profile checked', () =>
  expect(
    told('', { contents: { 'user.yaml': 'env: { other: { prot: 1 } }' } }).warnings,
  ).toMatchObject([{ message: 'unknown key env.other.prot', suggestions: ['port'] }]))

it('is known to the tools', () => {
  const settings = { files: memoryFiles(FILES) }
  expect(complete(app(), ['--env', ''], settings).map(({ word }) => word)).toEqual([
    'prod',
    'v1.2',
    'blank',
    'flat',
  ])
  const isValid = new Ajv({ strict: true }).compile(
    configSchema(app(undefined, { unknownKeys: 'error' })),
  )
  expect(
    [{ port: 1 }, null, { port: 'x' }, { prot: 1 }, 5].map((prod) => isValid({ env: { prod } })),
  ).toEqual([true, true, false, false, false])
  expect(
    breakingChanges(described(app()), described(app(undefined, { profiles: undefined }))),
  ).toContainEqual(
    expect.objectContaining({ message: '--config no longer reads the profiles under env' }),
  )
  expect(unparse(app(), { env: 'prod', port: 5, host: 'h' }, settings).right).toEqual([
    '--env=prod',
    '--port=5',
    '--host=h',
  ])
  expect(check(app())).toEqual([])
})

describe.each([
  ['built', (body) => body],
  ['lazy', (body) => () => body],
])("with key: '' and commands that are %s", (_, lazily) => {
  const explained = (line, config, more?) =>
    explain(
      P.withSources({ config: true })(
        P.tuple(
          P.configFile('--config', {
            defaults: ['rc'],
            profiles: {
              key: '',
              optional: true,
              chosenBy: P.orUndefined(P.variable('NODE_ENV', P.string())),
            },
            ...more,
          }),
          P.orUndefined(P.option('--url', P.string())),
          P.oneOf(
            P.command('up', P.Do),
            P.command('test', lazily(P.flag('--watch'))),
            P.command('dump', lazily(P.option('--host', P.string(), { config: 'db.host' }))),
          ),
        ),
      ),
      [line],
      { env: { NODE_ENV: 'test' }, files: memoryFiles({ rc: JSON.stringify(config) }) },
    )
  it('a profile may have the name of a command', () =>
    expect(explained('up', { test: { url: 'a' } }).result.right[1]).toBe('a'))
  it("another command's table is no profile", () =>
    expect(explained('up', { db: { host: 'a' } }, { unknownKeys: 'error' }).result._tag).toBe(
      'Right',
    ))
  it('nor is a section that has a slip in it', () =>
    expect(explained('dump', { db: { hots: 'a' } }).warnings).toMatchObject([
      { message: 'unknown key db.hots', suggestions: ['host'] },
    ]))
})
