import type { Either } from 'fp-ts/lib/Either.js'
import { firstIndex, scanLeft, unfold } from '../loops.js'
import { left, right } from './either.js'

/** Why a line could not be split. `offset` is the index of the character at fault. */
export interface SplitError {
  readonly message: string
  readonly offset: number
}

interface Style {
  readonly style?: 'posix' | 'windows'
}

/** A word, and the offset at which it starts. */
export interface Word {
  readonly text: string
  readonly offset: number
}

/**
 * Cuts a line into pieces: gaps, and fragments that make one word when they touch. No
 * pattern repeats a group of varying length, because the matcher's stack would grow with the line.
 */
export interface Dialect {
  readonly pieces: RegExp
  readonly texts: (pieces: ReadonlyArray<string>) => ReadonlyArray<Text>
}

/** What a piece adds to its word. `null` is a gap, `false` an error, `undefined` nothing at all. */
type Text = string | null | false | undefined

interface Fragment {
  readonly quoted: boolean
  readonly text: Text
}

/** The closing single quote is left out: it is also the apostrophe. */
function isCurly(piece: string): boolean {
  return '“”„‘'.includes(piece)
}

function isBlank(piece: string): boolean {
  return ' \t\r\n'.includes(piece[0]!)
}

function posixText(piece: string): Text {
  if (piece.length === 1 && (`'"\\`.includes(piece) || isCurly(piece))) return false
  if (piece[0] === '\\') return piece.endsWith('\n') ? undefined : piece.slice(1)
  if (piece[0] === '"') return piece.slice(1, -1).replace(/\\(?:\n|([$`"\\]))/g, '$1')
  return piece[0] === "'" ? piece.slice(1, -1) : isBlank(piece) ? null : piece
}

export const posix: Dialect = {
  pieces:
    /[ \t\r\n]+|'[^']*'|"[^]*?"(?<=[^\\](?:\\\\)*")|\\\r\n|\\[^]|[^ \t\r\n'"\\\u201c\u201d\u201e\u2018]+|[^]/g,
  texts: (pieces) => pieces.map(posixText),
}

/** POSIX, and a line that starts with `#` is a comment. */
export function commented(): Dialect {
  return {
    pieces: RegExp(`(?:^|[ \\t\\n]+)#(?<=(?:^|\\n)[ \\t]*#)[^\\n]*|${posix.pieces.source}`, 'g'),
    texts: (pieces) => pieces.map((piece, i) => (!i && piece[0] === '#' ? null : posixText(piece))),
  }
}

/** Microsoft's rules: backslashes count only before a quote, and `""` in quotes is a quote. */
function windowsStep(quoted: boolean, piece: string): Fragment {
  if (!piece.endsWith('"'))
    return {
      quoted,
      text: quoted ? piece : isBlank(piece) ? null : isCurly(piece) ? false : piece,
    }
  const slashes = piece.indexOf('"')
  const escaped = slashes % 2
  // From outside, the first quote opens; from inside, each pair is a quote and an odd one closes.
  const quotes = piece.length - slashes - escaped
  const inside = quoted ? quotes : Math.max(0, quotes - 1)
  return {
    quoted: quotes ? inside % 2 === 0 : quoted,
    text: '\\'.repeat(slashes >> 1) + '"'.repeat(escaped + (inside >> 1)),
  }
}

const windows: Dialect = {
  pieces: /[ \t\r\n]+|\\*"+|\\+|[^ \t\r\n"\\\u201c\u201d\u201e\u2018]+|[^]/g,
  texts: (pieces) =>
    scanLeft<string, Fragment>(pieces, { quoted: false, text: null }, ({ quoted }, piece) =>
      windowsStep(quoted, piece),
    ).map(({ text }) => text),
}

function splitProblem(character: string): string {
  return character === '\\'
    ? 'nothing follows the last backslash'
    : /['"]/.test(character)
      ? `the quote ${character} is never closed`
      : `${character} is a curly quote; use a straight one`
}

export function wordsOf(line: string, dialect: Dialect): Either<SplitError, ReadonlyArray<Word>> {
  const pieces = line.match(dialect.pieces) ?? []
  const texts = dialect.texts(pieces)
  const ends = scanLeft(pieces, 0, (offset, piece) => offset + piece.length)
  const count = pieces.length
  const bad = texts.indexOf(false)
  if (bad >= 0) return left({ message: splitProblem(pieces[bad]!), offset: ends[bad]! - 1 })
  return right(
    unfold({ text: '', offset: 0, end: 0 }, (previous) => {
      const start = firstIndex(previous.end, count, (i) => typeof texts[i] === 'string')
      const end = firstIndex(start, count, (i) => texts[i] === null)
      if (start === count) return undefined
      return {
        text: end > start + 1 ? texts.slice(start, end).join('') : (texts[start] as string),
        offset: ends[start - 1] ?? 0,
        end,
      }
    }),
  )
}

/** `split` for one dialect, so that a bundle need not carry the other. */
export function splitAs(line: string, dialect: Dialect): Either<SplitError, ReadonlyArray<string>> {
  const words = wordsOf(line, dialect)
  return words._tag === 'Left' ? words : right(words.right.map(({ text }) => text))
}

/**
 * Cuts a line into words as a POSIX shell (the default) or Windows would. Nothing is expanded:
 * `$HOME`, `*`, `~` and `#` are plain text.
 */
export function split(
  line: string,
  { style }: Style = {},
): Either<SplitError, ReadonlyArray<string>> {
  return splitAs(line, style === 'windows' ? windows : posix)
}

export function quotePosix(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
}

function quoteWindows(word: string): string {
  return /^[\w@+=:,./\\-]+$/.test(word)
    ? word
    : `"${word.replace(/(?<!\\)\\+(?="|$)/g, '$&$&').replaceAll('"', '\\"')}"`
}

/**
 * Joins words into a line that `split` turns back into them. The Windows style is for a program's
 * argv; it does not escape what `cmd.exe` itself interprets.
 */
export function quote(words: ReadonlyArray<string>, { style }: Style = {}): string {
  return words.map(style === 'windows' ? quoteWindows : quotePosix).join(' ')
}
