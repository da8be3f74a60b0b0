/** The tokens that the scanner makes. */
import type { Entry } from '../scope/entry.js'
import type { Scope } from '../scope/scope.js'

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
  /** Also the first word that it does not use up. */
  readonly to: number
}

export type Tokens = ReadonlyArray<Token>

/** Where the scanner goes on: at the start of a word, or with `letterAt` at a letter inside a cluster. */
export interface Cursor {
  readonly state: State
  readonly index: number
  readonly letterAt: number
}

/** Whether more letters of its cluster follow. */
export function endsInsideWord({ index, to }: Token): boolean {
  return to === index
}

/** Every token is made here, so that V8 sees one shape of object. */
export function tokenAt(entry: Entry, state: State, at: NameAt, from: number, to: number): Token {
  const { index, letterAt, valueStart } = at
  return { entry, state, index, letterAt, valueStart, from, to }
}

/** Words that are values, whole: operands, the rest, or an option that is collected. */
export function wordsToken(entry: Entry, state: State, from: number, to: number): Token {
  return tokenAt(entry, state, { index: from, letterAt: 0, valueStart: 0 }, from, to)
}

/** One word that has no value: a command, or `--`. */
export function markToken(entry: Entry, state: State, index: number): Token {
  return tokenAt(entry, state, { index, letterAt: 0, valueStart: 0 }, index + 1, index + 1)
}

/** Whether `--`, or a stop, came before the token at this index. */
export function followsEnd(tokens: Tokens, nth: number): boolean {
  return !!tokens[nth - 1]?.state.ended
}

export function byPosition(a: Omit<NameAt, 'valueStart'>, b: Omit<NameAt, 'valueStart'>): number {
  return a.index - b.index || a.letterAt - b.letterAt
}

/** `state`, after so many more operands. */
export function afterOperands(state: State, operands: number, ended: boolean): State {
  return { scope: state.scope, seen: state.seen + operands, base: state.base, ended }
}

/** `state`, once `--` or a stop has passed. */
export function stopped(state: State): State {
  return afterOperands(state, 0, true)
}
