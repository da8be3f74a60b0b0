/** What the reading of one node gives. */
import { concatMap, distinct, NONE } from '../loops.js'
import type { Errors } from '../outcome/index.js'

/** The operands that a node may take, and how far it must get for none to be left over. */
export interface Window {
  readonly from: number
  readonly to: number
  readonly must: number
}

/** The value counts only when there are no errors. `next` is the first operand not taken. */
export interface Reading {
  readonly value: unknown
  readonly errors: Errors
  readonly next: number
}

export const NO_OPERANDS: Window = { from: 0, to: 0, must: 0 }

export function success(value: unknown, next: number): Reading {
  return { value, errors: NONE, next }
}

export function failure(errors: Errors, next: number): Reading {
  return { value: undefined, errors, next }
}

export function valueIn({ value }: Reading): unknown {
  return value
}

export function hasErrors({ errors }: Reading): boolean {
  return errors.length > 0
}

/** The errors of several readings. A parser that is used twice is still wrong only once. */
export function errorsOf(readings: ReadonlyArray<Reading>): Errors {
  return readings.some(hasErrors) ? distinct(concatMap(readings, ({ errors }) => errors)) : NONE
}
