/** Linear-time work on arrays: spreading in a `reduce` would be quadratic. */
import type { Either, NonEmpty } from './fp.js'

/** The empty array, shared. */
export const NONE: ReadonlyArray<never> = /* @__PURE__ */ Object.freeze([])

export function sum<A>(items: ReadonlyArray<A>, size: (item: A, index: number) => number): number {
  return items.reduce((total, item, index) => total + size(item, index), 0)
}

/** The numbers from `from` up to `to`. */
export function range(from: number, to: number): ReadonlyArray<number> {
  const numbers: Array<number> = []
  for (let each = from; each < to; each++) numbers.push(each)
  return numbers
}

/** The indices from `from` up to `to`. */
export interface Span {
  readonly from: number
  readonly to: number
}

/** `items`, with those in the spans changed. Where spans overlap, the last one counts. */
export function mapWithin<A, S extends Span>(
  items: ReadonlyArray<A>,
  spans: ReadonlyArray<S>,
  change: (item: A, span: S) => A,
): ReadonlyArray<A> {
  const changed = items.slice()
  for (const span of spans)
    for (let index = span.from; index < span.to; index++)
      changed[index] = change(items[index]!, span)
  return changed
}

/** Every number in the spans that pass `test`, in order. `count` is how many there are. */
export function numbersIn<S extends Span>(
  spans: ReadonlyArray<S>,
  test: (span: S) => boolean,
  count: number,
): ReadonlyArray<number> {
  const numbers = new Array<number>(count)
  let filled = 0
  for (const span of spans)
    if (test(span)) for (let index = span.from; index < span.to; index++) numbers[filled++] = index
  return numbers
}

/** A `map` in which each step sees the result of the one before. */
export function scanLeft<A, B>(
  items: ReadonlyArray<A>,
  seed: B,
  step: (previous: B, item: A, index: number) => B,
): ReadonlyArray<B> {
  let state = seed
  return items.map((item, index) => (state = step(state, item, index)))
}

/** `flatMap` as a plain loop, which is several times quicker, for paths that a long line goes through. */
export function concatMap<A, B>(
  items: ReadonlyArray<A>,
  expand: (item: A) => ReadonlyArray<B>,
): ReadonlyArray<B> {
  const all: Array<B> = []
  for (const item of items) for (const each of expand(item)) all.push(each)
  return all
}

/** What `pick` gives for each item, where it gives anything. */
export function filterMap<A, B>(
  items: ReadonlyArray<A>,
  pick: (item: A, index: number) => B | false | undefined,
): ReadonlyArray<B> {
  return items.map(pick).filter((each): each is B => each !== undefined && each !== false)
}

/** The first thing that `pick` gives. Later items are not tried. */
export function findMap<A, B>(
  items: ReadonlyArray<A>,
  pick: (item: A) => B | undefined,
): B | undefined {
  return items.reduce<B | undefined>((found, item) => found ?? pick(item), undefined)
}

/** Millions of problems would fill the heap, and say no more than these do. */
export const MAX_LEFTS = 100_000

/** Tries every index below `count`. The rights are whole only when there is no left. */
export function partitionMap<E, A, F>(
  count: number,
  attempt: (index: number) => Either<E, A>,
  describe: (reason: E, index: number) => F,
): { readonly lefts: ReadonlyArray<F>; readonly rights: ReadonlyArray<A> } {
  const lefts: Array<F> = []
  const rights = new Array<A>(count)
  for (let index = 0; index < count; index++) {
    const result = attempt(index)
    if (result._tag === 'Right') rights[index] = result.right
    else if (lefts.push(describe(result.left, index)) >= MAX_LEFTS) break
  }
  return { lefts, rights }
}

/**
 * Cuts `items` into runs, and gives the index at which each starts. A run lasts while `extend`
 * gives a state; an item that not even the `fresh` state takes is a run of its own.
 */
export function chunkStarts<A, S>(
  items: ReadonlyArray<A>,
  fresh: S,
  extend: (state: S, item: A) => S | undefined,
): ReadonlyArray<number> {
  const starts: Array<number> = []
  let state: S | undefined
  items.forEach((item, index) => {
    state = state && extend(state, item)
    if (state) return
    starts.push(index)
    state = extend(fresh, item)
  })
  return starts
}

export function lastIn<A>(items: NonEmpty<A>): A {
  return items[items.length - 1]!
}
