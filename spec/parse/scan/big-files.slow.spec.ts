import { executable, scratch, spawn } from '../../support/process'
import { TIME_LIMIT } from '../../support/scale'

const MIB = 2 ** 20

// The benchmark does the same with the largest file, in the default heap.
describe('2 MiB in a heap of 512 MB', () => {
  const app = executable(
    'app',
    `import * as P from 'argweave'
    import { main } from 'argweave/node'
    const counted = P.tuple(P.count('-v'), P.count('-q'), P.many(P.argument('A', P.string())))
    main(counted, ([v, q, words]) => console.log(v, q, words.length), { responseFiles: true })`,
  )
  const read = (text) =>
    spawn(process.execPath, ['--max-old-space-size=512', app, '@f'], {
      cwd: scratch({ f: text, g: '-q' }),
      timeout: TIME_LIMIT,
    })

  it.each([
    ['one-letter words', 'a '.repeat(MIB), [0, 0, MIB]],
    ['lines that end in a return', 'a\r'.repeat(MIB), [0, 0, MIB]],
    ['one word of backslashes and letters', '\\a'.repeat(MIB), [0, 0, 1]],
    ['options and operands in turn', '-v a '.repeat(400_000), [400_000, 0, 400_000]],
    [
      'them in turn around another file',
      '-v a '.repeat(200_000) + '@g ' + '-v a '.repeat(200_000),
      [400_000, 1, 400_000],
    ],
    ['one cluster', `-${'vq'.repeat(MIB)}`, [MIB, MIB, 0]],
  ])('reads %s', (_, text, counts) => expect(read(text).stdout).toBe(`${counts.join(' ')}\n`))

  it('refuses a file that is missing, among options and operands in turn', () =>
    expect(read(`@nope ${'-v a '.repeat(400_000)}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: cannot read nope: /),
    }))

  it('refuses unknown options', () =>
    expect(read('-x -y '.repeat(350_000))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: unknown option -x\n/),
    }))
})
