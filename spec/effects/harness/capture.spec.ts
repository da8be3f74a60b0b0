import fs from 'node:fs'
import { Readable } from 'node:stream'
import { text as readAll } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { stdout } from 'node:process'
import * as TE from 'fp-ts/lib/TaskEither.js'
import * as P from 'argweave'
import { completion } from 'argweave/completion'
import { capture } from 'argweave/harness'
import { main, mainTask } from 'argweave/node'
import { int, text, words } from '../../support/run'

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
  it.each(['é\nb', Buffer.from('é\nb')])('gives the job its stdin', async (stdin) =>
    expect(
      (await capture(async () => console.log(await readAll(process.stdin)), { stdin })).stdout,
    ).toBe('é\nb\n'),
  )
  it('keeps what is written after a stream has been piped in, and to its descriptor', async () => {
    const job = async () => {
      Readable.from(['a']).pipe(process.stdout)
      await pause(5)
      await pipeline(Readable.from(['b']), process.stdout)
      process.stdout.write('c')
      fs.writeSync(process.stdout.fd, 'd')
      console.log(process.stdout.fd, process.stderr.fd)
    }
    expect(await capture(job)).toEqual({ status: 0, stdout: 'abcd1 2\n', stderr: '' })
  })
  it('outlives process.exit in a timer', async () => {
    const before = [process, console.log]
    const never = () =>
      new Promise(() => setTimeout(() => [console.log('a'), process.exit(3), console.log('b')], 1))
    expect(await running('-n1', never)).toEqual({ status: 3, stdout: 'a\n', stderr: '' })
    expect([process === before[0], console.log === before[1]]).toEqual([true, true])
  })
  it('rejects when the job does', () =>
    expect(capture(() => Promise.reject(new Error('bug')))).rejects.toThrow('bug'))
})
