/** Breaks text into lines. */
import { filterMap, scanLeft } from '../prelude/index.js'
import { NO_BREAK } from '../parse/outline/terms.js'
import { authored, breakable, isPlain, spaces, widthOf, withoutStyles } from './terminal.js'

/** What is not broken across lines: a word, or a short note such as `[env: HOME]`. */
const WORD = /(\[\w+: [^\] ]{1,16}\]|[^ ]+) */g

/** Joins the pieces from each start up to the next. */
function piecesFrom(
  pieces: ReadonlyArray<string>,
  starts: ReadonlyArray<number>,
): ReadonlyArray<string> {
  return starts.map((start, nth) => pieces.slice(start, starts[nth + 1]).join(''))
}

/** Packs pieces into lines. A piece's trailing space need not fit, and a wide piece stands alone. */
export function pack(
  pieces: ReadonlyArray<string>,
  width: number,
  firstWidth: number = width,
): ReadonlyArray<string> {
  type Line = { readonly nth: number; readonly used: number }
  const lines = scanLeft<string, Line>(
    pieces,
    { nth: -1, used: Infinity },
    ({ nth, used }, piece) =>
      used + widthOf(piece.trimEnd()) <= (nth ? width : firstWidth)
        ? { nth, used: used + widthOf(piece) }
        : { nth: nth + 1, used: widthOf(piece) },
  )
  const starts = filterMap(lines, ({ nth }, index) => nth !== lines[index - 1]?.nth && index)
  return piecesFrom(pieces, starts).map((line) => line.trimEnd())
}

/** Scripts without spaces break anywhere. A URL, a path or an option must stay whole to be copied. */
function mayBreak(word: string): boolean {
  const plain = withoutStyles(word)
  return /[\u0e00-\uffff]/.test(plain) && !/[/\\\xa0]|^-/.test(plain)
}

const CLOSING = '、。，．：；！？）］｝〉》」』】〕…”’ー'

/** In Chinese and Japanese, closing punctuation starts no line. Nor does a style that stands before it. */
function withPunctuationJoined(pieces: ReadonlyArray<string>): ReadonlyArray<string> {
  const clings = (piece: string): boolean =>
    !withoutStyles(piece) || CLOSING.includes(withoutStyles(piece).charAt(0))
  return piecesFrom(
    pieces,
    filterMap(pieces, (piece, nth) => (nth === 0 || !clings(piece)) && nth),
  )
}

/**
 * Wraps the program's own text at spaces. Line breaks and indents are kept, and an indented line hangs,
 * so that its end does not look like the next line.
 */
export function wrap(text: string, width: number, color?: boolean): ReadonlyArray<string> {
  return text.split(/\r?\n/).flatMap((raw) => {
    const line = authored(raw.replaceAll('\t', '    '), color)
    const indent = Math.min(line.length - line.trimStart().length, width >> 1)
    const hanging = indent && indent + 2
    const pieces = (line.match(WORD) ?? []).flatMap((word) =>
      widthOf(word.trimEnd()) > width - hanging && mayBreak(word) ? breakable(word) : word,
    )
    const lines = pack(
      isPlain(line) ? pieces : withPunctuationJoined(pieces),
      width - hanging,
      width - indent,
    )
    return lines.length
      ? lines.map((each, nth) => spaces(nth ? hanging : indent) + each.replaceAll(NO_BREAK, ' '))
      : ''
  })
}
