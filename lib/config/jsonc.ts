/**
 * JSON with comments and trailing commas. The tokens are checked here, because engines disagree
 * on whether and how `JSON.parse` says where a fault is. It then builds the value.
 */
import type { Either } from 'fp-ts/lib/Either.js'
import { iterateToEnd } from '../loops.js'
import { left, right } from '../value/index.js'
import { lineAt, MAX_FILE_NESTING } from '../scan/index.js'

/** Why a config's text could not be read. */
export interface ConfigProblem {
  readonly message: string
  readonly line?: number
}

const PIECES =
  /[ \t\n]+|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|"[^\n]*?(?:"(?<=[^\\](?:\\\\)*")|(?=\n)|$)|[\w.+-]+|[^]/g

type Expecting =
  'a value' | 'a key in double quotes' | '":"' | '"," or the closing bracket' | 'the end'

interface Place {
  readonly index: number
  readonly offset: number
  /** The closing brackets still owed, innermost last. */
  readonly open: string
  readonly expecting: Expecting
  /** Whether the innermost bracket may close here. */
  readonly closable: boolean
}

function isGap(piece: string): boolean {
  return (
    /^([ \t\n]|\/\/)/.test(piece) ||
    (piece.length > 3 && piece.startsWith('/*') && piece.endsWith('*/'))
  )
}

function isString(piece: string): boolean {
  return /^"[^"\\\0-\x1f]*"$/.test(piece.replace(/\\(["\\/bfnrt]|u[\da-fA-F]{4})/g, ''))
}

function isScalar(piece: string): boolean {
  return isString(piece) || /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/.test(piece)
}

type Step = Pick<Place, 'open' | 'expecting' | 'closable'>

function afterValue(open: string): Step {
  return {
    open,
    expecting: open ? '"," or the closing bracket' : 'the end',
    closable: true,
  }
}

function newItem(open: string): Step {
  return {
    open,
    expecting: open.endsWith('}') ? 'a key in double quotes' : 'a value',
    closable: true,
  }
}

function accept({ open, expecting, closable }: Place, piece: string): Step | false {
  if (closable && piece === open.at(-1)) return afterValue(open.slice(0, -1))
  switch (expecting) {
    case 'a value':
      if (piece !== '{' && piece !== '[') return isScalar(piece) && afterValue(open)
      return open.length < MAX_FILE_NESTING && newItem(open + (piece === '{' ? '}' : ']'))
    case 'a key in double quotes':
      return isString(piece) && { open, expecting: '":"', closable: false }
    case '":"':
      return piece === ':' && { open, expecting: 'a value', closable: false }
    default:
      return !!open && piece === ',' && newItem(open)
  }
}

/** The text at fault is never quoted, because it may be a secret. */
function whatIsWrong({ expecting }: Place, piece: string | undefined): string {
  if (piece === undefined) return `expected ${expecting}, but the file ends`
  if (piece.startsWith('/*')) return 'a comment is never closed'
  if (piece[0] === '"' && !isString(piece))
    return 'a string is not closed, or holds a tab or a bad escape'
  if (/^[{[]/.test(piece) && expecting === 'a value')
    return `nested more than ${MAX_FILE_NESTING} deep`
  return `expected ${expecting}${/[\u201c\u201d\u2018\u2019]/.test(piece) ? ', not a curly quote' : ''}`
}

/** A whole number too big for a double becomes a string, so that `bigint()` gets every digit. */
function exact(piece: string): string {
  return /^-?\d{16,}$/.test(piece) && !Number.isSafeInteger(+piece) ? `"${piece}"` : piece
}

/** A text with nothing but comments is the empty config. */
export function parseJsonc(text: string): Either<ConfigProblem, unknown> {
  const pieces = text.match(PIECES) ?? []
  const start: Place = { index: 0, offset: 0, open: '', expecting: 'a value', closable: false }
  const end = iterateToEnd(start, (at) => {
    const piece = pieces[at.index]
    const step = piece !== undefined && (isGap(piece) ? at : accept(at, piece))
    if (!step) return undefined
    const { open, expecting, closable } = step
    return { index: at.index + 1, offset: at.offset + piece.length, open, expecting, closable }
  })
  const tokens = pieces.filter((piece) => !isGap(piece))
  if (!tokens.length) return right({})
  if (end.index < pieces.length || end.expecting !== 'the end')
    return left({
      message: whatIsWrong(end, pieces[end.index]),
      line: lineAt(text, Math.min(end.offset, text.trimEnd().length)),
    })
  const strict = tokens.filter((piece, i) => piece !== ',' || !/^[\]}]/.test(tokens[i + 1]!))
  return right(JSON.parse(strict.map(exact).join('')))
}
