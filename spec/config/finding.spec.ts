// Which files and which profile are found.
import Ajv from 'ajv/dist/2020'
import * as P from 'argweave'
import { capture, memoryFiles } from 'argweave/harness'
import { breakingChanges, configSchema, describe as described, explain } from 'argweave/inspect'
import { main } from 'argweave/node'
import { yaml } from 'argweave/yaml'
import { int, notingReads, operand, text, words } from '../support/run'

const options = P.struct({
  port: int('--port', { default: 0 }),
  host: P.orUndefined(text('--db.host')),
  width: P.orUndefined(int('--tab-width')),
})
const app = (file) =>
  P.withSources({ config: true })(
    P.apSecond(options)(P.configFile('-c', { defaults: ['rc'], ...file })),
  )
const asFiles = (data) =>
  memoryFiles(
    Object.fromEntries(Object.entries(data).map(([name, each]) => [name, JSON.stringify(each)])),
  )
const told = (file, data, line = '', settings = {}) => {
  const { result, warnings } = explain(app(file), words(line), {
    files: asFiles(data),
    ...settings,
  })
  return {
    ...result.right,
    errors: result.left?.errors.map((each) => each.message ?? each.expected),
    warnings: warnings.map(({ message }) => message),
  }
}

describe('a profile', () => {
  const by = (chosenBy, more?) => ({ profiles: { key: 'env', chosenBy, ...more } })
  const env = P.orUndefined(text('--env'))
  const rc = { port: 1, env: { prod: { port: 2 }, 3: { port: 3 } } }
  it('is chosen by an argument', () =>
    expect(told(by(operand('ENV', { default: 'dev' })), { rc }, 'prod').port).toBe(2))
  it('is chosen by a number', () => expect(told(by(int('--env')), { rc }, '--env 3').port).toBe(3))
  it.each([P.optional, P.many])('is not chosen by what is no name: %p', (wrap) =>
    expect(told(by(wrap(text('--env'))), { rc }, '--env prod').errors).toEqual([
      expect.stringContaining('must give a string'),
    ]),
  )
  it('that is the default need not exist, even when typed', () => {
    const file = by(text('--env', { default: 'dev' }))
    expect([told(file, { rc }, '--env dev').port, told(file, { rc }, '--env qa').errors]).toEqual([
      1,
      ['3 or prod'],
    ])
  })
  it('that is optional need not exist', () =>
    expect(told(by(env, { optional: true }), { rc }, '--env qa').port).toBe(1))
  it('with a dot is no section of another', () => {
    const dotted = {
      env: {
        prod: { port: 2 },
        'prod.eu': { port: 4 },
        'prod.db': { host: 'h' },
        3: { port: 3 },
        '3.10': { port: 5 },
        '3.10.db.host': 'k',
      },
    }
    expect(
      ['prod', 'prod.eu', '3', '3.10'].map((name) =>
        told({ ...by(env), unknownKeys: 'error' }, { rc: dotted }, `--env ${name}`),
      ),
    ).toMatchObject([
      { port: 2, host: 'h' },
      { port: 4, host: undefined },
      { port: 3, host: undefined },
      { port: 5, host: 'k' },
    ])
  })
  it('is a table at the top, under the empty key, unless that is a section', () => {
    const top = { port: 1, db: { host: 'h' }, prod: { port: 2 } }
    expect(told(by(env, { key: '' }), { rc: top }, '--env prod')).toMatchObject({
      port: 2,
      host: 'h',
      warnings: [],
    })
    expect(told(by(env, { key: '' }), { rc: top }, '--env db').errors).toEqual(['prod'])
  })
  it.each([
    ['env', { env: { 'p.port': 2 } }, true],
    ['env', { env: { p: { port: 2 } }, extends: [] }, true],
    ['env', { env: { p: { extends: 'a' } } }, false],
    ['env', { env: { p: { port: 'x' } } }, false],
    ['', { p: { port: 2 }, db: { host: 'h' } }, true],
    ['', { p: { prot: 2 } }, false],
  ])('under %j, %j is to configSchema what it is to run', (key, data, isGood) => {
    const file = { ...by(env, { key }), extends: { key: 'extends' }, unknownKeys: 'error' }
    expect([
      new Ajv({ strict: true }).compile(configSchema(app(file)))(data),
      !told(file, { rc: data }, '--env p').errors,
    ]).toEqual([isGood, isGood])
  })
})

describe('a base', () => {
  const file = { extends: { key: 'extends' }, formats: [yaml] }
  it('that is blank is skipped', () =>
    expect(told(file, { rc: { extends: ['./a', '', null] }, a: { port: 1 } }).port).toBe(1))
  it('that is missing is reported in the order written', () =>
    expect(told(file, { rc: { extends: ['./a', './b'] } }).errors).toEqual([
      expect.stringContaining('read a:'),
      expect.stringContaining('read b:'),
    ]))
  it('needs no ending, unless two files have that name', () => {
    const rc = { extends: './a' }
    expect(told(file, { rc, 'a.yaml': { port: 1 }, 'a/b': {} }).port).toBe(1)
    expect(told(file, { rc, 'a.yaml': {}, 'a.json': {} }).errors).toEqual([
      expect.stringContaining('both a.json and a.yaml exist'),
    ])
  })
  it('starts at the real file behind a link', () => {
    const data = {
      '/link/rc': { extends: ['../base', 'preset'] },
      '/base': { port: 1 },
      '/real/base': { port: 2 },
      '/real/pkg/rc.preset': { 'db.host': 'h' },
    }
    const linked = {
      defaults: ['/link/rc'],
      extends: { key: 'extends', resolve: (name, from) => `${from}.${name}` },
    }
    const files = { ...asFiles(data), realPath: (path) => path.replace('/link/', '/real/pkg/') }
    expect(told(linked, {}, '', { files })).toMatchObject({ port: 2, host: 'h' })
  })
})

it('a search ends with the first folder that holds a name of stopAt', () => {
  const portIn = (data) =>
    told({ search: true, stopAt: ['.git'] }, { '/a/b/.git/HEAD': '', ...data }, '', {
      cwd: '/a/b/c',
    }).port
  expect([portIn({ '/a/rc': { port: 1 } }), portIn({ '/a/b/rc': { port: 2 } })]).toEqual([0, 2])
})

it('breakingChanges sees a search that ends sooner, and a profile that is no longer optional', () => {
  const profiles = { key: '', chosenBy: P.orUndefined(text('--env')) }
  const [before, after] = [
    { search: true, profiles: { ...profiles, optional: true } },
    { search: true, stopAt: ['.git'], profiles },
  ].map((file) => described(app(file)))
  expect(breakingChanges(before, after).map(({ message }) => message)).toEqual([
    '-c now refuses a profile that no file has',
    '-c now ends its search at .git',
  ])
  expect(breakingChanges(after, before)).toEqual([])
})

it.each([
  ['tabWidht', 'tabWidth'],
  ['tab_widht', 'tab_width'],
  ['tab-widht', 'tab-width'],
])('the key %s gets a suggestion in its own style', (key, meant) =>
  expect(
    explain(app({}), [], { files: asFiles({ rc: { [key]: 4 } }) }).warnings[0].suggestions,
  ).toEqual([meant]),
)

describe('with a cwd from the line', () => {
  const paths = P.struct({
    folder: P.option('-C', P.path({ exists: true })),
    out: P.option('--out', P.path()),
  })
  const running = async (line) => {
    const files = notingReads(memoryFiles({ args: '-C sub --out a', 'sub/args': '-C other' }))
    const fromLine = ({ get }) => ({ cwd: get(paths)?.folder })
    const { stdout } = await capture(() =>
      main(paths, ({ folder, out }) => console.log(folder, out), {
        argv: words(line),
        files,
        responseFiles: true,
        fromLine,
      }),
    )
    return [stdout.trim(), files.reads]
  }
  it('the other paths of the same struct start there', async () =>
    expect(await running('-C sub --out sub')).toEqual(['sub /sub/sub', []]))
  it('a response file is read once, from where the program started', async () =>
    expect(await running('@args')).toEqual(['sub /sub/a', ['args']]))
})
