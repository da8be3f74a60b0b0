/**
 * JSON with comments and trailing commas. The tokens are checked here, because engines disagree
 * on whether and how `JSON.parse` says where a fault is. It then builds the value.
 */
import { E, type Either, iterateToEnd, lineFinder, NONE, scanLeft } from '../../prelude/index.js'
import { CURLY } from '../../words/dialects.js'
import type { Messages } from '../../words/messages.js'
import { phrase, type Phrase, type Wording } from '../../words/phrase.js'
import { MAX_FILE_NESTING } from '../../parse/scan/text-file.js'
import type { DataPath } from '../../parse/source/fallback.js'
import { type ConfigFormat, type ConfigProblem, problemAt, tooDeep } from '../format.js'

const PIECES =
  /[ \t\n]+|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|"[^\n]*?(?:"(?<=[^\\](?:\\\\)*")|(?=\n)|$)|[\w.+-]+|[^]/g

/** What may come next. */
interface Expecting {
  /** The closing brackets still owed, innermost last. */
  readonly open: string
  readonly next: Parameters<Messages['jsonExpected']>[0]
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

function afterValue(open: string): Expecting {
  return { open, next: open ? 'comma' : 'end', closable: true }
}

function newItem(open: string): Expecting {
  return { open, next: open.endsWith('}') ? 'key' : 'value', closable: true }
}

function afterPiece({ open, next, closable }: Expecting, piece: string): Expecting | false {
  if (closable && piece === open.at(-1)) return afterValue(open.slice(0, -1))
  switch (next) {
    case 'value':
      if (piece !== '{' && piece !== '[') return isScalar(piece) && afterValue(open)
      return open.length < MAX_FILE_NESTING && newItem(open + (piece === '{' ? '}' : ']'))
    case 'key':
      return isString(piece) && { open, next: 'colon', closable: false }
    case 'colon':
      return piece === ':' && { open, next: 'value', closable: false }
    case 'comma':
    case 'end':
      return !!open && piece === ',' && newItem(open)
  }
}

/** What a text that is no JSON seems to be, by its first line that is no comment. */
function otherFormat(text: string): Wording | undefined {
  const first =
    text
      .split('\n')
      .find((line) => /^\s*[^\s#;]/.test(line))
      ?.trim() ?? ''
  if (/^(```|~~~)/.test(first)) return phrase('markdownFence')
  if (/^(\[\[?[\w.-]+\]\]?$|[\w."-]+ *=)/.test(first)) return 'TOML'
  if (/^(---|- |[\w."-]+:( |$))/.test(first)) return 'YAML'
  return first.startsWith('<') ? 'XML' : undefined
}

/** The text at fault is quoted only if it is a well-known word, because it may be a secret. */
function whatIsWrong(text: string, { next }: Expecting, piece: string | undefined): Phrase {
  const found =
    otherFormat(text) ??
    /^(NaN|[+-]?Infinity|undefined|True|False|None|['#`])$/.exec(piece ?? '')?.[0]
  if (found) return phrase('notJson', found)
  const expected = phrase('jsonExpected', next)
  if (piece === undefined) return phrase('fileEnds', expected)
  if (piece.startsWith('/*')) return phrase('unclosedComment')
  if (piece[0] === '"' && !isString(piece)) return phrase('badString')
  if (/^[{[]/.test(piece) && next === 'value') return tooDeep()
  return `${CURLY}’`.includes(piece) ? phrase('curlyQuote', piece) : expected
}

/** A whole number too big for a double becomes a string, so that `bigint()` gets every digit. */
function exactly(piece: string): string {
  return /^-?\d{16,}$/.test(piece) && !Number.isSafeInteger(+piece) ? `"${piece}"` : piece
}

/** A text with nothing but comments is the empty config. */
export function parseJsonc(text: string): Either<ConfigProblem, unknown> {
  const pieces = text.match(PIECES) ?? []
  const first: Expecting = { open: '', next: 'value', closable: false }
  const end = iterateToEnd({ index: 0, offset: 0, expecting: first }, (at) => {
    const piece = pieces[at.index]
    const expecting =
      piece !== undefined && (isGap(piece) ? at.expecting : afterPiece(at.expecting, piece))
    return expecting
      ? { index: at.index + 1, offset: at.offset + piece.length, expecting }
      : undefined
  })
  const solid = pieces.filter((piece) => !isGap(piece))
  if (!solid.length) return E.right({})
  if (end.index < pieces.length || end.expecting.next !== 'end')
    return problemAt(
      whatIsWrong(text, end.expecting, pieces[end.index]),
      lineFinder(text)(Math.min(end.offset, text.trimEnd().length)),
    )
  const strict = solid.filter((piece, i) => piece !== ',' || !/^[\]}]/.test(solid[i + 1]!))
  return E.right(JSON.parse(strict.map(exactly).join('')))
}

/** For a text that `parseJsonc` accepts. */
function jsonOffsets(text: string): ReadonlyArray<readonly [DataPath, number]> {
  const solid = [...text.matchAll(PIECES)].filter(([piece]) => !isGap(piece))
  const paths = scanLeft<RegExpExecArray, DataPath>(solid, NONE, (path, [piece], nth) => {
    const last = path.at(-1)
    if (piece === '{' || piece === '[') return [...path, piece === '{' ? '' : 0]
    if (piece === '}' || piece === ']') return path.slice(0, -1)
    if (piece === ',' && typeof last === 'number') return path.with(-1, last + 1)
    return solid[nth + 1]?.[0] === ':' ? path.with(-1, JSON.parse(piece) as string) : path
  })
  return solid.flatMap(({ index }, nth) => {
    if (solid[nth + 1]?.[0] === ':') return [[paths[nth]!, index] as const]
    const startsItem =
      typeof paths[nth - 1]?.at(-1) === 'number' && '[,'.includes(solid[nth - 1]![0])
    return startsItem ? [[paths[nth - 1]!, index] as const] : []
  })
}

export const JSONC: ConfigFormat = {
  endings: ['.json', '.jsonc'],
  parse: parseJsonc,
  offsets: jsonOffsets,
}
