/** The ways in which a line is cut into words. */
import { matchEnd, once, unfoldMap } from '../prelude/index.js'
import { type Phrase, phrase } from './phrase.js'

/** A word so far, or the fault that ends the line. */
export interface Piece {
  readonly text: string
  /** The offset after it, or that of the fault. */
  readonly end: number
  readonly fault?: Phrase
}

export interface Dialect {
  /** A sticky pattern for one stretch of what lies between words. */
  readonly gap: RegExp
  readonly wordAt: (line: string, start: number) => Piece
}

function faultAt(end: number, fault: Phrase): Piece {
  return { text: '', end, fault }
}

function unclosed(quote: string, offset: number): Piece {
  return faultAt(offset, phrase('unclosedQuote', quote))
}

/** The closing single quote is not curly here: it is also the apostrophe. */
export const CURLY = '“”„‘'

/** The last piece, with the text of all. Millions of `+` would each keep a string alive until the end. */
function wordFrom<P extends Piece>(empty: P, next: (previous: P) => P | undefined): P {
  const { picked, last } = unfoldMap(empty, next, ({ text }) => text)
  return picked.length > 1 ? { ...last, text: picked.join('') } : last
}

/** Joins the pieces that touch. No pattern repeats a group, because the matcher's stack would grow with the line. */
function joinPieces(line: string, start: number, pieceAt: (offset: number) => Piece): Piece {
  return wordFrom<Piece>({ text: '', end: start }, ({ end, fault }) => {
    const next = line[end]
    if (fault || !next || ' \t\r\n'.includes(next)) return undefined
    return CURLY.includes(next) ? faultAt(end, phrase('curlyQuote', next)) : pieceAt(end)
  })
}

const PLAIN = /[^ \t\r\n'"\\\u201c-\u201e\u2018]+/y
const DOUBLE_QUOTED = /"[^]*?"(?<=[^\\](?:\\\\)*")/y

/** Everything up to the next `quote`, verbatim. */
function quotedAt(line: string, offset: number, quote: string): Piece {
  const close = line.indexOf(quote, offset + 1)
  return close < 0
    ? unclosed(quote, offset)
    : { text: line.slice(offset + 1, close), end: close + 1 }
}

function posixPiece(line: string, offset: number): Piece {
  switch (line[offset]) {
    case "'":
      return quotedAt(line, offset, "'")
    case '"': {
      const end = matchEnd(DOUBLE_QUOTED, line, offset)
      if (end === offset) return unclosed('"', offset)
      return { text: line.slice(offset + 1, end - 1).replace(/\\(?:\n|([$`"\\]))/g, '$1'), end }
    }
    case '\\': {
      const next = line.startsWith('\r\n', offset + 1) ? '\r\n' : line[offset + 1]
      if (!next) return faultAt(offset, phrase('lastBackslash'))
      return { text: next.endsWith('\n') ? '' : next, end: offset + 1 + next.length }
    }
    default: {
      const end = matchEnd(PLAIN, line, offset)
      return { text: line.slice(offset, end), end }
    }
  }
}

const POSIX_GAP = /[ \t\r\n]+|\\\r?\n/y

export const POSIX: Dialect = {
  gap: POSIX_GAP,
  wordAt: (line, start) => joinPieces(line, start, (offset) => posixPiece(line, offset)),
}

const letterOrDigit = once(() => RegExp('[\\p{L}\\p{N}]', 'uy'))

function isAlphanumeric(line: string, offset: number): boolean {
  return offset >= 0 && matchEnd(letterOrDigit(), line, offset) > offset
}

/** `C:\` or `\\host\`, also as an option's value. One whose backslashes are doubled is escaped already. */
const WINDOWS_PATH = /"?(?:-[\w-]*=?|[\w.]+=|@)?"?(?:[a-z]:|\\\\[\w.?$-]+)\\(?!\\)/iy

/** Whether the quote at `offset` pairs two apostrophes, as in `it's.txt Bob's.txt`. `-m'a b'` does not. */
function isApostrophe(
  line: string,
  start: number,
  offset: number,
  { text, end, fault }: Piece,
): boolean {
  if (offset === start || !isAlphanumeric(line, offset - 1)) return false
  if (fault) return true
  const closesInWord = isAlphanumeric(line, end - 2) && isAlphanumeric(line, end)
  return closesInWord ? /\s/.test(text) : text.includes('\n') && line[start] !== '-'
}

function storedWord(line: string, start: number): Piece {
  const isPath = matchEnd(WINDOWS_PATH, line, start) > start
  return joinPieces(line, start, (offset) => {
    const first = line[offset]
    if (first === '\\' && (isPath || isAlphanumeric(line, offset + 1)))
      return { text: first, end: offset + 1 }
    const piece = isPath && first === '"' ? quotedAt(line, offset, first) : posixPiece(line, offset)
    return first === "'" && isApostrophe(line, start, offset, piece)
      ? faultAt(offset, phrase('apostrophe'))
      : piece
  })
}

/** POSIX, as people write it where no shell will read it: Windows paths and apostrophes are common. */
export const STORED: Dialect = { gap: POSIX_GAP, wordAt: storedWord }

/** The same with comments, from a `#` that stands alone or starts a line. */
export const COMMENTED: Dialect = {
  gap: /[ \t\r\n]+|\\\r?\n|#(?:(?![^ \t\n])|(?<=(?:^|\n)[ \t]*#))[^\n]*/y,
  wordAt: storedWord,
}

const WINDOWS_PIECE = /\\*"+|\\+|[ \t\r\n]+|[^ \t\r\n"\\\u201c-\u201e\u2018]+|[^]/y

type WindowsPiece = Piece & { readonly quoted?: boolean }

/** Microsoft's rules: backslashes count only before a quote, and `""` in quotes is a quote. */
function windowsPiece(line: string, offset: number, quoted: boolean): WindowsPiece {
  const end = matchEnd(WINDOWS_PIECE, line, offset)
  const piece = line.slice(offset, end)
  if (!piece.endsWith('"')) return { text: piece, end, quoted }
  const slashes = piece.indexOf('"')
  const escaped = slashes % 2
  // From outside, the first quote opens; from inside, each pair is a quote and an odd one closes.
  const quotes = piece.length - slashes - escaped
  const within = quoted ? quotes : Math.max(0, quotes - 1)
  return {
    text: '\\'.repeat(slashes >> 1) + '"'.repeat(escaped + (within >> 1)),
    end,
    quoted: quotes ? within % 2 === 0 : quoted,
  }
}

function windowsWord(line: string, start: number): WindowsPiece {
  return wordFrom<WindowsPiece>({ text: '', end: start }, ({ end, fault, quoted = false }) => {
    const next = line[end]
    if (fault || !next || (!quoted && ' \t\r\n'.includes(next))) return undefined
    if (!quoted && CURLY.includes(next)) return faultAt(end, phrase('curlyQuote', next))
    return windowsPiece(line, end, quoted)
  })
}

const BLANKS = /[ \t\r\n]+/y

export const WINDOWS: Dialect = { gap: BLANKS, wordAt: windowsWord }

/** On a command line an open quote ends with the line. In a file it would swallow all later lines. */
export const WINDOWS_FILE: Dialect = {
  gap: BLANKS,
  wordAt: (line, start) => {
    const word = windowsWord(line, start)
    return word.quoted ? unclosed('"', start) : word
  },
}
