/** Finds the option that a word names: whole, in another case, abbreviated, or by a prefix. */
import {
  E,
  firstIndex,
  groupBy,
  iterateToEnd,
  lazyTable,
  memoise,
  NONE,
} from '../../prelude/index.js'
import { inCamelCase } from '../../words/spellings.js'
import { decodeWord } from '../../grammar/value/value.js'
import { claimsIfValid, isKeyed, isParameter, valueFor } from '../../grammar/parser/leaf.js'
import type { OptionNode } from '../../grammar/parser/node.js'
import type { Settings } from '../outcome/settings.js'
import type { Entry } from '../scope/entry.js'
import type { Scope } from '../scope/scope.js'
import { DASH, isDashWord, isFileWord, type Scanner } from './words.js'

type Entries = ReadonlyArray<Entry>

/** Two names of one option are no ambiguity. */
function oneForEachOption(entries: Entries): Entries {
  const isSame = (a: Entry, b: Entry): boolean =>
    a.leaves[0] === b.leaves[0] && a.negated === b.negated
  return entries.filter(
    (entry, index) => index === entries.findIndex((other) => isSame(entry, other)),
  )
}

export function startsWith(word: string, start: string, { ignoreCase }: Settings): boolean {
  return (
    word.startsWith(start) ||
    (!!ignoreCase && word.slice(0, start.length).toLowerCase() === start.toLowerCase())
  )
}

/** What is the same for all the spellings of a name that the settings allow. */
function folded(name: string, { camelCase, ignoreCase }: Settings): string {
  const joined = camelCase ? inCamelCase(name) : name
  return ignoreCase ? joined.toLowerCase() : joined
}

const foldedNames = memoise((_: Scope) => lazyTable<ReadonlyMap<string, Entries>>())

/** The options that have this whole name. */
export function optionsNamed(name: string, scope: Scope, settings: Settings): Entries {
  const exact = scope.names.get(name)
  if (exact || (!settings.ignoreCase && !settings.camelCase)) return exact ? [exact] : NONE
  const table = foldedNames(scope)(`${!settings.camelCase} ${!settings.ignoreCase}`, () =>
    groupBy([...scope.names.values()], (entry) => [folded(entry.name, settings)]),
  )
  return oneForEachOption(table.get(folded(name, settings)) ?? NONE)
}

/** The options that `name` could mean, as a whole name or else as an abbreviation. */
export function optionsMeant(name: string, scope: Scope, settings: Settings): Entries {
  const exact = scope.names.get(name)
  if (exact?.spelling === 'name') return [exact]
  const whole = optionsNamed(name, scope, settings).filter(({ spelling }) => spelling === 'name')
  if (whole.length || !settings.abbreviations || name.length < (name[1] === '-' ? 3 : 2))
    return whole
  const fitting = [...scope.names.values()].filter(
    (entry) =>
      entry.spelling === 'name' &&
      [settings, { ...settings, camelCase: false }].some((each) =>
        folded(entry.name, each).startsWith(folded(name, each)),
      ),
  )
  // The `--header` that `--no-header` implies does not take `--head` away from `--heading`.
  const unimplied = fitting.filter((entry) => !entry.negated || entry.name.startsWith('--no-'))
  return oneForEachOption(unimplied.length ? unimplied : fitting)
}

/** The letter at `letterAt`, with the word's sign. */
export function letterName(word: string, letterAt: number): string {
  const [letter = ''] = word.slice(letterAt, letterAt + 2)
  return word[0] + letter
}

/** The option for the letter at `letterAt`, with the word's sign. */
export function letterIn(
  word: string,
  letterAt: number,
  scope: Scope,
  settings: Settings,
): Entry | undefined {
  const exact = word.charCodeAt(0) === DASH && scope.letters[word.codePointAt(letterAt) ?? 0]
  if (exact) return exact
  const [only, another] = optionsNamed(letterName(word, letterAt), scope, settings)
  return only?.spelling === 'name' && !another ? only : undefined
}

/** The offset of the first letter of a cluster that is no flag, or of its `=`, or its length. */
export function flagsEnd(word: string, scope: Scope, settings: Settings): number {
  return iterateToEnd(1, (at) => {
    const entry = at < word.length ? letterIn(word, at, scope, settings) : undefined
    return entry && !entry.max ? at + entry.name.length - 1 : undefined
  })
}

/** Whether every letter is declared, up to one that takes the rest of the word as its value. */
export function isCluster(word: string, scope: Scope, settings: Settings): boolean {
  if (settings.clusters === false || word.length < 2) return false
  const end = flagsEnd(word, scope, settings)
  return (
    end === word.length || (end > 1 && word[end] === '=') || !!letterIn(word, end, scope, settings)
  )
}

/** A word up to its first `=`. */
export function nameIn(word: string): string {
  const equals = word.indexOf('=', 2)
  return equals < 0 ? word : word.slice(0, equals)
}

export function accepts({ leaves }: Entry, word: string, settings: Settings): boolean {
  return leaves.some(
    (leaf) => isParameter(leaf) && E.isRight(decodeWord(valueFor(leaf, 0), word, settings)),
  )
}

/** How much of the word is that prefix, if it starts with it. */
export function prefixLength(
  word: string,
  { name, leaves }: Entry,
  settings: Settings,
): number | undefined {
  const spellings = settings.camelCase && isKeyed(leaves[0]) ? [name, inCamelCase(name)] : [name]
  return spellings.find((each) => startsWith(word, each, settings))?.length
}

function prefixOf(word: string, { prefixes }: Scope, settings: Settings): Entry | undefined {
  return prefixes.find((entry) => {
    if (prefixLength(word, entry, settings) === undefined) return false
    const isPicky = claimsIfValid(entry.leaves[0] as OptionNode)
    // A lone `-` is an operand.
    return (
      !isPicky ||
      ((word !== entry.name || !word) && accepts(entry, word.slice(entry.name.length), settings))
    )
  })
}

/** The option that a word belongs to by its whole name, with or without `=value`, or else by a prefix. */
export function claimantOf(word: string, scope: Scope, settings: Settings): Entry | undefined {
  const whole = optionsNamed(word, scope, settings)[0]
  if (whole) return whole
  const named = optionsNamed(nameIn(word), scope, settings)[0]
  return named?.spelling === 'name' ? named : prefixOf(word, scope, settings)
}

/** The option that a word like `/out:x` gives a value. */
export function beforeColon(word: string, scope: Scope, settings: Settings): Entry | undefined {
  const colon = word[0] === '/' ? word.indexOf(':', 2) : -1
  const [only, another] = colon < 0 ? NONE : optionsMeant(word.slice(0, colon), scope, settings)
  return !another && (only?.max || only?.leaves[0]?.info.negatable) ? only : undefined
}

/** Whether a word with `+` or `/` is an abbreviation, a cluster, or a name and a colon. Any other is an operand. */
export function isSignedOption(word: string, scope: Scope, settings: Settings): boolean {
  return (
    (word[0] === '+' || word[0] === '/') &&
    (isCluster(word, scope, settings) ||
      optionsMeant(nameIn(word), scope, settings).length > 0 ||
      !!beforeColon(word, scope, settings))
  )
}

export function isOptionWord(word: string, scope: Scope, settings: Settings): boolean {
  return (
    isDashWord(scope, word) ||
    (scope.hasFreeNames &&
      (!!claimantOf(word, scope, settings) || isSignedOption(word, scope, settings)))
  )
}

/** Where the run of operands that starts at the word `from` ends, `to` at the latest. */
export function operandsEnd(scanner: Scanner, scope: Scope, from: number, to: number): number {
  const { words, settings } = scanner
  return firstIndex(
    words,
    from,
    to,
    (word) => isOptionWord(word, scope, settings) || isFileWord(scanner, word),
  )
}
