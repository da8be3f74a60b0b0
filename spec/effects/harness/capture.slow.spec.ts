import { describeWith, executable, spawn, tool } from '../../support/process'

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
