/**
 * smol-toml gives neither places nor a scalar's text. So a text that it accepts is parsed once more,
 * with each scalar replaced by the number of its piece, and the two results are read side by side.
 */

import { parse, TomlError } from 'smol-toml'
import {
  attempt,
  E,
  firstLine,
  isRecord,
  lineFinder,
  ownField,
  pipe,
  scanLeft,
} from '../../prelude/index.js'
import { type Datum, type Keyed, listDatum, tableDatum } from '../../grammar/value/datum.js'
import {
  type ConfigFormat,
  exactFormat,
  keepingDigits,
  MAX_PARSED_NESTING,
  type Parsed,
  tooDeep,
  unreadableLine,
} from '../format.js'

/** A double quote that no backslash escapes. */
const CLOSE = String.raw`"(?<=[^\\](?:\\\\)*")`

/** Strings, comments, punctuation, line breaks, and the stretches between them. */
const PIECES = RegExp(
  [
    `"""[^]*?${CLOSE}"{2,4}`,
    `'{3}[^]*?'{3,5}`,
    `"[^\n]*?${CLOSE}`,
    String.raw`'[^'\n]*'|#[^\n]*|[[\]{}=,\n]|[^"'#[\]{}=,\n]+|[^]`,
  ].join('|'),
  'g',
)

/** The key under which a table gets the number of its heading. A list gets its own as a first item. */
const HEADING = 'argweave heading'

interface Position {
  /** The brackets of a value that are open. */
  readonly open: string
  readonly part: 'key' | 'heading' | 'value'
  /** What stands for the last piece. */
  readonly written: string
}

function advance({ open, part }: Position, piece: string, nth: number): Position {
  const at = (next: Position['part'], brackets = open, written = piece): Position => ({
    open: brackets,
    part: next,
    written,
  })
  if (piece === '\n' && !open)
    return at('key', open, part === 'heading' ? `\n"${HEADING}" = ${nth}\n` : piece)
  if (piece === '=') return at('value')
  if (piece === ',') return at(open.endsWith('[') ? 'value' : 'key')
  if (piece === '{') return at('key', open + piece)
  if (piece === '[') return part === 'value' ? at(part, open + piece, `[${nth},`) : at('heading')
  if (piece === ']' || piece === '}') return at(part, open.slice(0, -1))
  return part === 'value' && /^\s*[^\s#]/.test(piece) ? at(part, open, `${nth}`) : at(part)
}

/** The library would make 2 March of 30 February. */
function scalarOf(value: unknown, text: string, line: number): Datum {
  const isRolledOver =
    value instanceof Date &&
    /^\d+-/.test(text) &&
    !value.toISOString().startsWith(text.slice(0, 10))
  return {
    value: isRolledOver ? text : keepingDigits(value),
    text: typeof value === 'string' ? value : text,
    line,
  }
}

function parsed(text: string): unknown {
  return parse(text, { integersAsBigInt: 'asNeeded', maxDepth: MAX_PARSED_NESTING })
}

function datumOf(text: string): Datum {
  const data = parsed(text)
  const pieces = `${text}\n`.match(PIECES) ?? []
  const ends = scanLeft(pieces, 0, (end, piece) => end + piece.length)
  const lineAt = lineFinder(text)
  const lineOf = (nth: unknown): number | undefined =>
    typeof nth === 'number' ? lineAt(ends[nth - 1] ?? 0) : undefined
  const zipped = (value: unknown, marks: unknown): Datum => {
    if (Array.isArray(value)) {
      // A list of tables has no bracket to number.
      const line = lineOf(ownField(marks, 0))
      const items = value.map((item, nth) => zipped(item, ownField(marks, line ? nth + 1 : nth)))
      return listDatum(items, line ?? items[0]?.line)
    }
    if (!isRecord(value))
      return scalarOf(value, pieces[Number(marks)]?.trim() ?? '', lineOf(marks) ?? 0)
    const entries = Object.entries(value).map(([key, item]): Keyed => [
      key,
      zipped(item, ownField(marks, key)),
    ])
    return tableDatum(entries, lineOf(ownField(marks, HEADING)) ?? entries[0]?.[1].line)
  }
  const positions = scanLeft<string, Position>(
    pieces,
    { open: '', part: 'key', written: '' },
    advance,
  )
  return zipped(data, parsed(positions.map(({ written }) => written).join('')))
}

/** The library's message goes on to quote the file, which may hold a secret. */
function refusal(text: string, error: unknown): Parsed {
  const reason = firstLine((error as Error).message).replace('Invalid TOML document: ', '')
  const isDeep = error instanceof RangeError || reason.includes('excessively nested')
  return unreadableLine(
    text,
    error instanceof TomlError ? error.line : undefined,
    isDeep ? tooDeep() : reason,
  )
}

function readToml(text: string): Parsed {
  return pipe(
    attempt(() => datumOf(text)),
    E.orElse((error) => refusal(text, error)),
  )
}

/** TOML, for the `formats` of `configFile`. It needs the package smol-toml. */
export const toml: ConfigFormat = exactFormat(['.toml'], readToml)
