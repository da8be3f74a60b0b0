import { existsSync, openSync } from 'node:fs'
import { executable, spawn } from '../../support/process'

const app = executable(
  'app',
  `import * as P from 'argweave'
  import { main } from 'argweave/node'
  main(P.program({}, P.flag('--old', { deprecated: true })), async () => {
    await new Promise((go) => setTimeout(go, 20))
    console.log('done')
  })`,
)

;(existsSync('/dev/full') ? describe : describe.skip)('on a full disk', () => {
  const withFull = (fd, words) =>
    spawn(app, words, { stdio: ['ignore', 'pipe', 'pipe'].with(fd, openSync('/dev/full', 'w')) })
  it.each([[['--help']], [[]]])('output that is lost is one line and the status 1: %j', (words) =>
    expect(withFull(1, words)).toMatchObject({
      status: 1,
      stderr: 'error: cannot write to stdout: no space left on device\n',
    }),
  )
  it('a message that is lost changes nothing', () =>
    expect([withFull(2, ['--what']), withFull(2, ['--old'])]).toMatchObject([
      { status: 2 },
      { status: 0, stdout: 'done\n' },
    ]))
})
