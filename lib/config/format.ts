/** What a kind of config file has to provide, and what the formats share. */
import { concatMap, distinct, E, type Either, isRecord, pipe, range } from '../prelude/index.js'
import { ODD_BLANK } from '../words/blanks.js'
import { CURLY } from '../words/dialects.js'
import { type Phrase, phrase, type Worded, worded, type Wording } from '../words/phrase.js'
import { type Datum, entriesIn, itemsIn } from '../grammar/value/datum.js'
import { MAX_FILE_NESTING } from '../parse/scan/text-file.js'

/** Why a config's text could not be read. */
export interface ConfigFault extends Worded {
  readonly message: string
  readonly line?: number
}

export type Parsed = Either<ConfigFault, Datum>

/** A kind of config file, such as `toml` from `argweave/toml`. */
export interface ConfigFormat {
  /** The endings of its files' names, such as `'.toml'`. */
  readonly endings: ReadonlyArray<string>
  /** Returns `right(data)` for a file's text, or `left(message)`. */
  readonly parse: (text: string, path: string) => Either<string | ConfigFault, unknown>
  /** @internal Stands in for that `parse`, and keeps each scalar's text and line. */
  readonly exact?: {
    readonly parse: ConfigFormat['parse']
    readonly read: (text: string) => Parsed
  }
  /** @internal It runs the file, so it is never tried on a guess. */
  readonly isCode?: boolean
}

/** How deep a file may be parsed. Another program's part of it need not keep our own limit. */
export const MAX_PARSED_NESTING = 128

/* @__NO_SIDE_EFFECTS__ */
export function exactFormat(
  endings: ReadonlyArray<string>,
  read: (text: string) => Parsed,
  plain: (datum: Datum) => unknown = ({ value }) => value,
): ConfigFormat {
  const parse = (text: string): Either<ConfigFault, unknown> => pipe(read(text), E.map(plain))
  return { endings, parse, exact: { parse, read } }
}

export function unreadable(message: Wording, line?: number): Either<ConfigFault, never> {
  return E.left({ ...worded({ message }), ...(line && { line }) })
}

export function tooDeep(): Phrase {
  return phrase('nestedTooDeep', MAX_FILE_NESTING)
}

/** A whole number too big for a double becomes a string, so that `bigint()` gets every digit. */
export function keepingDigits(value: unknown): unknown {
  if (typeof value !== 'bigint') return value
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
}

/** A list or table that lies deeper than the limit. Shared values are visited once a level. */
export function partTooDeep(datum: Datum): Datum | undefined {
  const below = (level: ReadonlyArray<Datum>): ReadonlyArray<Datum> =>
    concatMap(
      distinct(level, ({ value }) => value),
      (each) => itemsIn(each) ?? entriesIn(each).map(([, part]) => part),
    ).filter(({ value }) => Array.isArray(value) || isRecord(value))
  return range(0, MAX_FILE_NESTING).reduce(below, [datum])[0]
}

/** A parser's complaint, or else the cause that copying from a page or a chat has left on that line. */
export function unreadableLine(
  text: string,
  line: number | undefined,
  complaint: Wording,
): Either<ConfigFault, never> {
  // A fence in a string of several lines is only text.
  const blanked = text.replace(/("""|''')[^]*?(\1|$)/g, (string) => string.replace(/[^\n]+/g, ''))
  const lines = blanked.split('\n')
  const fence = lines.findIndex((each) => /^(```|~~~)/.test(each))
  if (fence >= 0) return unreadable(phrase('strayText', phrase('markdownFence')), fence + 1)
  const outsideStrings = lines[(line ?? 0) - 1]?.replace(/"[^"]*"|'[^']*'|#.*/g, '') ?? ''
  const curly = [...CURLY].find((quote) => outsideStrings.includes(quote))
  if (ODD_BLANK.test(outsideStrings)) return unreadable(phrase('noBreakSpace'), line)
  return unreadable(curly ? phrase('curlyQuote', curly) : complaint, line)
}
