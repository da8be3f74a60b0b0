/** Finds the values that follow an option's name. */
import { firstIndex } from '../../prelude/index.js'
import type { OptionNode } from '../../grammar/parser/node.js'
import { type Entry, entryOf } from '../scope/entry.js'
import type { Scope } from '../scope/scope.js'
import { isNegatable } from '../scope/sources.js'
import { scanCommand } from './commands.js'
import { accepts, isOptionWord, operandsEnd, optionsNamed, prefixLength } from './names.js'
import { type NameAt, type State, stopped, type Token, tokenAt, wordsToken } from './token.js'
import { isFileWord, type Scanner } from './words.js'

export const FILE = /* @__PURE__ */ entryOf('file')

/** Whether an optional value takes the word at `index`. */
function takesNext(scanner: Scanner, state: State, entry: Entry, index: number): boolean {
  const { scope } = state
  const { settings } = scanner
  const word = scanner.words[index]!
  if (scope.commandNames.has(word)) return false
  const command = scanCommand(settings, state, index, word)?.entry.kind
  if (entry.takes === 'ifValid')
    return (
      !command &&
      operandsEnd(scanner, scope, index, index + 1) > index &&
      accepts(entry, word, settings)
    )
  const hasPrefix = scope.prefixes.some(
    (each) => each.name !== '' && each.name !== '-' && prefixLength(word, each, settings),
  )
  const isDeclared = entry.fault
    ? isOptionWord(word, scope, settings)
    : hasPrefix || optionsNamed(word, scope, settings).length
  return !isDeclared && command !== 'command'
}

function isEnd({ leaves }: Entry, word: string | undefined): boolean {
  return (leaves[0] as OptionNode).ends.some((end) => end === word)
}

function afterEndWord({ words }: Scanner, entry: Entry, from: number, limit: number): number {
  return firstIndex(words, from, limit - 1, (word) => isEnd(entry, word)) + 1
}

/** The word before which the values end. */
function valuesEnd(scanner: Scanner, state: State, entry: Entry, at: NameAt): number {
  const next = at.index + 1
  if (entry.takes === 'attached' || entry.negated) return next
  // A flag has no values, but a greedy one may take a yes or a no.
  const most = entry.takes === 'ifValid' ? 1 : entry.max
  const limit = Math.min(scanner.words.length, (at.valueStart ? at.index : next) + most)
  if (limit <= next) return next
  switch (entry.takes) {
    case 'always':
      return limit
    case 'operands':
      return operandsEnd(scanner, state.scope, next, limit)
    case 'greedy':
    case 'ifValid':
      return takesNext(scanner, state, entry, next) ? limit : next
    case 'until':
      return afterEndWord(scanner, entry, next, limit)
  }
}

/** Of the options that have no value, only a negatable flag takes `=yes` or `=no`. */
function withSurplus(entry: Entry, { sources }: Scope): Entry {
  const takesIt = (_: unknown, nth: number): boolean =>
    isNegatable(entry.leaves[nth]!, sources.get(entry.leaves[nth]!))
  if (entry.negated || !entry.leaves.some(takesIt)) return { ...entry, fault: 'UnexpectedValue' }
  return entry.leaves.every(takesIt)
    ? entry
    : { ...entry, leaves: entry.leaves.filter(takesIt), slots: entry.slots.filter(takesIt) }
}

/** Marks too few values, or one too many. */
function checked(entry: Entry, values: number, scope: Scope): Entry {
  if (entry.fault) return entry
  if (values < entry.min) return { ...entry, fault: 'MissingValue' }
  return values <= entry.max ? entry : withSurplus(entry, scope)
}

/** The option's word, without its value. */
function withoutValue(word: string, entry: Entry, { letterAt, valueStart }: NameAt): string {
  if (letterAt) return word.slice(0, letterAt + entry.name.length - 1)
  return valueStart ? word.slice(0, valueStart - 1) : word
}

/** The token for an option whose word has no more names in it. */
export function withValues(scanner: Scanner, state: State, entry: Entry, at: NameAt): Token {
  const { words, settings } = scanner
  const to = valuesEnd(scanner, state, entry, at)
  const from = at.valueStart ? at.index : at.index + 1
  const count = to - from
  // The list goes on in a response file, so it is scanned again once that is read.
  if (entry.takes === 'operands' && count < entry.max && isFileWord(scanner, words[to] ?? ''))
    return { ...wordsToken(FILE, state, to, to + 1), index: at.index }
  const stops = entry.stop || settings.stopWhen?.(withoutValue(words[at.index]!, entry, at))
  const isUnended = entry.takes === 'until' && !isEnd(entry, words[to - 1])
  const after = stops ? stopped(state) : state
  return tokenAt(checked(entry, isUnended ? 0 : count, state.scope), after, at, from, to)
}
