/** The tokens that the scanner makes. A run of like options is one token, as a run of operands is. */
import { spread, sum, thread } from '../loops.js'
import type { Entry } from './entry.js'
import type { Scope } from './scope.js'

/** Where the scanner stands after a token. */
export interface State {
  readonly scope: Scope
  /** How many operands there have been, and how many of them came before this scope. */
  readonly seen: number
  readonly base: number
  /** Whether `--`, or a stop, has passed. */
  readonly ended: boolean
}

/** An option with its values, a command, or a whole run of operands. */
export interface Token {
  readonly entry: Entry
  readonly state: State
  readonly index: number
  /** Where its letter stands in a cluster; otherwise 0. */
  readonly offset: number
  /** Its values are the words from `from` up to `to`, less the first `cut` characters of the first. */
  readonly from: number
  readonly cut: number
  /** Also the next word to scan, so it equals `index` in the middle of a cluster. */
  readonly to: number
  /** How many occurrences it stands for, back to back and written alike. The rest describes the last. */
  readonly times: number
}

type Tokens = ReadonlyArray<Token>

export const tokenOf = (
  entry: Entry,
  state: State,
  index: number,
  from: number = index + 1,
  to: number = from,
  offset: number = 0,
  cut: number = 0,
  times: number = 1,
): Token => ({ entry, state, index, offset, from, cut, to, times })

/** One token for both, if `later` differs from `run` only in its place. */
export const merged = (run: Token, later: Token): Token | undefined => {
  if (later.entry !== run.entry) return undefined
  const { entry, state, index, from, to, offset, cut } = later
  const isAlike =
    state === run.state &&
    offset === run.offset &&
    cut === run.cut &&
    to - index === run.to - run.index
  return isAlike ? tokenOf(entry, state, index, from, to, offset, cut, run.times + 1) : undefined
}

export const occurrenceOf = (run: Token, nth: number): Token => {
  const { entry, state, index, from, to, offset, cut, times } = run
  const back = (times - 1 - nth) * (to - index)
  return times > 1 ? tokenOf(entry, state, index - back, from - back, to - back, offset, cut) : run
}

const timesOf = ({ times }: Token): number => times

/** A token for each occurrence. */
export const occurrences = (runs: Tokens): Tokens => spread(runs, timesOf, occurrenceOf)

/** The `nth` of `occurrences`, made on demand: a million at once would swamp the garbage collector. */
export const occurrenceIn = (runs: Tokens): ((nth: number) => Token) => {
  const ends = thread(runs, 0, (end, { times }) => end + times)
  const places = spread(runs, timesOf, (_run, _nth, place) => place)
  return (nth) => occurrenceOf(runs[places[nth]!]!, nth - (ends[places[nth]! - 1] ?? 0))
}

export const countOf = (runs: Tokens): number => sum(runs, timesOf)

export const byPosition = (a: Token, b: Token): number => a.index - b.index || a.offset - b.offset
