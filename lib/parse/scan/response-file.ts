/** Reads the words of one response file. */
import {
  E,
  type Either,
  lineFinder,
  linesOf,
  NONE,
  once,
  pipe,
  rightOf,
  withNewlines,
} from '../../prelude/index.js'
import { COMMENTED, CURLY, POSIX, WINDOWS_FILE } from '../../words/dialects.js'
import type { Phrase } from '../../words/phrase.js'
import { quote } from '../../words/quote.js'
import { splitAs, wordStarts } from '../../words/split.js'
import type { Origin } from '../../grammar/parser/origin.js'
import type { ParseError } from '../outcome/errors.js'
import type { Settings } from '../outcome/settings.js'
import { invalidFile, readText } from './text-file.js'

export interface ResponseFile {
  readonly path: string
  readonly size: number
  /** Whether a word may start with `@`. If not, none needs to be looked at for `@@`. */
  readonly hasAtSign: boolean
  /** The line on which a word starts. It is worked out only when something points at a word. */
  readonly lineOf: (nth: number) => number
  /** The file that named this one. */
  readonly includer: ResponseFile | undefined
}

interface Contents {
  readonly words: ReadonlyArray<string>
  readonly lineOf: ResponseFile['lineOf']
}

/** A carriage return ends a line, unless `quote` wrote it as part of a word. */
function keepsReturns(text: string): boolean {
  const words = text.includes('\r') && text.includes("'") && rightOf(splitAs(text, POSIX))
  return !!words && quote(words) === text.replace(/\n$/, '')
}

/** Most big files quote nothing, and the engine's own ways to cut those are many times quicker. */
function plainWords(text: string): ReadonlyArray<string> | undefined {
  const holds = (character: string): boolean => text.includes(character)
  if ([...`'"\\#\r${CURLY}`].some(holds)) return undefined
  if (holds(' ') || holds('\t')) return text.match(/[^ \t\n]+/g) ?? NONE
  const lines = linesOf(text)
  return lines.includes('') ? lines.filter(Boolean) : lines
}

function contentsOf(
  saved: string,
  style: Settings['responseFiles'],
): Either<readonly [fault: Phrase, line: number], Contents> {
  const text = style === true && keepsReturns(saved) ? saved : withNewlines(saved)
  if (style === 'lines') return E.right({ words: linesOf(text), lineOf: (nth) => nth + 1 })
  const dialect = style === 'windows' ? WINDOWS_FILE : COMMENTED
  const plain = plainWords(text)
  const lineAt = lineFinder(text)
  const starts = once(() => wordStarts(text, dialect))
  return pipe(
    plain ? E.right(plain) : splitAs(text, dialect),
    E.bimap(
      ({ fault, offset }) => [fault, lineAt(offset)] as const,
      (words) => ({ words, lineOf: (nth) => lineAt(starts()[nth] ?? 0) }),
    ),
  )
}

export type Included = Either<ParseError, readonly [ResponseFile, words: ReadonlyArray<string>]>

export function readResponseFile(
  { path, includer }: Pick<ResponseFile, 'path' | 'includer'>,
  origin: Origin,
  settings: Settings,
): Included {
  const fileOf = (text: string): Included =>
    pipe(
      contentsOf(text, settings.responseFiles),
      E.bimap(
        (fault) => invalidFile(path, origin, ...fault),
        ({ words, lineOf }) =>
          [
            { path, size: text.length, hasAtSign: text.includes('@'), lineOf, includer },
            words,
          ] as const,
      ),
    )
  return pipe(readText(path, origin, settings), E.flatMap(fileOf))
}
