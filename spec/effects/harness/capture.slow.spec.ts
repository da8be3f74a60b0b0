import { describeWith, executable, NODES, spawn, tool } from '../../support/process'
import { root } from '../../support/root'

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

for (const name of NODES)
  describeWith(name)(`under the test runner of ${name}`, () =>
    it('passes, with the status 0', () =>
      expect(spawn(tool(name), ['--test', '--test-reporter=tap', tests])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('# pass 2'),
      })),
  )

it('two captures that overlap, one from each build, keep their output and put every global back', () => {
  const script = `
    const before = [process, console.log, process.stdout.write]
    const job = (ms) => () => new Promise(() => setTimeout(() => { console.log(ms); process.exit(ms) }, ms))
    import('argweave/harness')
      .then((esm) => Promise.all([require('argweave/harness').capture(job(5)), esm.capture(job(30))]))
      .then((all) => console.log(JSON.stringify(all), [process, console.log, process.stdout.write].every((each, n) => each === before[n])))`
  const all = [5, 30].map((ms) => ({ status: ms, stdout: `${ms}\n`, stderr: '' }))
  expect(spawn(process.execPath, ['-e', script], { cwd: root })).toMatchObject({
    status: 0,
    stdout: `${JSON.stringify(all)} true\n`,
  })
})

describeWith('node20')('where an AsyncLocalStorage hooks every promise', () =>
  it('none is left on', () => {
    const script = `
      const hooked = () => Object.getOwnPropertySymbols(Promise.resolve()).length
      require('argweave/harness').capture(() => console.log(hooked() > 0)).then(({ stdout }) => setTimeout(() => console.log(stdout.trim(), hooked())))`
    expect(spawn(tool('node20'), ['-e', script], { cwd: root }).stdout).toBe('true 0\n')
  }),
)
