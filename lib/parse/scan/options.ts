/** Scans a word that is an option, or a cluster of them. */
import { range } from '../../prelude/index.js'
import { isKeyed, isOfKind, isShort } from '../../grammar/parser/leaf.js'
import type { Settings } from '../outcome/settings.js'
import { type Entry, entryOf, type Fault } from '../scope/entry.js'
import type { Scope } from '../scope/scope.js'
import {
  beforeColon,
  claimantOf,
  flagsEnd,
  isCluster,
  isSignedOption,
  letterIn,
  letterName,
  nameIn,
  optionsMeant,
  optionsNamed,
  prefixLength,
} from './names.js'
import { markToken, type State, stopped, type Token, tokenAt, wordsToken } from './token.js'
import { withValues } from './values.js'
import { DASH, type Scanner } from './words.js'

/** The entry for a name that is not declared. It may have a value, which is then no operand. */
function undeclared({ guess }: Scanner, scope: Scope, name: string, fault: Fault): Entry {
  const meant = guess?.(scope, name)
  return meant
    ? { ...meant, name, negated: false, fault }
    : entryOf('option', { name, takes: guess ? 'greedy' : 'attached', max: 1, fault })
}

/** Where the value starts in `-d=x`. With `keepEquals`, the `=` is part of it. */
function afterEquals(equals: number, { leaves: [leaf], name }: Entry): number {
  return leaf?.info.keepEquals && isShort(name) ? equals : equals + 1
}

/** A word that is one name, with or without `=value`. */
function scanWhole(scanner: Scanner, state: State, index: number, word: string): Token {
  const { scope } = state
  const { settings } = scanner
  const exact = scope.names.get(word)
  if (exact) return withValues(scanner, state, exact, { index, letterAt: 0, valueStart: 0 })
  const name = nameIn(word)
  const [first, second] = optionsMeant(name, scope, settings)
  if (!first && word[0] === '-' && scope.collector) {
    const stops = settings.stopWhen?.(word.replace(/=[^]*/, ''))
    return wordsToken(scope.collector, stops ? stopped(state) : state, index, index + 1)
  }
  const fault = first ? 'AmbiguousOption' : 'UnknownOption'
  const entry = first && !second ? first : undeclared(scanner, scope, name, fault)
  const valueStart = name === word ? 0 : afterEquals(name.length, entry)
  const letterAt = valueStart === name.length ? 1 : 0
  return withValues(scanner, state, entry, { index, letterAt, valueStart })
}

/** One letter of a cluster. */
export function scanLetter(
  scanner: Scanner,
  state: State,
  index: number,
  word: string,
  letterAt: number,
): Token {
  const entry =
    letterIn(word, letterAt, state.scope, scanner.settings) ??
    undeclared(scanner, state.scope, letterName(word, letterAt), 'UnknownOption')
  const after = letterAt + entry.name.length - 1
  const at = { index, letterAt, valueStart: 0 }
  if (after === word.length) return withValues(scanner, state, entry, at)
  const isParted = word[after] === '=' || (word[after] === ':' && word[0] === '/' && entry.max > 0)
  const valueStart = isParted ? afterEquals(after, entry) : after
  return isParted || (entry.max && !(entry.fault && scanner.guess))
    ? withValues(scanner, state, entry, { index, letterAt, valueStart })
    : tokenAt(entry, entry.stop ? stopped(state) : state, at, index, index)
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

/** For a word with a space. `- fix it` and `-hello there` are text, unless a letter takes the rest as its value, as in `-m"fix it"`. */
function isSentence(word: string, scope: Scope, settings: Settings): boolean {
  const asksToExit = (at: number): boolean => !!letterIn(word, at, scope, settings)?.exits
  return (
    !isCluster(word, scope, settings) || range(1, flagsEnd(word, scope, settings)).some(asksToExit)
  )
}

/** Whether a word with one sign is read as one name, not letter by letter. */
function isWhole({ settings, guess }: Scanner, scope: Scope, word: string): boolean {
  if (settings.clusters === false) return true
  // The commonest word, one declared letter, needs none of the questions below.
  if (word.length === 2 && word[0] === '-' && scope.letters[word.charCodeAt(1)]) return false
  if (word.length > 2 && lacksDash(word, scope, settings)) return true
  if (word.includes(' ') && isSentence(word, scope, settings)) return true
  // A long name that lacks a dash, a mistyped `-name` and an option to collect are no clusters.
  const mayBeOther = scope.hasFreeNames || scope.collector || guess
  if (!mayBeOther || isCluster(word, scope, settings)) return false
  return scope.hasFreeNames || !!scope.collector || !!guess?.(scope, nameIn(word))
}

/** A word that starts with a sign, and that no free name claims. */
export function scanOption(scanner: Scanner, state: State, index: number, word: string): Token {
  const isLong = word.charCodeAt(1) === DASH || word.charCodeAt(0) > 0x7f
  return isLong || isWhole(scanner, state.scope, word)
    ? scanWhole(scanner, state, index, word)
    : scanLetter(scanner, state, index, word, 1)
}

/** `--define.key` is scanned as an ordinary option of that name. */
function scanKeyed(scanner: Scanner, state: State, index: number, word: string, map: Entry): Token {
  const start = prefixLength(word, map, scanner.settings) ?? 0
  const [key = ''] = word.slice(start).split('=', 1)
  const end = start + key.length
  const entry: Entry = {
    ...map,
    name: map.name + key,
    spelling: 'name',
    takes: 'always',
    min: 1,
    max: 1,
  }
  return withValues(scanner, state, entry, {
    index,
    letterAt: 0,
    valueStart: word[end] ? end + 1 : 0,
  })
}

/** A word in a scope that has names such as `-name`, `+x` or `if=`, if it is an option there. */
export function scanFreeName(
  scanner: Scanner,
  state: State,
  index: number,
  word: string,
): Token | false {
  const { settings } = scanner
  const entry = claimantOf(word, state.scope, settings)
  const named = !entry && beforeColon(word, state.scope, settings)
  if (named) {
    const valueStart = afterEquals(word.indexOf(':', 2), named)
    return withValues(scanner, state, named, {
      index,
      letterAt: valueStart === 2 ? 1 : 0,
      valueStart,
    })
  }
  if (!entry)
    return isSignedOption(word, state.scope, settings) && scanOption(scanner, state, index, word)
  if (entry.spelling === 'name') return scanWhole(scanner, state, index, word)
  if (isKeyed(entry.leaves[0])) return scanKeyed(scanner, state, index, word, entry)
  const after = entry.stop || settings.stopWhen?.(entry.name) ? stopped(state) : state
  return entry.spelling === 'literal'
    ? markToken(entry, after, index)
    : tokenAt(entry, after, { index, letterAt: 0, valueStart: entry.name.length }, index, index + 1)
}
