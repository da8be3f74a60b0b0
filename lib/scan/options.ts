/** Scans a word that is an option, or a cluster of them. */
import { NONE } from '../loops.js'
import { type Entry, entryOf, type Fault, type Scope } from '../scope/index.js'
import { letterToken, type State, stopped, type Token, wordsToken } from './token.js'
import { withValues } from './values.js'
import { abbreviated, DASH, type Scanner } from './words.js'

/** The entry for a name that is not declared. It may have a value, which is then no operand. */
function refused({ guess }: Scanner, scope: Scope, name: string, fault: Fault): Entry {
  const meant = guess?.(scope, name) ?? { takes: guess ? 'greedy' : 'attached', max: 1 }
  return entryOf('option', { ...meant, name, negated: false, fault })
}

function collected({ words, settings }: Scanner, state: State, index: number): Token {
  const stops = settings.stopWhen?.(words[index]!.split('=', 1)[0]!)
  return wordsToken(state.scope.collector!, stops ? stopped(state) : state, index, index + 1)
}

/** A word that is one name, with or without `=value`. */
function scanWhole(scanner: Scanner, state: State, index: number): Token {
  const { scope } = state
  const word = scanner.words[index]!
  const exact = scope.names.get(word)
  if (exact) return withValues(scanner, state, exact, { index, letterAt: 0, valueStart: 0 })
  const at = { index, letterAt: 0, valueStart: word.indexOf('=', 2) + 1 }
  const name = at.valueStart ? word.slice(0, at.valueStart - 1) : word
  const known = scope.names.get(name)
  if (known) return withValues(scanner, state, known, at)
  const [first, second] = scanner.settings.abbreviations ? abbreviated(scope, name) : NONE
  if (first && !second) return withValues(scanner, state, first, at)
  if (!first && word[0] === '-' && scope.collector) return collected(scanner, state, index)
  const fault = first ? 'AmbiguousOption' : 'UnknownOption'
  return withValues(scanner, state, refused(scanner, scope, name, fault), at)
}

/** One letter of a cluster. */
export function scanLetter(scanner: Scanner, state: State, index: number, letterAt: number): Token {
  const word = scanner.words[index]!
  const letter = word.codePointAt(letterAt)!
  const entry =
    state.scope.letters[letter] ??
    refused(scanner, state.scope, `-${String.fromCodePoint(letter)}`, 'UnknownOption')
  const after = letterAt + entry.name.length - 1
  if (after === word.length)
    return withValues(scanner, state, entry, { index, letterAt, valueStart: 0 })
  if (word[after] === '=')
    return withValues(scanner, state, entry, { index, letterAt, valueStart: after + 1 })
  if (entry.max && !(entry.fault && scanner.guess))
    return withValues(scanner, state, entry, { index, letterAt, valueStart: after })
  return letterToken(entry, entry.stop ? stopped(state) : state, index, letterAt)
}

/** Whether a cluster holds an undeclared letter, before any letter that takes the rest as a value. */
function hasUnknownLetter({ letters }: Scope, word: string): boolean {
  const last = [...word.slice(1)].find((letter) => letters[letter.codePointAt(0)!]?.max !== 0)
  return word[1] === '=' || (!!last && last !== '=' && !letters[last.codePointAt(0)!])
}

export function scanOption(scanner: Scanner, state: State, index: number): Token {
  const { scope } = state
  const word = scanner.words[index]!
  if (word.charCodeAt(0) !== DASH || word.charCodeAt(1) === DASH)
    return scanWhole(scanner, state, index)
  if ((scope.collector || scanner.guess) && hasUnknownLetter(scope, word)) {
    if (scope.collector) return collected(scanner, state, index)
    if (scanner.guess!(scope, word.split('=', 1)[0]!)) return scanWhole(scanner, state, index)
  }
  return scanLetter(scanner, state, index, 1)
}
