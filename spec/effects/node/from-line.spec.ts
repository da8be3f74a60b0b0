import * as P from 'argweave'
import { capture, memoryFiles } from 'argweave/harness'
import { main } from 'argweave/node'
import { int, text, words } from '../../support/run'

const app = P.program({ name: 'app' }, int('-n'))

const running = (line, handler = console.log, settings = {}, parser = app) =>
  capture(() => main(parser, handler, { argv: words(line), ...settings }))

describe('fromLine', () => {
  const [json, color, envFile] = [
    P.flag('--json'),
    P.orUndefined(P.flag('--color', { negatable: true })),
    P.many(text('--env-file')),
  ]
  const parser = P.program(
    { name: 'app' },
    P.tuple(
      json,
      color,
      envFile,
      P.flag('--old', { deprecated: true }),
      P.command('go', int('-n', { env: 'N' })),
    ),
  )
  const fromLine = ({ get }) => ({
    format: get(json) ? 'json' : undefined,
    color: get(color),
    envFiles: get(envFile),
  })
  const files = memoryFiles({ a: 'N=1', b: 'N=2#x' })
  const outcome = (line, handler?) =>
    running(
      line,
      handler ?? ((all) => console.log(all[4])),
      { fromLine, files, env: {}, color: true },
      parser,
    )

  it('reads the .env file that the line names', async () =>
    expect((await outcome('go --env-file a')).stdout).toBe('1\n'))
  it('works on a line that asks for help, and leaves the rest as it was', async () => {
    expect((await outcome('--help --no-color')).stdout).not.toContain('\x1b')
    expect((await outcome('--help')).stdout).toContain('\x1b')
  })
  it('works on a wrong line, whose warnings are in the same JSON', async () =>
    expect(JSON.parse((await outcome('--what go --json --env-file b')).stderr)).toMatchObject({
      errors: [{ _tag: 'UnknownOption' }],
      warnings: [{ origin: { file: 'b' } }],
    }))
  it('makes all of stderr JSON', async () => {
    const { stderr } = await outcome('--json --old go -n1', () => Promise.reject('bad'))
    expect(
      stderr
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { errors: [], warnings: [{ message: '--old is deprecated' }] },
      { errors: [{ message: 'bad' }] },
    ])
  })
})

describe('cwd, from the line', () => {
  const folder = P.orUndefined(P.option('-C', P.path({ kind: 'directory', exists: true })))
  const envFile = P.orUndefined(P.option('--env-file', P.path({ exists: true })))
  const parser = P.tuple(
    folder,
    P.argument('FILE', P.path()),
    P.apSecond(int('-n', { config: 'n', env: 'N' }))(
      P.configFile('-c', { defaults: ['rc'], search: true }),
    ),
    envFile,
  )
  const files = memoryFiles({
    rc: '{"n":0}',
    'a/rc': '{"n":1}',
    'a/b/x': '',
    'a/c/.env': 'N=2',
    'a/c/own': 'N=3',
    'z/x': '',
  })
  const fromLine = ({ get }) => ({ cwd: get(folder), envFiles: [get(envFile) ?? '.env'] })
  it.each([
    ['f', {}, [null, 'f', 0]],
    ['-C a/b f', {}, ['a/b', '/a/b/f', 1]],
    ['a -C a', {}, ['a', '/a/a', 1]],
    ['-C a/c f', {}, ['a/c', '/a/c/f', 2]],
    ['-C a/c --env-file own f', {}, ['a/c', '/a/c/f', 3]],
    ['-C ../z f', { cwd: '/a' }, ['/a/../z', '/z/f', 0]],
  ])('starts the paths, the search and the .env files of %s there', async (line, more, value) => {
    const show = (all) => console.log(JSON.stringify(all.slice(0, 3)))
    const { stdout, stderr } = await running(
      line,
      show,
      { fromLine, files, env: {}, ...more },
      parser,
    )
    expect(stdout || stderr).toBe(`${JSON.stringify(value)}\n`)
  })
})
