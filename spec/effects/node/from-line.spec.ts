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
