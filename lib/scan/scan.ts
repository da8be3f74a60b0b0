/** One pass over the words. Each token carries all that is needed to find the next. */
import { unfoldRuns } from '../loops.js'
import { entryOf, type Scope } from '../scope/index.js'
import { scanCommand } from './commands.js'
import { operandsEnd } from './names.js'
import { scanFreeName, scanLetter, scanOption } from './options.js'
import {
  afterOperands,
  markToken,
  merged,
  type State,
  stopped,
  type Token,
  wordsToken,
} from './token.js'
import { FILE } from './values.js'
import { isDashWord, isFileWord, type Scanner } from './words.js'

const OPERANDS = /* @__PURE__ */ entryOf('operands')
const TERMINATOR = /* @__PURE__ */ entryOf('terminator', { name: '--' })

/** A word that is no option. Where no command or stop can come, a run of them is one token. */
function scanPlain(scanner: Scanner, state: State, index: number): Token {
  const { words, settings } = scanner
  const { scope, seen, base } = state
  if (!settings.stopWhen && seen - base >= scope.plainAfter) {
    const to = operandsEnd(scanner, scope, index + 1, words.length)
    return wordsToken(OPERANDS, afterOperands(state, to - index, false), index, to)
  }
  const command = scanCommand(scanner, state, index)
  if (command) return command
  const stops =
    scope.stops.some(({ at }) => at === seen - base) || !!settings.stopWhen?.(words[index]!)
  return wordsToken(OPERANDS, afterOperands(state, 1, stops), index, index + 1)
}

/** The words after `--` or a stop. A required `stop` argument gets its word before `rest` does. */
function scanEnd({ words: { length } }: Scanner, state: State, index: number): Token {
  const { scope, seen, base } = state
  const stop = scope.stops.find(({ isRequired }) => isRequired)
  const owed = scope.rest ? (stop ? stop.at + 1 : 0) - (seen - base) : Infinity
  if (owed <= 0) return wordsToken(scope.rest!, state, index, length)
  const to = Math.min(length, index + owed)
  return wordsToken(OPERANDS, afterOperands(state, to - index, true), index, to)
}

function nextToken(
  scanner: Scanner,
  { entry, state, index, letterAt, to }: Token,
): Token | undefined {
  if (to === index) return scanLetter(scanner, state, index, letterAt + entry.name.length - 1)
  if (to >= scanner.words.length || entry === FILE || state.scope.problems.length) return undefined
  if (state.ended) return scanEnd(scanner, state, to)
  const word = scanner.words[to]!
  if (word === '--') return markToken(TERMINATOR, stopped(state), to)
  if (isFileWord(scanner, word)) return wordsToken(FILE, state, to, to + 1)
  const free = state.scope.hasFreeNames && scanFreeName(scanner, state, to)
  return (
    free ||
    (isDashWord(state.scope, word) ? scanOption(scanner, state, to) : scanPlain(scanner, state, to))
  )
}

/** A token for the scanner to go on from, at word `index`. */
export function resumeAt(state: State, index: number): Token {
  return markToken(OPERANDS, state, index - 1)
}

export function startOf(scope: Scope): Token {
  return resumeAt({ scope, seen: 0, base: 0, ended: false }, 0)
}

/** The tokens after `previous`. It halts at a response file, with a token whose one value is that word. */
export function scan(
  scanner: Scanner,
  previous: Token,
  most: number = Infinity,
): ReadonlyArray<Token> {
  return unfoldRuns(scanner, previous, nextToken, merged, most)
}
