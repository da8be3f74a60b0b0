import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as P from 'argweave'
import { runs } from '../support/run'
import { inTime } from '../support/scale'

const windows = { style: 'windows' }
const tricky = fc.string({ unit: fc.constantFrom(...'ab \t\n\r\\\'"$`*~#!=“’é-') })

describe('split', () => {
  it.each([
    ["a '' b", ['a', '', 'b']],
    ['--name="a b"', ['--name=a b']],
    ['$HOME * ~ #x', ['$HOME', '*', '~', '#x']],
    ['a\\ b c\\\nd \\\n e', ['a b', 'cd', 'e']],
    ['"a\\"\\n\\\\"', ['a"\\n\\']],
    ['it’s "“"', ['it’s', '“']],
    ['  ', []],
  ])('reads %j as a POSIX shell would', (line, words) =>
    expect(P.split(line)).toEqual(E.right(words)),
  )

  it.each([
    ['C:\\tools\\run.cmd "C:\\Program Files\\x"', ['C:\\tools\\run.cmd', 'C:\\Program Files\\x']],
    ['"a b c" d e', ['a b c', 'd', 'e']],
    ['"ab\\"c" "\\\\" d', ['ab"c', '\\', 'd']],
    ['a\\\\\\b d"e f"g h', ['a\\\\\\b', 'de fg', 'h']],
    ['a\\\\\\"b c d', ['a\\"b', 'c', 'd']],
    ['a\\\\\\\\"b c" d e', ['a\\\\b c', 'd', 'e']],
    ['a"b"" c d', ['ab" c d']],
    ['"" a', ['', 'a']],
  ])("reads %j by Microsoft's rules", (line, words) =>
    expect(P.split(line, windows)).toEqual(E.right(words)),
  )

  it.each([
    ['x "a', 2, 'never closed', {}],
    ["'a", 0, 'never closed', {}],
    ['a\\', 1, 'backslash', {}],
    ['say “a b”', 4, 'curly quote', {}],
    ['say “a b”', 4, 'curly quote', windows],
  ])('refuses %j at offset %d', (line, offset, why, style) =>
    expect(P.split(line, style)).toEqual(E.left({ offset, message: expect.stringContaining(why) })),
  )

  it.each([{}, windows])('undoes quote, and answers any line (%j)', (style) => {
    const word = fc.oneof(tricky, fc.string({ unit: 'binary' }))
    fc.assert(
      fc.property(fc.array(word), (words) =>
        expect(P.split(P.quote(words, style), style)).toEqual(E.right(words)),
      ),
      runs(500),
    )
    fc.assert(fc.property(word, (line) => /Left|Right/.test(P.split(line, style)._tag)))
  })

  it.each([{}, windows])('gets through very long lines (%j)', (style) => {
    for (const unit of ['a ', '\\"', '\\\\', ' ', "''", '\\'])
      for (const line of [unit.repeat(300_000), `"${unit.repeat(300_000)}"`]) {
        expect(inTime(() => P.split(line, style))._tag).toBe('Right')
        expect(inTime(() => P.split(P.quote([line], style), style))).toEqual(E.right([line]))
      }
  })
})
