/** Finds the values that follow an option's name. */
import type { OptionNode } from '../parser/index.js'
import { type Entry, entryOf, type Scope } from '../scope/index.js'
import { type NameAt, optionToken, type State, stopped, type Token, wordsToken } from './token.js'
import { isFileWord, isOptionWord, operandsEnd, type Scanner } from './words.js'

export const FILE = /* @__PURE__ */ entryOf('file')

/** Whether a `greedy` option leaves `word` alone. */
function isDeclared(scope: Scope, entry: Entry, word: string): boolean {
  return (
    (entry.fault ? isOptionWord(scope, word) : scope.names.has(word)) ||
    scope.commandNames.has(word)
  )
}

/** The word before which the values end. */
function valuesEnd(scanner: Scanner, scope: Scope, entry: Entry, at: NameAt): number {
  const next = at.index + 1
  if (entry.takes === 'attached') return next
  const limit = Math.min(scanner.words.length, (at.valueStart ? at.index : next) + entry.max)
  if (limit <= next) return next
  switch (entry.takes) {
    case 'any':
      return limit
    case 'operands':
      return operandsEnd(scanner, scope, next, limit)
    case 'greedy':
      return isDeclared(scope, entry, scanner.words[next]!) ? next : limit
  }
}

/** Marks too few values, or one too many. Only a negatable flag takes `=yes` or `=no`. */
function checked(entry: Entry, values: number): Entry {
  if (entry.fault) return entry
  if (values < entry.min) return { ...entry, fault: 'MissingValue' }
  if (values <= entry.max) return entry
  const takesIt = (_: unknown, nth: number): boolean =>
    !!(entry.leaves[nth] as OptionNode).info.negatable
  return entry.leaves.some(takesIt) && !entry.negated
    ? { ...entry, leaves: entry.leaves.filter(takesIt), slots: entry.slots.filter(takesIt) }
    : { ...entry, fault: 'UnexpectedValue' }
}

/** The option's word, without its value. */
function withoutValue(word: string, entry: Entry, { letterAt, valueStart }: NameAt): string {
  if (letterAt) return word.slice(0, letterAt + entry.name.length - 1)
  return valueStart ? word.slice(0, valueStart - 1) : word
}

/** The token for an option whose word has no more names in it. */
export function withValues(scanner: Scanner, state: State, entry: Entry, at: NameAt): Token {
  const { words, settings } = scanner
  const to = valuesEnd(scanner, state.scope, entry, at)
  const count = to - at.index - (at.valueStart ? 0 : 1)
  // The list goes on in a response file, so it is scanned again once that is read.
  if (entry.takes === 'operands' && count < entry.max && isFileWord(scanner, words[to] ?? ''))
    return { ...wordsToken(FILE, state, to, to + 1), index: at.index }
  const stops = entry.stop || settings.stopWhen?.(withoutValue(words[at.index]!, entry, at))
  return optionToken(checked(entry, count), stops ? stopped(state) : state, at, to)
}
