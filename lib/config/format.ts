/** What a kind of config file has to provide. */
import {
  distinct,
  E,
  type Either,
  isObject,
  isRecord,
  lineFinder,
  NONE,
  once,
  range,
} from '../prelude/index.js'
import { type Phrase, phrase, type Worded, worded, type Wording } from '../words/phrase.js'
import { MAX_FILE_NESTING } from '../parse/scan/text-file.js'
import type { DataPath } from '../parse/source/fallback.js'

/** Why a config's text could not be read. */
export interface ConfigProblem extends Worded {
  readonly message: string
  readonly line?: number
}

/** A kind of config file, such as `toml` from `argweave/toml`. */
export interface ConfigFormat {
  /** The endings of its files' names, such as `'.toml'`. */
  readonly endings: ReadonlyArray<string>
  readonly parse: (text: string, path: string) => Either<string | ConfigProblem, unknown>
  /** @internal Each value's path, with the offset at which it is set. */
  readonly offsets?: (text: string) => ReadonlyArray<readonly [DataPath, number]>
  /** @internal Where `parse` keeps scalars as written: the data with the format's own types. */
  readonly typed?: (text: string) => unknown
}

export function problemAt(message: Wording, line?: number): Either<ConfigProblem, never> {
  return E.left({ ...worded({ message }), ...(line && { line }) })
}

export function tooDeep(): Phrase {
  return phrase('nestedTooDeep', MAX_FILE_NESTING)
}

/** A whole number too big for a double becomes a string, so that `bigint()` gets every digit. */
export function keepingDigits(n: bigint): number | string {
  return Number.isSafeInteger(Number(n)) ? Number(n) : String(n)
}

/** The path of a value that lies deeper than the limit. Shared values are visited once a level. */
export function pathTooDeep(data: unknown): DataPath | undefined {
  type Level = ReadonlyArray<{ readonly data: unknown; readonly path: DataPath }>
  const below = (level: Level): Level =>
    level.flatMap(({ data: parent, path }) =>
      Object.entries(parent as object)
        .filter(([, child]) => Array.isArray(child) || isRecord(child))
        .map(([key, child]) => ({ data: child as unknown, path: [...path, key] })),
    )
  const top: Level = isObject(data) ? [{ data, path: NONE }] : NONE
  return range(0, MAX_FILE_NESTING).reduce(
    (level) => distinct(below(level), (each) => each.data),
    top,
  )[0]?.path
}

/** Makes a function from a value's path to its line, or else that of the nearest value around it. */
export function lineFinderFor(
  format: ConfigFormat,
  text: string,
): (path: DataPath) => number | undefined {
  const keyOf = (path: DataPath): string => path.join('\0')
  const offsets = once(
    () => new Map(format.offsets?.(text).map(([path, offset]) => [keyOf(path), offset])),
  )
  const lineAt = lineFinder(text)
  return (path) => {
    const offset = path
      .map((_, nth) => offsets().get(keyOf(path.slice(0, nth + 1))))
      .findLast((each) => each !== undefined)
    return offset === undefined ? undefined : lineAt(offset)
  }
}
