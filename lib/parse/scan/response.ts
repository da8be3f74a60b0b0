/** Expands `@file` words. The scanner says which are live, so a value or a word after `--` never is. */
import { E, iterate, iterateToEnd, mapWithin, NONE, pipe } from '../../prelude/index.js'
import { type Phrase, phrase } from '../../words/phrase.js'
import { folderOf, resolvePath, whyNoHome } from '../../grammar/value/files.js'
import type { Errors } from '../outcome/errors.js'
import type { RunSettings, Settings } from '../outcome/settings.js'
import { including, type Line, originAt, stretchAt } from './line.js'
import { type Included, readResponseFile } from './response-file.js'
import { scan } from './scan.js'
import {
  invalidFile,
  limitExceeded,
  MAX_FILE_NESTING,
  MAX_FILE_SIZE,
  MAX_FILES,
} from './text-file.js'
import { followsEnd, type Token, type Tokens } from './token.js'

interface Expansion {
  readonly line: Line
  /** The tokens before each file that was met, and those since the last. */
  readonly earlier: ReadonlyArray<Tokens>
  readonly tokens: Tokens
  readonly errors: Errors
  /** How much the files held. */
  readonly size: number
}

function excessOf({ earlier, size }: Expansion, depth: number): Phrase | undefined {
  if (depth >= MAX_FILE_NESTING) return phrase('filesTooDeep', MAX_FILE_NESTING)
  if (earlier.length >= MAX_FILES) return phrase('tooManyFiles', MAX_FILES)
  return size > MAX_FILE_SIZE ? phrase('filesTooLarge') : undefined
}

function fileAt(at: Expansion, index: number, settings: RunSettings): Included {
  const includer = stretchAt(at.line, index)?.file
  const origin = originAt(at.line, index)
  const named = origin.word.replace(/^@(\.\/(?=[^~/]))?/, '')
  const noHome = whyNoHome(named, settings)
  if (noHome) return E.left(invalidFile(named, origin, noHome))
  const cwd = includer ? folderOf(includer.path) : (settings.start ?? settings).cwd
  const file = resolvePath(named, { ...settings, cwd })
  const includers = includer ? iterate(includer, (each) => each.includer) : NONE
  if (includers.some((each) => each.path === file))
    return E.left(invalidFile(file, origin, phrase('includesItself')))
  const excess = excessOf(at, includers.length)
  return excess
    ? E.left(limitExceeded(excess, origin))
    : readResponseFile({ path: file, includer }, origin, settings)
}

/** Takes in the file that the scanner halted at, if it did, and scans on. */
function expand(at: Expansion, settings: Settings): Expansion | undefined {
  const halt = at.tokens.at(-1)
  if (halt?.entry.kind !== 'file') return undefined
  const earlier = [...at.earlier, at.tokens.slice(0, -1)]
  const scanOn = ({ words }: Line, index: number, from: Settings): Tokens =>
    scan({ words, settings: from }, { state: halt.state, index, letterAt: 0 })
  return pipe(
    fileAt(at, halt.from, settings),
    E.match(
      (error) => {
        const responseFiles = error._tag !== 'LimitExceeded'
        const tokens = scanOn(at.line, halt.to, { ...settings, responseFiles })
        return { ...at, earlier, tokens, errors: [...at.errors, error] }
      },
      ([file, words]) => {
        const line = including(at.line, halt.from, file, words)
        const tokens = scanOn(line, halt.index, settings)
        return { ...at, line, earlier, tokens, size: at.size + file.size }
      },
    ),
  )
}

function isEscaped(word: string): boolean {
  return word[0] === '@' && word[1] === '@'
}

/** `@@x` is the word `@x`, wherever `@x` would have named a file. */
function unescaped(line: Line, tokens: Tokens): Line {
  const isLive = ({ entry }: Token, nth: number): boolean =>
    (entry.kind === 'operands' && !followsEnd(tokens, nth)) || entry.takes === 'operands'
  const live = tokens.filter(isLive)
  return {
    ...line,
    words: mapWithin(line.words, live, (word) => (isEscaped(word) ? word.slice(1) : word)),
  }
}

/** Takes in each response file that the scanner halts at. */
export function withResponseFiles(
  start: Line,
  scanned: Tokens,
  settings: Settings,
): Pick<Expansion, 'line' | 'tokens' | 'errors'> {
  const first: Expansion = { line: start, earlier: NONE, tokens: scanned, errors: NONE, size: 0 }
  const { line, earlier, errors, ...last } = iterateToEnd(first, (at) => expand(at, settings))
  const tokens = (NONE as Tokens).concat(...earlier, last.tokens)
  const mayEscape = start.words.some(isEscaped) || line.stretches.some(({ file }) => file.hasAtSign)
  return { line: mayEscape ? unescaped(line, tokens) : line, tokens, errors }
}
