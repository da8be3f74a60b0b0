/** Scans a word that is an option, or a cluster of them. */
import { isOfKind, isShort } from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import { type Entry, entryOf, type Fault, type Scope } from '../scope/index.js'
import {
  claimantOf,
  flagsEnd,
  isCluster,
  isSignedOption,
  letterIn,
  nameIn,
  optionsMeant,
  optionsNamed,
} from './names.js'
import {
  letterToken,
  markToken,
  prefixedToken,
  type State,
  stopped,
  type Token,
  wordsToken,
} from './token.js'
import { withValues } from './values.js'
import { DASH, type Scanner } from './words.js'

/** The entry for a name that is not declared. It may have a value, which is then no operand. */
function refused({ guess }: Scanner, scope: Scope, name: string, fault: Fault): Entry {
  const meant = guess?.(scope, name)
  return meant
    ? { ...meant, name, negated: false, fault }
    : entryOf('option', { name, takes: guess ? 'greedy' : 'attached', max: 1, fault })
}

function collected({ words, settings }: Scanner, state: State, index: number): Token {
  const stops = settings.stopWhen?.(words[index]!.split('=', 1)[0]!)
  return wordsToken(state.scope.collector!, stops ? stopped(state) : state, index, index + 1)
}

/** Where the value starts in `-d=x`. With `keepEquals`, the `=` is part of it. */
function afterEquals(equals: number, { leaves: [leaf], name }: Entry): number {
  return leaf?._tag === 'Option' && leaf.info.keepEquals && isShort(name) ? equals : equals + 1
}

/** A word that is one name, with or without `=value`. */
function scanWhole(scanner: Scanner, state: State, index: number): Token {
  const { scope } = state
  const word = scanner.words[index]!
  const exact = scope.names.get(word)
  if (exact) return withValues(scanner, state, exact, { index, letterAt: 0, valueStart: 0 })
  const name = nameIn(word)
  const [first, second] = optionsMeant(name, scope, scanner.settings)
  if (!first && word[0] === '-' && scope.collector) return collected(scanner, state, index)
  const entry =
    first && !second
      ? first
      : refused(scanner, scope, name, first ? 'AmbiguousOption' : 'UnknownOption')
  const valueStart = name === word ? 0 : afterEquals(name.length, entry)
  return withValues(scanner, state, entry, {
    index,
    letterAt: valueStart === name.length ? 1 : 0,
    valueStart,
  })
}

/** One letter of a cluster. */
export function scanLetter(scanner: Scanner, state: State, index: number, letterAt: number): Token {
  const word = scanner.words[index]!
  const entry =
    letterIn(word, letterAt, state.scope, scanner.settings) ??
    refused(
      scanner,
      state.scope,
      word[0] + String.fromCodePoint(word.codePointAt(letterAt)!),
      'UnknownOption',
    )
  const after = letterAt + entry.name.length - 1
  if (after === word.length)
    return withValues(scanner, state, entry, { index, letterAt, valueStart: 0 })
  if (word[after] === '=')
    return withValues(scanner, state, entry, {
      index,
      letterAt,
      valueStart: afterEquals(after, entry),
    })
  if (entry.max && !(entry.fault && scanner.guess))
    return withValues(scanner, state, entry, { index, letterAt, valueStart: after })
  return letterToken(entry, entry.stop ? stopped(state) : state, index, letterAt)
}

/** Whether it is a long name that lacks a dash, as `-amend` is, and would be misread as a cluster. */
function lacksDash(word: string, scope: Scope, settings: Settings): boolean {
  if (flagsEnd(word, scope, settings) === word.length) return false
  const [long] = optionsNamed(`-${nameIn(word)}`, scope, settings)
  if (!long || isShort(nameIn(word))) return false
  // `-help` starts with `-h`, so it asks for help anyway.
  return !(
    isOfKind(long.leaves[0], 'help') &&
    letterIn(word, 1, scope, settings)?.leaves[0] === long.leaves[0]
  )
}

/** Whether a word with one sign is read as one name, not letter by letter. */
function isWhole({ settings, guess }: Scanner, scope: Scope, word: string): boolean {
  if (settings.clusters === false) return true
  if (word.length > 2 && lacksDash(word, scope, settings)) return true
  // A long name that lacks a dash, a mistyped `-name` and an option to collect are no clusters.
  const mayBeOther = scope.hasFreeNames || scope.collector || guess
  if (!mayBeOther || isCluster(word, scope, settings)) return false
  return scope.hasFreeNames || !!scope.collector || !!guess?.(scope, nameIn(word))
}

/** A word that starts with a sign, and that no free name claims. */
export function scanOption(scanner: Scanner, state: State, index: number): Token {
  const word = scanner.words[index]!
  const isLong = word.charCodeAt(1) === DASH || word.charCodeAt(0) > 0x7f
  return isLong || isWhole(scanner, state.scope, word)
    ? scanWhole(scanner, state, index)
    : scanLetter(scanner, state, index, 1)
}

/** A word in a scope that has names such as `-name`, `+x` or `if=`, if it is an option there. */
export function scanFreeName(scanner: Scanner, state: State, index: number): Token | undefined {
  const { words, settings } = scanner
  const entry = claimantOf(words[index]!, state.scope, settings)
  if (!entry)
    return isSignedOption(words[index]!, state.scope, settings)
      ? scanOption(scanner, state, index)
      : undefined
  if (entry.spelling === 'name') return scanWhole(scanner, state, index)
  const after = entry.stop || settings.stopWhen?.(entry.name) ? stopped(state) : state
  return entry.spelling === 'literal'
    ? markToken(entry, after, index)
    : prefixedToken(entry, after, index)
}
