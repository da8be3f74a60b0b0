/** The tokens that the scanner makes. A run of like options is one token, as a run of operands is. */
import { expandEach, type List, sum } from '../loops.js'
import type { Entry, Scope } from '../scope/index.js'

/** Where the scanner stands after a token. */
export interface State {
  readonly scope: Scope
  /** How many operands there have been, and how many of them came before this scope. */
  readonly seen: number
  readonly base: number
  /** Whether `--`, or a stop, has passed. */
  readonly ended: boolean
}

/** Where an option's name stands. */
export interface NameAt {
  readonly index: number
  /** The offset of its letter in a cluster; otherwise 0. */
  readonly letterAt: number
  /** The offset of a value in the same word; otherwise 0. */
  readonly valueStart: number
}

/** An option with its values, a command, or a whole run of operands. */
export interface Token extends NameAt {
  readonly entry: Entry
  readonly state: State
  /** Its values are the words from `from` up to `to`. */
  readonly from: number
  /** Also the next word to scan, so it equals `index` in the middle of a cluster. */
  readonly to: number
  /** How many occurrences it stands for, back to back and written alike. The rest describes the last. */
  readonly times: number
}

export type Tokens = List<Token>

// Each constructor writes the fields in one order, so that V8 sees one shape of object.

/** An option whose values end before the word `to`. */
export function optionToken(entry: Entry, state: State, at: NameAt, to: number): Token {
  const { index, letterAt, valueStart } = at
  const from = valueStart ? index : index + 1
  return { entry, state, index, letterAt, valueStart, from, to, times: 1 }
}

/** A letter that more letters follow. */
export function letterToken(entry: Entry, state: State, index: number, letterAt: number): Token {
  return { entry, state, index, letterAt, valueStart: 0, from: index, to: index, times: 1 }
}

/** Words that are values, whole: operands, the rest, or an option that is collected. */
export function wordsToken(entry: Entry, state: State, from: number, to: number): Token {
  return { entry, state, index: from, letterAt: 0, valueStart: 0, from, to, times: 1 }
}

/** A word that is a prefix and a value. */
export function prefixedToken(entry: Entry, state: State, index: number): Token {
  return {
    entry,
    state,
    index,
    letterAt: 0,
    valueStart: entry.name.length,
    from: index,
    to: index + 1,
    times: 1,
  }
}

/** One word that has no value: a command, or `--`. */
export function markToken(entry: Entry, state: State, index: number): Token {
  return optionToken(entry, state, { index, letterAt: 0, valueStart: 0 }, index + 1)
}

/** `token`, `words` words earlier, standing for `times` occurrences. */
function shifted(token: Token, words: number, times: number): Token {
  const { entry, state, index, letterAt, valueStart, from, to } = token
  return {
    entry,
    state,
    index: index - words,
    letterAt,
    valueStart,
    from: from - words,
    to: to - words,
    times,
  }
}

/** One token for both, if `later` differs from `run` only in its place. */
export function merged(run: Token, later: Token): Token | undefined {
  const isAlike =
    later.entry === run.entry &&
    later.state === run.state &&
    later.letterAt === run.letterAt &&
    later.valueStart === run.valueStart &&
    later.to - later.index === run.to - run.index
  return isAlike ? shifted(later, 0, run.times + 1) : undefined
}

export function nthOccurrence(run: Token, nth: number): Token {
  return run.times > 1 ? shifted(run, (run.times - 1 - nth) * (run.to - run.index), 1) : run
}

export function timesOf({ times }: Token): number {
  return times
}

/** A token for each occurrence. */
export function eachOccurrence(runs: Tokens): Tokens {
  return expandEach(runs, timesOf, nthOccurrence)
}

export function countOf(runs: Tokens): number {
  return sum(runs, timesOf)
}

/** Whether `--`, or a stop, came before the token at this index. */
export function followsEnd(tokens: Tokens, nth: number): boolean {
  return nth > 0 && tokens.at(nth - 1)!.state.ended
}

export function byPosition(a: Omit<NameAt, 'valueStart'>, b: Omit<NameAt, 'valueStart'>): number {
  return a.index - b.index || a.letterAt - b.letterAt
}

/** `state`, after so many more operands. */
export function afterOperands(
  { scope, seen, base }: State,
  operands: number,
  ended: boolean,
): State {
  return { scope, seen: seen + operands, base, ended }
}

/** `state`, once `--` or a stop has passed. */
export function stopped(state: State): State {
  return afterOperands(state, 0, true)
}
