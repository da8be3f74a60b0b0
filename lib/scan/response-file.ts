/** Reads the words of one response file. */
import type { Either } from 'fp-ts/lib/Either.js'
import { linesOf, NONE, once } from '../loops.js'
import type { Phrase } from '../wording/index.js'
import {
  COMMENTED,
  CURLY,
  left,
  POSIX,
  quote,
  right,
  splitAs,
  WINDOWS_FILE,
  wordStarts,
} from '../value/index.js'
import type { Origin } from '../parser/index.js'
import type { ParseError, Settings } from '../outcome/index.js'
import { invalidFile, lineFinder, readText, withNewlines } from './text-file.js'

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
  const words = text.includes('\r') && text.includes("'") && splitAs(text, POSIX)
  return words && words._tag === 'Right' && quote(words.right) === text.replace(/\n$/, '')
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
): Either<{ readonly fault: Phrase; readonly line: number }, Contents> {
  const text = style === true && keepsReturns(saved) ? saved : withNewlines(saved)
  if (style === 'lines') return right({ words: linesOf(text), lineOf: (nth) => nth + 1 })
  const dialect = style === 'windows' ? WINDOWS_FILE : COMMENTED
  const plain = plainWords(text)
  const words = plain ? right(plain) : splitAs(text, dialect)
  const lineAt = lineFinder(text)
  if (words._tag === 'Left')
    return left({ fault: words.left.fault, line: lineAt(words.left.offset) })
  const starts = once(() => wordStarts(text, dialect))
  return right({ words: words.right, lineOf: (nth) => lineAt(starts()[nth]!) })
}

export function readResponseFile(
  { path, includer }: Pick<ResponseFile, 'path' | 'includer'>,
  origin: Origin,
  settings: Settings,
): Either<ParseError, { readonly file: ResponseFile; readonly words: ReadonlyArray<string> }> {
  const text = readText(path, origin, settings)
  if (text._tag === 'Left') return text
  const contents = contentsOf(text.right, settings.responseFiles)
  if (contents._tag === 'Left')
    return left(invalidFile(path, origin, contents.left.fault, contents.left.line))
  const { words, lineOf } = contents.right
  return right({
    words,
    file: { path, size: text.right.length, hasAtSign: text.right.includes('@'), lineOf, includer },
  })
}
