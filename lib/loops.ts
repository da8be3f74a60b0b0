/**
 * Generic linear-time iteration. This is the only pure module that may loop and assign: each
 * helper fills a private buffer and hands it over finished.
 */
import type { Either } from 'fp-ts/lib/Either.js'

/** Everything that follows `seed`, until `next` gives nothing. */
export const unfold = <A>(seed: A, next: (previous: A) => A | undefined): ReadonlyArray<A> => {
  const items: Array<A> = []
  for (let item = next(seed); item !== undefined; item = next(item)) items.push(item)
  return items
}

/** `unfold`, where `merge` may make one item of two neighbours. `next` is handed `context`. */
export const unfoldRuns = <C, A extends object>(
  context: C,
  seed: A,
  next: (context: C, previous: A) => A | undefined,
  merge: (earlier: A, later: A) => A | undefined,
): ReadonlyArray<A> => {
  const items: Array<A> = []
  for (let last = seed, item; (item = next(context, last)) !== undefined;) {
    const both = last === seed ? undefined : merge(last, item)
    if (both === undefined) items.push((last = item))
    else items[items.length - 1] = last = both
  }
  return items
}

/** `seed`, and everything that follows it. */
export const iterate = <A>(seed: A, next: (previous: A) => A | undefined): ReadonlyArray<A> => [
  seed,
  ...unfold(seed, next),
]

/** The last item of `iterate`, without keeping the ones between. */
export const settle = <A>(seed: A, next: (previous: A) => A | undefined): A => {
  let last = seed
  for (let item = next(seed); item !== undefined; item = next(item)) last = item
  return last
}

/** The first index in `[from, to)` that passes `test`, or `to`. */
export const firstIndex = (from: number, to: number, test: (index: number) => boolean): number => {
  let index = from
  while (index < to && !test(index)) index++
  return Math.min(index, to)
}

export const sum = <A>(
  items: ReadonlyArray<A>,
  size: (item: A, index: number) => number,
): number => {
  let total = 0
  for (let index = 0; index < items.length; index++) total += size(items[index]!, index)
  return total
}

/** Makes `sizeOf(item)` results of each item, in one array. `place` is the item's index. */
export const spread = <A, B>(
  items: ReadonlyArray<A>,
  sizeOf: (item: A) => number,
  make: (item: A, nth: number, place: number) => B,
): ReadonlyArray<B> => {
  const all = new Array<B>(sum(items, sizeOf))
  for (let place = 0, filled = 0; place < items.length; place++) {
    const item = items[place]!
    for (let nth = 0, size = sizeOf(item); nth < size; nth++) all[filled++] = make(item, nth, place)
  }
  return all
}

/** The numbers from `from` up to `to`. */
export const range = (from: number, to: number): ReadonlyArray<number> =>
  Array.from({ length: to - from }, (_, nth) => from + nth)

/**
 * Every number in the ranges that pass `test`, in order. `count` is how many there are. A `filter`
 * and a `spread` would do the same, but slow every short parse.
 */
export const numbersIn = <R extends { readonly from: number; readonly to: number }>(
  ranges: ReadonlyArray<R>,
  test: (range: R) => boolean,
  count: number,
): ReadonlyArray<number> => {
  const numbers = new Array<number>(count)
  for (let index = 0, filled = 0; filled < count; index++) {
    const range = ranges[index]!
    if (test(range)) for (let n = range.from; n < range.to; n++) numbers[filled++] = n
  }
  return numbers
}

/** A `map` in which each step sees the result of the one before. */
export const thread = <A, B>(
  items: ReadonlyArray<A>,
  seed: B,
  step: (previous: B, item: A, index: number) => B,
): ReadonlyArray<B> => {
  let state = seed
  return items.map((item, index) => (state = step(state, item, index)))
}

/** `flatMap` as a plain loop, for paths that a long line goes through. */
export const concatMap = <A, B>(
  items: ReadonlyArray<A>,
  expand: (item: A) => ReadonlyArray<B>,
): ReadonlyArray<B> => {
  const all: Array<B> = []
  for (let index = 0; index < items.length; index++) {
    const some = expand(items[index]!)
    for (let nth = 0; nth < some.length; nth++) all.push(some[nth]!)
  }
  return all
}

/** Tries every index below `count`. The rights are whole only when there is no left. */
export const traverse = <E, A, F>(
  count: number,
  attempt: (index: number) => Either<E, A>,
  describe: (problem: E, index: number) => F,
): { readonly lefts: ReadonlyArray<F>; readonly rights: ReadonlyArray<A> } => {
  const lefts: Array<F> = []
  const rights = new Array<A>(count)
  for (let index = 0; index < count; index++) {
    const result = attempt(index)
    if (result._tag === 'Right') rights[index] = result.right
    else lefts.push(describe(result.left, index))
  }
  return { lefts, rights }
}

/** Makes `count` items and gives the value of each, but holds on only to those that `keep` picks. */
export const sift = <A, B>(
  count: number,
  make: (index: number) => A,
  valueOf: (item: A) => B,
  keep: (item: A, index: number) => boolean,
): { readonly values: ReadonlyArray<B>; readonly kept: ReadonlyArray<A> } => {
  const values = new Array<B>(count)
  const kept: Array<A> = []
  for (let index = 0; index < count; index++) {
    const item = make(index)
    values[index] = valueOf(item)
    if (keep(item, index)) kept.push(item)
  }
  return { values, kept }
}

/** Files each item, once, under every one of its keys, keeping the order. */
export const bucket = <K, A>(
  items: ReadonlyArray<A>,
  keysOf: (item: A) => ReadonlyArray<K>,
): ReadonlyMap<K, ReadonlyArray<A>> => {
  const buckets = new Map<K, Array<A>>()
  for (let index = 0; index < items.length; index++) {
    const item = items[index]!
    const keys = keysOf(item)
    for (let nth = 0; nth < keys.length; nth++) {
      const known = buckets.get(keys[nth]!)
      if (!known) buckets.set(keys[nth]!, [item])
      else if (!nth || known[known.length - 1] !== item) known.push(item)
    }
  }
  return buckets
}

/** `bucket` for keys that are known beforehand, which spares each call the growing of a Map. */
export const bucketsFor = <K>(known: ReadonlyArray<K>): Buckets<K> => {
  const slots = new Map<K, number>()
  for (let slot = known.length; slot; slot--) slots.set(known[slot - 1]!, slot)
  return <A>(items: ReadonlyArray<A>, keysOf: (item: A) => ReadonlyArray<K>) => {
    const buckets = new Array<Array<A> | undefined>(known.length + 1)
    for (let index = 0; index < items.length; index++) {
      const item = items[index]!
      const keys = keysOf(item)
      for (let nth = 0; nth < keys.length; nth++) {
        const slot = slots.get(keys[nth]!)!
        if (buckets[slot]) buckets[slot].push(item)
        else buckets[slot] = [item]
      }
    }
    return (key: K) => buckets[slots.get(key) ?? 0]
  }
}

export type Buckets<K> = <A>(
  items: ReadonlyArray<A>,
  keysOf: (item: A) => ReadonlyArray<K>,
) => (key: K) => ReadonlyArray<A> | undefined

/** Files each item under every one of its keys. A later item replaces an earlier one. */
export const indexBy = <K, A>(
  items: ReadonlyArray<A>,
  keysOf: (item: A) => ReadonlyArray<K>,
): ReadonlyMap<K, A> => {
  const table = new Map<K, A>()
  for (let index = 0; index < items.length; index++) {
    const keys = keysOf(items[index]!)
    for (let nth = 0; nth < keys.length; nth++) table.set(keys[nth]!, items[index]!)
  }
  return table
}

/** The first item with each key. */
export const distinct = <A>(
  items: ReadonlyArray<A>,
  keyOf?: (item: A) => unknown,
): ReadonlyArray<A> => {
  if (items.length < 2) return items
  if (!keyOf) return [...new Set(items)]
  const seen = new Set<unknown>()
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size)
}

/** Makes records with the given keys. Every key is an own property, `__proto__` included. */
export const recordOf = (
  keys: ReadonlyArray<string>,
): ((values: ReadonlyArray<unknown>) => object) => {
  const blank: Record<string, unknown> = Object.fromEntries(keys.map((key) => [key, undefined]))
  return (values) => {
    const record = { ...blank }
    for (let index = 0; index < keys.length; index++) record[keys[index]!] = values[index]
    return record
  }
}

/** Computes once for each object, and holds the result no longer than the object lives. */
export const memoise = <K extends object, V extends object | boolean>(
  compute: (key: K) => V,
): ((key: K) => V) => {
  const known = new WeakMap<K, V>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) known.set(key, (value = compute(key)))
    return value
  }
}

/** A table that computes each entry on first use. */
export const lazyTable = <V extends object>(): ((key: string, compute: () => V) => V) => {
  const known = new Map<string, V>()
  return (key, compute) => known.get(key) ?? known.set(key, compute()).get(key)!
}

/**
 * Cuts `items` into runs, and gives the index at which each starts. A run lasts while `extend`
 * gives a state; an item that not even the `fresh` state takes is a run of its own.
 */
export const cuts = <A, S>(
  items: ReadonlyArray<A>,
  fresh: S,
  extend: (state: S, item: A) => S | undefined,
): ReadonlyArray<number> => {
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
