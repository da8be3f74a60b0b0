/** What the reading of one node gives. */
import { concatMap, distinct, filterMap, NONE } from '../../prelude/index.js'
import type { Node } from '../../grammar/parser/node.js'
import type { ParseError, Warning } from '../outcome/errors.js'
import type { Supply } from '../source/stack.js'

/** The operands that a node may take: those from `from` up to `to`. */
export interface Window {
  readonly from: number
  readonly to: number
  /** How far it has to get, for none to be left over. */
  readonly mustReach: number
}

/** An error, or a mark that the scanner has reported the cause already. */
export type ReadError = ParseError | { readonly _tag: 'Reported'; readonly origin?: undefined }

export type ReadErrors = ReadonlyArray<ReadError>

/** What a reading found out on its way. `main` uses it afterwards, and so need not read the line again. */
export type Mark =
  /** A variable or a config key gave a leaf its value. */
  | { readonly _tag: 'Used'; readonly supply: Supply }
  /** Two sources do not go together. If the `ignored` one is used elsewhere, all is well. */
  | { readonly _tag: 'Clash'; readonly warning: Warning; readonly ignored?: string }
  /** A secret as it was decoded, or as its default has it. It took the operands `from` up to `next`. */
  | {
      readonly _tag: 'Secret'
      readonly node: Node
      readonly value: unknown
      readonly from: number
      readonly next: number
    }

/** The value counts only when there are no errors. `next` is the first operand not taken. */
export interface Reading {
  readonly value: unknown
  readonly errors: ReadErrors
  readonly next: number
  readonly marks: ReadonlyArray<Mark>
  /** The strongest branch with a bad variable or config value in a choice that failed. With it, an enclosing choice decides as if the two were one. */
  readonly badSource?: Ranked | undefined
}

/** The window whose operands all have to be taken. */
export function exactly(from: number, to: number): Window {
  return { from, to, mustReach: to }
}

export const NO_OPERANDS: Window = { from: 0, to: 0, mustReach: 0 }

export function success(value: unknown, next: number): Reading {
  return { value, errors: NONE, next, marks: NONE }
}

/** A branch's reading, and the rank of the strongest source that gave it something. */
export interface Ranked {
  readonly reading: Reading
  readonly rank: number
}

export function failure(errors: ReadErrors, next: number): Reading {
  return { value: undefined, errors, next, marks: NONE }
}

/** The reading, with other errors in place of its own. */
export function withErrors(
  reading: Reading,
  errors: ReadErrors,
  next: number = reading.next,
): Reading {
  return { ...reading, errors, next, badSource: errors.length ? reading.badSource : undefined }
}

export function withMarks(reading: Reading, marks: ReadonlyArray<Mark>): Reading {
  return marks.length ? { ...reading, marks: [...reading.marks, ...marks] } : reading
}

function isBare({ errors, marks }: Reading): boolean {
  return errors.length + marks.length === 0
}

export function strongest<R extends Ranked>(all: ReadonlyArray<R>): R | undefined {
  return all.toSorted((a, b) => b.rank - a.rank)[0]
}

/** One reading for several. A parser that is used twice is still wrong only once. */
export function combined(readings: ReadonlyArray<Reading>, value: unknown, next: number): Reading {
  if (readings.every(isBare)) return success(value, next)
  return {
    value,
    errors: distinct(concatMap(readings, (each) => each.errors)),
    next,
    marks: distinct(concatMap(readings, (each) => each.marks)),
    badSource: strongest(filterMap(readings, (each) => each.badSource)),
  }
}

export function valueIn({ value }: Reading): unknown {
  return value
}

export function hasErrors({ errors }: Reading): boolean {
  return errors.length > 0
}
