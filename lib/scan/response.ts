/** Expands `@file` words. The scanner says which are live, so a value or a word after `--` never is. */
import { iterate, iterateToEnd, joined, mapWithin, NONE } from '../loops.js'
import { type Phrase, phrase } from '../wording/index.js'
import { folderOf, homeProblem, left, resolvePath } from '../value/index.js'
import type { Errors, Settings } from '../outcome/index.js'
import { including, type Line, originAt, stretchAt } from './line.js'
import { heldLeg, type Leg, scanLeg } from './pages.js'
import { readResponseFile } from './response-file.js'
import { resumeAt } from './scan.js'
import { invalidFile, limitExceeded, MAX_FILE_NESTING, MAX_FILE_SIZE } from './text-file.js'
import { eachOccurrence, followsEnd, type Token, type Tokens } from './token.js'

/** Files that name each other many times over could otherwise grow a line without end. */
const MAX_FILES = 1000

interface Expansion {
  readonly line: Line
  /** The legs that halted at a file, and the one after them. */
  readonly earlier: ReadonlyArray<Leg>
  readonly leg: Leg
  readonly errors: Errors
  /** How much the files held. */
  readonly size: number
}

function excessOf({ earlier, size }: Expansion, depth: number): Phrase | undefined {
  if (depth >= MAX_FILE_NESTING)
    return phrase(
      'filesTooDeep',
      `response files are nested more than ${MAX_FILE_NESTING} deep`,
      MAX_FILE_NESTING,
    )
  if (earlier.length >= MAX_FILES)
    return phrase('tooManyFiles', `response files number more than ${MAX_FILES}`, MAX_FILES)
  return size > MAX_FILE_SIZE
    ? phrase('filesTooLarge', 'response files hold more than 16 MiB together')
    : undefined
}

function fileAt(
  at: Expansion,
  index: number,
  settings: Settings,
): ReturnType<typeof readResponseFile> {
  const includer = stretchAt(at.line, index)?.file
  const origin = originAt(at.line, index)
  const named = origin.word.replace(/^@(\.\/(?=[^~/]))?/, '')
  const noHome = homeProblem(named, settings)
  if (noHome) return left(invalidFile(named, origin, noHome))
  const file = resolvePath(named, {
    ...settings,
    cwd: includer ? folderOf(includer.path) : settings.cwd,
  })
  const includers = includer ? iterate(includer, (each) => each.includer) : NONE
  if (includers.some((each) => each.path === file))
    return left(invalidFile(file, origin, phrase('includesItself', 'it includes itself')))
  const excess = excessOf(at, includers.length)
  return excess
    ? left(limitExceeded(excess, origin))
    : readResponseFile({ path: file, includer }, origin, settings)
}

/** Takes in the file that the scanner halted at, if it did, and scans on. */
function expand(at: Expansion, settings: Settings): Expansion | undefined {
  const halt = at.leg.last
  if (halt?.entry.kind !== 'file') return undefined
  const { from: index, state } = halt
  const earlier = [...at.earlier, at.leg]
  const loaded = fileAt(at, index, settings)
  if (loaded._tag === 'Left') {
    const responseFiles = loaded.left._tag !== 'LimitExceeded'
    const leg = scanLeg(at.line, { ...settings, responseFiles }, resumeAt(state, index + 1))
    return { ...at, earlier, leg, errors: [...at.errors, loaded.left] }
  }
  const { file, words } = loaded.right
  const line = including(at.line, index, file, words)
  const leg = scanLeg(line, settings, resumeAt(state, halt.index))
  return { ...at, line, earlier, leg, size: at.size + file.size }
}

function isEscaped(word: string): boolean {
  return word[0] === '@' && word[1] === '@'
}

/** `@@x` is the word `@x`, wherever `@x` would have named a file. */
function unescaped(line: Line, tokens: Tokens): Line {
  const isLive = ({ entry }: Token, nth: number): boolean =>
    (entry.kind === 'operands' && !followsEnd(tokens, nth)) || entry.takes === 'operands'
  const live = eachOccurrence(tokens.filter(isLive))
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
): Pick<Expansion, 'line' | 'errors'> & { readonly tokens: Tokens } {
  const first: Expansion = {
    line: start,
    earlier: NONE,
    leg: heldLeg(scanned),
    errors: NONE,
    size: 0,
  }
  const { line, earlier, leg, errors } = iterateToEnd(first, (at) => expand(at, settings))
  const beforeHalts = earlier
    .map(({ tokensIn }) => tokensIn(line.words))
    .map((all) => all.slice(0, all.length - 1))
  const tokens = joined([...beforeHalts, leg.tokensIn(line.words)])
  const mayEscape =
    start.words.some(isEscaped) || line.stretches.some(({ file }) => file?.hasAtSign)
  return { line: mayEscape ? unescaped(line, tokens) : line, tokens, errors }
}
