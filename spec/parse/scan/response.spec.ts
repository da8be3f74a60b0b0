import * as P from 'argweave'
import { memoryFiles } from 'argweave/harness'
import { errorsOf, operands, text, valueOf } from '../../support/run'

const list = P.optionList('-l', P.string(), { env: 'L' })
const from = (f, responseFiles = true) => ({ responseFiles, files: memoryFiles({ f }) })
const inFile = (f, style?) =>
  P.tokens(operands, ['@f'], from(f, style)).map(({ origin }) => origin.word)

describe('words in a response file or a variable', () => {
  it.each([
    ['--out C:\\build\\out', ['--out', 'C:\\build\\out']],
    ['src\\1\\é', ['src\\1\\é']],
    ['"\\\\host\\x" C:\\out\\ y', ['\\\\host\\x', 'C:\\out\\', 'y']],
    ['--out="C:\\Program Files\\" -oD:\\.git\\', ['--out=C:\\Program Files\\', '-oD:\\.git\\']],
    [
      'C:\\\\build\\\\out \\\\\\\\host\\\\x a\\ b \\$x',
      ['C:\\build\\out', '\\\\host\\x', 'a b', '$x'],
    ],
    ["-m'a b' 'it'\\''s' \"Bob's\" -m'a\nb'", ['-ma b', "it's", "Bob's", '-ma\nb']],
  ])('are read as their author meant: %j', (saved, words) => {
    expect(inFile(saved)).toEqual(words)
    expect(valueOf(list, '', { env: { L: saved } })).toEqual(words)
  })

  it.each(["x\nit's.txt\nBob's.txt", "x\nit's.txt Bob's.txt", "x\nit's", "x\nit's\njames'"])(
    'are refused at an apostrophe: %j',
    (saved) => {
      expect(errorsOf(operands, '@f', from(saved))).toMatchObject([
        { _tag: 'InvalidFile', line: 2, message: expect.stringContaining('apostrophe') },
      ])
      expect(errorsOf(list, '', { env: { L: saved } })).toMatchObject([
        { _tag: 'InvalidValue', message: expect.stringContaining('apostrophe') },
      ])
    },
  )
})

describe('a response file', () => {
  it('has a comment from a # that stands alone or starts a line', () =>
    expect(inFile("-v # it's loud\n#note\nx #fff '#' a#\nb #")).toEqual([
      '-v',
      'x',
      '#fff',
      '#',
      'a#',
      'b',
    ]))
  it("follows Microsoft's rules in the style 'windows', and refuses an open quote", () => {
    expect(inFile('C:\\a\\ "b c" it\'s\r\n\\"d', 'windows')).toEqual([
      'C:\\a\\',
      'b c',
      "it's",
      '"d',
    ])
    expect(errorsOf(operands, '@f', from('a\n"b\nc', 'windows'))).toMatchObject([
      { _tag: 'InvalidFile', line: 2 },
    ])
  })
  it("has one word on each line in the style 'lines'", () => {
    expect(inFile("\ufeff a 'b\r\n\r\n# c\r\n\r\n", 'lines')).toEqual([" a 'b", '', '# c'])
    expect(errorsOf(P.of(1), '@f', from('a\nb', 'lines'))[1].origin).toMatchObject({
      file: 'f',
      line: 2,
    })
  })
  it('is not named by @@x, which is the word @x wherever a file could stand', () =>
    expect(
      valueOf(P.tuple(text('-o'), list, operands), '@@a @f -o @@c -l @@d -- @@e', from('@@b')),
    ).toEqual(['@@c', ['@d'], ['@a', '@b', '@@e']]))
  it('keeps the lines of the words after a nested file', () => {
    const files = memoryFiles({ a: 'x\n@b\n\ny @b z', b: 'p\nq' })
    const places = P.tokens(operands, ['@a', 'w'], { responseFiles: true, files }).map(
      ({ origin }) => `${origin.file}${origin.line}`,
    )
    expect(places).toEqual(['a1', 'b1', 'b2', 'a4', 'b1', 'b2', 'a4', 'undefinedundefined'])
  })
})
