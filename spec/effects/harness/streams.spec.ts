import { readFileSync, readSync, writeFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import * as P from 'argweave'
import { capture } from 'argweave/harness'
import { main } from 'argweave/node'

const stdin = '{ "n": 7 }'

it.each([
  ['readFileSync(0)', () => readFileSync(0, 'utf8')],
  ['readFileSync of /dev/stdin', () => String(readFileSync('/dev/stdin'))],
  ['readFile of /dev/stdin', () => readFile('/dev/stdin', 'utf8')],
  [
    'readSync, and then the rest',
    () => {
      const start = Buffer.alloc(3)
      readSync(0, start)
      return start + readFileSync(0, 'utf8') + readFileSync(0, 'utf8')
    },
  ],
])('%s reads the input of the job', async (_, read) =>
  expect(
    await capture(async () => writeFileSync(1, await read(process.stdin.unref())), { stdin }),
  ).toEqual({ status: 0, stdout: stdin, stderr: '' }),
)

it('a config file may be that input', async () => {
  const parser = P.tuple(P.configFile('-c'), P.setting('n', P.integer()))
  expect(
    (
      await capture(() => main(parser, ([, n]) => console.log(n), { argv: ['-c', '/dev/stdin'] }), {
        stdin,
      })
    ).stdout,
  ).toBe('7\n')
})

it('process.exit settles under fake timers, and every global is put back', async () => {
  const before = [process, console.log]
  jest.useFakeTimers()
  try {
    expect((await capture(() => process.exit(3))).status).toBe(3)
  } finally {
    jest.useRealTimers()
  }
  expect([process === before[0], console.log === before[1]]).toEqual([true, true])
})
