import { existsSync, openSync } from 'node:fs'
import { executable, spawn } from '../../support/process'
import { root } from '../../support/root'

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

describe('two copies of argweave that each call main', () => {
  const script = `import { createRequire } from 'node:module'
    const require = createRequire(process.cwd() + '/')
    const copies = [[await import('argweave'), await import('argweave/node')], [require('argweave'), require('argweave/node')]]
    for (const [P, { main }] of copies) await main(P.Do, () => {}, { argv: [] })
    console.error(copies[0][1].main === copies[1][1].main, process.stdout.listenerCount('error'))
    process.stdout.write('done')`
  const run = (stdout) =>
    spawn(process.execPath, ['--input-type=module', '-e', script], {
      cwd: root,
      stdio: ['ignore', stdout, 'pipe'],
    })

  it('share one listener', () =>
    expect(run('pipe')).toMatchObject({ status: 0, stdout: 'done', stderr: 'false 1\n' }))
  ;(existsSync('/dev/full') ? it : it.skip)('report lost output as one copy does', () =>
    expect(run(openSync('/dev/full', 'w'))).toMatchObject({
      status: 1,
      stderr: 'false 1\nerror: cannot write to stdout: no space left on device\n',
    }),
  )
})
