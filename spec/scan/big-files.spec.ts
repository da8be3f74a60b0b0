import * as P from 'argweave'
import { explain } from 'argweave/inspect'
import { scanLine } from '../../lib/scan'
import { edited, mutated } from '../model/grammar'
import { forGrammars } from '../model/harness'
import { executable, scratch, spawn } from '../support/process'
import { fakeFiles } from '../support/run'

const MIB = 2 ** 20

it.each([false, true])('a big file reads as a small one of its words (free-form: %s)', (free) => {
  const padding = Buffer.alloc(2 * MIB, ' ')
  const edit = (grammar) =>
    edited(grammar, (g) => (g.t === 'optionList' ? { ...g, secret: true } : g))
  const tally = forGrammars({ free, edit }, 15, ({ grammar, parser, lines, random, note }) => {
    for (const line of lines.slice(0, 2)) {
      const [short, long] = [
        line,
        Array(80)
          .fill(mutated(line, grammar, random, free))
          .flat(),
      ]
      for (const words of [short, long]) {
        const text = Buffer.from(`${P.quote(words)}\n`)
        const [small, big] = [text, Buffer.concat([text, padding])].map((bytes) => ({
          responseFiles: true,
          files: fakeFiles({ f: bytes }),
        }))
        const { tokens } = scanLine(parser, ['@f'], big)
        note(!Array.isArray(tokens) && tokens.length > 128 ? 'several pages' : 'fewer')
        expect(explain(parser, ['@f'], big)).toEqual(explain(parser, ['@f'], small))
      }
    }
  })
  expect(tally['several pages']).toBeGreaterThan(3)
})

it.each([62, 63, 64, 65, 127, 128, 129, 192])(
  'a big file reads as a small one when it names another after %d tokens',
  (count) => {
    const parser = P.tuple(P.count('-v'), P.many(P.argument('A', P.string())))
    for (const pair of [
      ['-v', 'a'],
      ['a', '-v'],
    ]) {
      const text = `${Array.from({ length: count }, (_, n) => pair[n % 2]).join(' ')} @g z`
      for (const g of ['-v -v b', 'b c -v']) {
        const [small, big] = [text, text.padEnd(2 * MIB + 1)].map((f) =>
          P.tokens(parser, ['@f'], { responseFiles: true, files: fakeFiles({ f, g }) }),
        )
        expect(big).toHaveLength(count + 4)
        expect(big).toEqual(small)
      }
    }
  },
)

// The benchmark does the same with the largest file, and four times this heap.
describe('4 MiB in a heap of 128 MB', () => {
  const app = executable(
    'app',
    `import * as P from 'argweave'
    import { main } from 'argweave/node'
    const counted = P.tuple(P.count('-v'), P.count('-q'), P.many(P.argument('A', P.string())))
    main(counted, ([v, q, words]) => console.log(v, q, words.length), { responseFiles: true })`,
  )
  const read = (text, heap = 128) =>
    spawn(process.execPath, [`--max-old-space-size=${heap}`, app, '@f'], {
      cwd: scratch({ f: text, g: '-q' }),
    })

  it.each([
    ['one-letter words', 'a '.repeat(2 * MIB), [0, 0, 2 * MIB]],
    ['lines that end in a return', 'a\r'.repeat(2 * MIB), [0, 0, 2 * MIB]],
    ['one word of backslashes and letters', '\\a'.repeat(2 * MIB), [0, 0, 1]],
    ['options and operands in turn', '-v a '.repeat(800_000), [800_000, 0, 800_000]],
    [
      'them in turn around another file',
      '-v a '.repeat(400_000) + '@g ' + '-v a '.repeat(400_000),
      [800_000, 1, 800_000],
    ],
    ['one cluster', `-${'vq'.repeat(2 * MIB)}`, [2 * MIB, 2 * MIB, 0]],
  ])('reads %s', (_, text, counts) => expect(read(text).stdout).toBe(`${counts.join(' ')}\n`))

  it('refuses a file that is missing, among options and operands in turn', () =>
    expect(read(`@nope ${'-v a '.repeat(800_000)}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: cannot read nope: /),
    }))

  it('refuses unknown options, with room for the 100,000 errors that it lists', () =>
    expect(read('-x -y '.repeat(700_000), 224)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: unknown option -x\n/),
    }))
})
