/** Expands `@file` words. The scanner says which are live, so a value or a word after `--` never is. */
import type { Either } from 'fp-ts/lib/Either.js'
import { iterate, iterateToEnd, NONE, scanLeft } from '../loops.js'
import {
  commented,
  folderOf,
  left,
  resolvePath,
  right,
  type Word,
  wordsOf,
} from '../value/index.js'
import type { Errors, ParseError, Settings } from '../outcome/index.js'
import { type Line, originAt, type Source } from './line.js'
import { resumeAt, scan } from './scan.js'
import { invalidFile, lineAt, MAX_FILE_NESTING, MAX_FILE_SIZE, readText } from './text-file.js'
import type { Tokens } from './token.js'

/** Files that name each other many times over could otherwise grow a line without end. */
const MAX_FILES = 1000

interface Progress {
  readonly line: Line
  readonly tokens: Tokens
  readonly faults: Errors
  readonly files: number
  readonly size: number
}

/** The words of one line share a source. `end` is the offset of the line's break. */
function sourcesOf(
  words: ReadonlyArray<Word>,
  text: string,
  file: string,
  from: Source | undefined,
): ReadonlyArray<Source> {
  return scanLeft(words, { file, line: 0, from, end: -1 }, (before, { offset }) => {
    if (offset <= before.end) return before
    const line = before.line + lineAt(text.slice(before.end + 1, offset), Infinity)
    const end = text.indexOf('\n', offset)
    return { file, line, from, end: end < 0 ? text.length : end }
  })
}

function load(
  { line, files, size }: Progress,
  index: number,
  settings: Settings,
): Either<ParseError, Line & { size: number }> {
  const from = line.sources[index]
  const origin = originAt(line, index)
  const file = resolvePath(origin.word.replace(/^@(\.\/(?=[^~/]))?/, ''), {
    ...settings,
    cwd: from ? folderOf(from.file) : settings.cwd,
  })
  const chain = from ? iterate(from, (source) => source.from) : NONE
  if (chain.some((source) => source.file === file))
    return left(invalidFile(file, origin, 'it includes itself'))
  const excess =
    chain.length >= MAX_FILE_NESTING
      ? `are nested more than ${MAX_FILE_NESTING} deep`
      : files >= MAX_FILES
        ? `number more than ${MAX_FILES}`
        : size > MAX_FILE_SIZE && 'hold more than 16 MiB together'
  if (excess) return left({ _tag: 'LimitExceeded', message: `response files ${excess}`, origin })
  const loaded = readText(file, origin, settings.files)
  if (loaded._tag === 'Left') return loaded
  const text = loaded.right
  const words = wordsOf(text, commented())
  if (words._tag === 'Left')
    return left(invalidFile(file, origin, words.left.message, lineAt(text, words.left.offset)))
  const sources = sourcesOf(words.right, text, file, from)
  return right({ words: words.right.map((word) => word.text), sources, size: text.length })
}

function splice<A>(
  all: ReadonlyArray<A>,
  index: number,
  items: ReadonlyArray<A>,
): ReadonlyArray<A> {
  return all.slice(0, index).concat(items, all.slice(index + 1))
}

/** Takes in the file that the scanner halted at, if it did, and scans on. */
function expand(at: Progress, settings: Settings): Progress | undefined {
  const halt = at.tokens.at(-1)
  if (halt?.entry.kind !== 'file') return undefined
  const { from: index, state } = halt
  const before = at.tokens.slice(0, -1)
  const files = at.files + 1
  const loaded = load(at, index, settings)
  if (loaded._tag === 'Left') {
    const hopeless = loaded.left._tag === 'LimitExceeded'
    const job = { words: at.line.words, settings: { ...settings, responseFiles: !hopeless } }
    const after = scan(job, resumeAt(state, index + 1))
    return { ...at, files, tokens: before.concat(after), faults: [...at.faults, loaded.left] }
  }
  const words = splice(at.line.words, index, loaded.right.words)
  const line = { words, sources: splice(at.line.sources, index, loaded.right.sources) }
  const after = scan({ words, settings }, resumeAt(state, halt.index))
  return { ...at, line, files, tokens: before.concat(after), size: at.size + loaded.right.size }
}

/** Takes in each response file that the scanner halts at. */
export function withResponseFiles(
  words: ReadonlyArray<string>,
  tokens: Tokens,
  settings: Settings,
): Progress {
  const line = { words, sources: words.map(() => undefined) }
  return iterateToEnd<Progress>({ line, tokens, faults: NONE, files: 0, size: 0 }, (at) =>
    expand(at, settings),
  )
}
