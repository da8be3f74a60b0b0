/** The words of a run, and places in them. */
import type { ArgvOrigin } from '../parser/index.js'
import type { Token } from './token.js'

/** The response file that a word came from. */
export interface Source {
  readonly file: string
  readonly line: number
  /** The word that named the file, if that came from a file too. */
  readonly from: Source | undefined
}

export interface Line {
  readonly words: ReadonlyArray<string>
  /** By word. Empty when no file was read. */
  readonly sources: ReadonlyArray<Source | undefined>
}

export function originAt(
  { words, sources }: Line,
  index: number,
  offset: number = 0,
  length: number = words[index]!.length - offset,
): ArgvOrigin {
  const source = sources[index]
  const origin = { _tag: 'Argv', index, word: words[index]!, offset, length } as const
  return source ? { ...origin, file: source.file, line: source.line } : origin
}

/** Where a token's name stands. The first letter of a cluster includes the dash. */
export function nameOrigin(line: Line, { entry, index, letterAt, valueStart }: Token): ArgvOrigin {
  if (letterAt > 1) return originAt(line, index, letterAt, entry.name.length - 1)
  if (letterAt) return originAt(line, index, 0, entry.name.length)
  return originAt(line, index, 0, valueStart ? valueStart - 1 : undefined)
}

export function valueOrigin(line: Line, { from, valueStart }: Token, nth: number): ArgvOrigin {
  return originAt(line, from + nth, nth ? 0 : valueStart)
}

export function valueAt({ words }: Line, { from, valueStart }: Token, nth: number): string {
  return valueStart && !nth ? words[from]!.slice(valueStart) : words[from + nth]!
}

export function valuesOf(line: Line, token: Token): ReadonlyArray<string> {
  return line.words.slice(token.from, token.to).map((_, nth) => valueAt(line, token, nth))
}
