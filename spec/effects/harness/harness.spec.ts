import { stdout } from 'node:process'
import * as TE from 'fp-ts/lib/TaskEither.js'
import * as P from 'argweave'
import { complete, completion } from 'argweave/completion'
import { capture, memoryFiles } from 'argweave/harness'
import { main, mainTask } from 'argweave/node'
import { describeWith, executable, spawn, tool } from '../../support/process'
import { int, text, valueOf, words } from '../../support/run'

const app = P.program({ name: 'app' }, int('-n'))
const running = (line, handler = console.log, settings = {}, parser = app) =>
  capture(() => main(parser, handler, { argv: words(line), ...settings }))
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

describe('capture', () => {
  it('takes in every way of writing', async () =>
    expect(
      await running('-n1', async (n) => {
        console.log('%d é', n)
        await pause(1)
        process.stdout.write(Buffer.from('a'))
        stdout.write('b')
        console.error({ n })
        process.stderr.write('c')
      }),
    ).toEqual({ status: 0, stdout: '1 é\nab', stderr: '{ n: 1 }\nc' }))
  it.each([
    ['--help', undefined, { status: 0, stdout: expect.stringMatching(/^Usage: app/) }],
    ['-nx', undefined, { status: 2, stderr: expect.stringMatching(/^error: -n needs/) }],
    ['-n1', () => Promise.reject(new Error('no')), { status: 1, stderr: 'error: no\n' }],
    ['-n3', (n) => (process.exitCode = n), { status: 3 }],
    ['-n4', (n) => [process.exit(n), console.log('after')], { status: 4, stdout: '', stderr: '' }],
  ])('gives the status for %s, and leaves nothing behind', async (line, handler, expected) => {
    const before = [process.exitCode, console.log, process.stdout.write]
    expect(await running(line, handler)).toMatchObject(expected)
    await pause(1)
    expect([process.exitCode, console.log, process.stdout.write]).toEqual(before)
  })
  it('runs mainTask', async () =>
    expect(
      await capture(() => mainTask(app, () => TE.left('bad'), { argv: ['-n1'] })),
    ).toMatchObject({ status: 1, stderr: 'error: bad\n' }))
  it('keeps concurrent captures apart', async () => {
    const handler = async (n) => {
      process.exitCode = n
      await pause(20 - 5 * n)
      console.log(n)
    }
    expect(
      await Promise.all([3, 0, 1].map((n) => running(`-n${n}`, (each) => handler(each)))),
    ).toEqual([3, 0, 1].map((n) => ({ status: n, stdout: `${n}\n`, stderr: '' })))
  })
  it('never prompts, and outlives a Tab', async () => {
    const prompt = { _tag: 'Prompt', ask: jest.fn() }
    expect((await running('', undefined, { prompt })).status).toBe(2)
    expect(prompt.ask).not.toHaveBeenCalled()
    const parser = P.oneOf(completion(), text('-o', { complete: async () => ['x'] }))
    expect(await running(['completion', 'fish', '--', 'app -o '], undefined, {}, parser)).toEqual({
      status: 0,
      stdout: 'x\t\n',
      stderr: '',
    })
  })
  it('rejects when the job does', () =>
    expect(capture(() => Promise.reject(new Error('bug')))).rejects.toThrow('bug'))

  const tests = executable(
    'tests.cjs',
    `
    import { deepStrictEqual } from 'node:assert'
    import { test } from 'node:test'
    import * as P from 'argweave'
    import { capture } from 'argweave/harness'
    import { main } from 'argweave/node'
    const handler = async (n) => { process.exitCode = n; await new Promise((go) => setTimeout(go, 9 - n)); console.log(n); process.stderr.write('e') }
    const running = (word) => capture(() => main(P.argument('N', P.integer()), handler, { argv: [word] }))
    for (const n of [3, 4]) test('captures ' + n, async () => {
      const [one, other, wrong] = await Promise.all([running('' + n), running('0'), running('x')])
      deepStrictEqual([one, other, wrong.status], [{ status: n, stdout: n + '\\n', stderr: 'e' }, { status: 0, stdout: '0\\n', stderr: 'e' }, 2])
    })`,
  )
  for (const name of ['node', 'node24'])
    describeWith(name)(`under the test runner of ${name}`, () =>
      it('passes, with the status 0', () =>
        expect(spawn(tool(name), ['--test', '--test-reporter=tap', tests])).toMatchObject({
          status: 0,
          stdout: expect.stringContaining('# pass 2'),
        })),
    )
})

describe('memoryFiles', () => {
  const files = memoryFiles({
    '/proj/rc.json': '{"n":1}',
    'proj/src/a.ts': '',
    '/proj/empty/': '',
    'C:\\x\\args': Buffer.from('-n 2'),
  })
  it('has the folders that its paths imply', () => {
    expect(
      ['.', '/proj/', 'proj/src/../empty', './proj/src/a.ts', '/pro'].map(
        (path) => files.stat(path)?.kind,
      ),
    ).toEqual(['directory', 'directory', 'directory', 'file', undefined])
    expect(
      complete(P.argument('F', P.path()), [''], { files, cwd: '/proj' }).map(({ word }) => word),
    ).toEqual(['empty/', 'rc.json', 'src/'])
    expect([files.read('/proj', 9).left, files.read('/x', 9).left]).toEqual([
      'it is a folder',
      'no such file or directory',
    ])
  })
  it('serves a search and a response file', () => {
    const parser = P.apSecond(int('-n', { config: 'n' }))(
      P.configFile('-c', { defaults: ['rc.json'], search: true }),
    )
    expect(valueOf(parser, '', { files, cwd: '/proj/src' })).toBe(1)
    expect(valueOf(parser, '@args', { files, cwd: 'C:\\x', responseFiles: true })).toBe(2)
  })
})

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
