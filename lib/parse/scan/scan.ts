/** One pass over the words. Each step finds the token at a cursor, and the cursor after it. */
import { unfoldFrom } from '../../prelude/index.js'
import { entryOf } from '../scope/entry.js'
import { operandsBeforeRest } from '../scope/positions.js'
import type { Scope } from '../scope/scope.js'
import { scanCommand } from './commands.js'
import { operandsEnd } from './names.js'
import { scanFreeName, scanLetter, scanOption } from './options.js'
import {
  afterOperands,
  type Cursor,
  endsInsideWord,
  markToken,
  type State,
  stopped,
  type Token,
  type Tokens,
  wordsToken,
} from './token.js'
import { FILE } from './values.js'
import { isDashWord, isFileWord, type Scanner } from './words.js'

const OPERANDS = /* @__PURE__ */ entryOf('operands')
const TERMINATOR = /* @__PURE__ */ entryOf('terminator', { name: '--' })

/** A word that is no option. Where no command or stop can come, a run of them is one token. */
function scanPlain(scanner: Scanner, state: State, index: number, word: string): Token {
  const { words, settings } = scanner
  const { scope, seen, base } = state
  if (!settings.stopWhen && seen - base >= scope.plainAfter) {
    const to = operandsEnd(scanner, scope, index + 1, words.length)
    return wordsToken(OPERANDS, afterOperands(state, to - index, false), index, to)
  }
  const command = scanCommand(settings, state, index, word)
  if (command) return command
  const stops = scope.stops.some(({ at }) => at === seen - base) || !!settings.stopWhen?.(word)
  return wordsToken(OPERANDS, afterOperands(state, 1, stops), index, index + 1)
}

/** The words after `--` or a stop. Some arguments get theirs before `rest` does. */
function scanEnd({ words: { length } }: Scanner, state: State, index: number): Token {
  const { scope, seen, base } = state
  const owed = scope.rest ? operandsBeforeRest(scope) - (seen - base) : Infinity
  if (scope.rest && owed <= 0) return wordsToken(scope.rest, state, index, length)
  const to = Math.min(length, index + owed)
  return wordsToken(OPERANDS, afterOperands(state, to - index, true), index, to)
}

function nextToken(scanner: Scanner, { state, index, letterAt }: Cursor): Token | undefined {
  const word = scanner.words[index]
  if (word === undefined || state.scope.problems.length) return undefined
  if (letterAt) return scanLetter(scanner, state, index, word, letterAt)
  if (state.ended) return scanEnd(scanner, state, index)
  if (word === '--') return markToken(TERMINATOR, stopped(state), index)
  if (isFileWord(scanner, word)) return wordsToken(FILE, state, index, index + 1)
  const free = state.scope.hasFreeNames && scanFreeName(scanner, state, index, word)
  return (
    free || (isDashWord(state.scope, word) ? scanOption : scanPlain)(scanner, state, index, word)
  )
}

/** The scanner halts at a response file, whose words come next. */
function cursorAfter(token: Token): Cursor | undefined {
  const { entry, state, letterAt, to } = token
  if (entry === FILE) return undefined
  return {
    state,
    index: to,
    letterAt: endsInsideWord(token) ? letterAt + entry.name.length - 1 : 0,
  }
}

export function startOf(scope: Scope): Cursor {
  return { state: { scope, seen: 0, base: 0, ended: false }, index: 0, letterAt: 0 }
}

/** The tokens from the cursor on. If it halts at a response file, the last has that word as its value. */
export function scan(scanner: Scanner, cursor: Cursor): Tokens {
  return unfoldFrom(scanner, cursor, nextToken, cursorAfter)
}
