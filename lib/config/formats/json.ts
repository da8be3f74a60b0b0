/**
 * JSON with comments and trailing commas. The tokens are checked here, because engines disagree
 * on whether and how `JSON.parse` says where a fault is. It also drops how a number was written.
 */
import {
  E,
  filterMap,
  firstIndex,
  iterateToEnd,
  lineFinder,
  NONE,
  scanLeft,
  unfoldMap,
} from '../../prelude/index.js'
import { ODD_BLANK } from '../../words/blanks.js'
import { CURLY } from '../../words/dialects.js'
import type { Messages } from '../../words/messages.js'
import { type Phrase, phrase, type Wording } from '../../words/phrase.js'
import { type Datum, type Keyed, listDatum, tableDatum } from '../../grammar/value/datum.js'
import {
  type ConfigFormat,
  exactFormat,
  keepingDigits,
  MAX_PARSED_NESTING,
  type Parsed,
  tooDeep,
  unreadable,
} from '../format.js'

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
      return open.length < MAX_PARSED_NESTING && newItem(open + (piece === '{' ? '}' : ']'))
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
export function otherFormat(text: string): Wording | undefined {
  const first =
    text
      .split('\n')
      .find((line) => /^\s*[^\s#;]/.test(line))
      ?.trim() ?? ''
  if (/^(```|~~~)/.test(first)) return phrase('markdownFence')
  if (/^(module\.exports|export |import |'use strict')/.test(first)) return 'JavaScript'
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
  if (ODD_BLANK.test(piece)) return phrase('noBreakSpace')
  return `${CURLY}’`.includes(piece) ? phrase('curlyQuote', piece) : expected
}

function scalarOf(piece: string, line: number): Datum {
  const value: unknown = /^-?\d{16,}$/.test(piece)
    ? keepingDigits(BigInt(piece))
    : JSON.parse(piece)
  if (value === null) return { value, line }
  return { value, text: piece[0] === '"' ? String(value) : piece, line }
}

/** The datum of a text that is known to be sound. Without its punctuation, a table is a list of keys and values in turn. */
function datumOf(pieces: ReadonlyArray<string>, lineAt: (offset: number) => number): Datum {
  const ends = scanLeft(pieces, 0, (end, piece) => end + piece.length)
  const solidFrom = (from: number): number =>
    firstIndex(
      pieces,
      from,
      pieces.length,
      (piece) => piece !== ',' && piece !== ':' && !isGap(piece),
    )
  const partAfter = (previous: {
    readonly next: number
  }): { datum: Datum; next: number } | undefined => {
    const at = solidFrom(previous.next)
    const [piece = '', line] = [pieces[at], lineAt(ends[at - 1] ?? 0)]
    if (']}'.includes(piece)) return undefined
    if (!'[{'.includes(piece)) return { datum: scalarOf(piece, line), next: at + 1 }
    const { picked, last } = unfoldMap(
      { datum: { value: null } as Datum, next: at + 1 },
      partAfter,
      ({ datum }) => datum,
    )
    const entry = (key: Datum, nth: number): Keyed | false =>
      nth % 2 === 0 && [String(key.value), { value: null, ...picked[nth + 1], line: key.line }]
    const datum =
      piece === '[' ? listDatum(picked, line) : tableDatum(filterMap(picked, entry), line)
    return { datum, next: solidFrom(last.next) + 1 }
  }
  return partAfter({ next: 0 })?.datum ?? tableDatum(NONE)
}

/** A text with nothing but comments is the empty config. */
function readJson(text: string): Parsed {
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
  const lineAt = lineFinder(text)
  const isWhole =
    end.index === pieces.length && (end.expecting.next === 'end' || end.expecting === first)
  if (isWhole) return E.right(datumOf(pieces, lineAt))
  const line = lineAt(Math.min(end.offset, text.trimEnd().length))
  return unreadable(whatIsWrong(text, end.expecting, pieces[end.index]), line)
}

export const JSONC: ConfigFormat = exactFormat(['.json', '.jsonc'], readJson)
