/** Cuts a line into words. */
import {
  demand,
  E,
  type Either,
  iterateToEnd,
  matchEnd,
  pipe,
  unfoldMap,
} from '../prelude/index.js'
import { type Dialect, type Piece, POSIX, WINDOWS } from './dialects.js'
import { inEnglish, type Phrase } from './phrase.js'
import { isWindowsStyle, type QuoteStyle } from './quote.js'

/** Why a line could not be split. `offset` is the index of the character at fault. */
export interface SplitError {
  readonly message: string
  readonly offset: number
}

interface Found {
  readonly start: number
  readonly word: Piece
}

function wordsIn<A>(
  line: string,
  { gap, wordAt }: Dialect,
  pick: (found: Found) => A,
): { readonly picked: ReadonlyArray<A>; readonly last: Found } {
  const pastGap = (offset: number): number | undefined => {
    const end = matchEnd(gap, line, offset)
    return end > offset ? end : undefined
  }
  const next = ({ word }: Found): Found | undefined => {
    const start = word.fault ? line.length : iterateToEnd(word.end, pastGap)
    return start < line.length ? { start, word: wordAt(line, start) } : undefined
  }
  return unfoldMap({ start: 0, word: { text: '', end: 0 } }, next, pick)
}

export function splitAs(
  line: string,
  dialect: Dialect,
): Either<{ readonly fault: Phrase; readonly offset: number }, ReadonlyArray<string>> {
  const { picked, last } = wordsIn(line, dialect, ({ word }) => word.text)
  const { fault, end } = last.word
  return fault ? E.left({ fault, offset: end }) : E.right(picked)
}

/** The offset at which each word starts. */
export function wordStarts(line: string, dialect: Dialect): ReadonlyArray<number> {
  return wordsIn(line, dialect, ({ start }) => start).picked
}

/**
 * Splits a line into words, as a POSIX shell or Windows would. Nothing is expanded: `$HOME`, `*`,
 * `~` and `#` are plain text.
 *
 * @example
 * P.split('rm "my file"') // right(['rm', 'my file'])
 */
export function split(
  line: string,
  options: QuoteStyle = {},
): Either<SplitError, ReadonlyArray<string>> {
  demand(typeof line === 'string', 'split', 'a string')
  return pipe(
    splitAs(line, isWindowsStyle(options, 'split') ? WINDOWS : POSIX),
    E.mapLeft(({ fault, offset }) => ({ message: inEnglish(fault), offset })),
  )
}
