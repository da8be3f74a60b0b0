/**
 * Generic linear-time iteration. This is the only pure module that may loop and assign: each
 * helper fills a private buffer and hands it over finished.
 */

import type { Either } from 'fp-ts/lib/Either.js'

/** The empty array, shared. */
export const NONE: ReadonlyArray<never> = []

/** The questions that an array answers, and that a list too long to hold can answer too. */
export interface List<A> {
  readonly length: number
  at(index: number): A | undefined
  some(test: (item: A) => unknown): boolean
  find(test: (item: A) => unknown): A | undefined
  findLast(test: (item: A) => unknown): A | undefined
  filter(test: (item: A, index: number) => unknown): List<A>
  slice(from: number, to: number): List<A>
}

/** A list that makes each item when it is asked for. */
export function listOf<A>(length: number, itemAt: (index: number) => A): List<A> {
  const at = (index: number): A | undefined =>
    index >= -length && index < length ? itemAt(index < 0 ? length + index : index) : undefined
  return {
    length,
    at,
    some: (test) => firstIndex(0, length, (index) => test(itemAt(index))) < length,
    find: (test) => at(firstIndex(0, length, (index) => test(itemAt(index)))),
    findLast: (test) => at(-1 - firstIndex(0, length, (back) => test(itemAt(length - 1 - back)))),
    filter: (test) => {
      const indices = new Uint32Array(length)
      let count = 0
      for (let index = 0; index < length; index++)
        if (test(itemAt(index), index)) indices[count++] = index
      return listOf(count, (nth) => itemAt(indices[nth]!))
    },
    slice: (from, to) => listOf(Math.min(to, length) - from, (nth) => itemAt(from + nth)),
  }
}

function isHeld<A>(items: List<A>): items is ReadonlyArray<A> {
  return Array.isArray(items)
}

export function toArray<A>(items: List<A>): ReadonlyArray<A> {
  return isHeld(items) ? items : Array.from({ length: items.length }, (_, nth) => items.at(nth)!)
}

/** One list after another. */
export function joined<A>(lists: ReadonlyArray<List<A>>): List<A> {
  if (lists.length === 1) return lists[0]!
  if (lists.every(isHeld)) return concatMap(lists, (list) => list)
  return expandEach(
    lists,
    ({ length }) => length,
    (list, nth) => list.at(nth)!,
  )
}

/** Everything that follows `seed`, until `next` gives nothing. */
export function unfold<A>(seed: A, next: (previous: A) => A | undefined): ReadonlyArray<A> {
  const items: Array<A> = []
  for (let item = next(seed); item !== undefined; item = next(item)) items.push(item)
  return items
}

/** `unfold`, keeping only what `pick` takes from each item, and the last item. */
export function unfoldMap<A, B>(
  seed: A,
  next: (previous: A) => A | undefined,
  pick: (item: A) => B,
): { readonly picked: ReadonlyArray<B>; readonly last: A } {
  const picked: Array<B> = []
  let last = seed
  for (let item = next(seed); item !== undefined; item = next(item))
    picked.push(pick((last = item)))
  return { picked, last }
}

/** `unfold`, up to `most` items, where `merge` may make one of two neighbours. `next` is handed `context`. */
export function unfoldRuns<C, A extends object>(
  context: C,
  seed: A,
  next: (context: C, previous: A) => A | undefined,
  merge: (earlier: A, later: A) => A | undefined,
  most: number,
): ReadonlyArray<A> {
  const items: Array<A> = []
  for (let last = seed, item; (item = next(context, last)) !== undefined;) {
    const both = last === seed ? undefined : merge(last, item)
    if (both !== undefined) items[items.length - 1] = last = both
    else if (items.length < most) items.push((last = item))
    else break
  }
  return items
}

/** `seed`, and everything that follows it. */
export function iterate<A>(seed: A, next: (previous: A) => A | undefined): ReadonlyArray<A> {
  return [seed, ...unfold(seed, next)]
}

/** The last item of `iterate`, without keeping the ones between. */
export function iterateToEnd<A>(seed: A, next: (previous: A) => A | undefined): A {
  let last = seed
  for (let item = next(seed); item !== undefined; item = next(item)) last = item
  return last
}

/** The first index in `[from, to)` that passes `test`, or `to`. */
export function firstIndex(from: number, to: number, test: (index: number) => unknown): number {
  let index = from
  while (index < to && !test(index)) index++
  return Math.min(index, to)
}

export function sum<A>(items: List<A>, size: (item: A, index: number) => number): number {
  let total = 0
  for (let index = 0; index < items.length; index++) total += size(items.at(index)!, index)
  return total
}

/** Looks into the `sizeOf(item)` results of each item as one row. It is quickest when asked in order. */
export function indexInto<A, B>(
  items: List<A>,
  sizeOf: (item: A) => number,
  make: (item: A, nth: number) => B,
): (index: number) => B {
  let place = 0
  let start = 0
  return (index) => {
    while (index < start) start -= sizeOf(items.at(--place)!)
    while (index >= start + sizeOf(items.at(place)!)) start += sizeOf(items.at(place++)!)
    return make(items.at(place)!, index - start)
  }
}

/** That row, as a list. */
export function expandEach<A, B>(
  items: List<A>,
  sizeOf: (item: A) => number,
  make: (item: A, nth: number) => B,
): List<B> {
  return listOf(sum(items, sizeOf), indexInto(items, sizeOf, make))
}

/** The numbers from `from` up to `to`. */
export function range(from: number, to: number): ReadonlyArray<number> {
  return Array.from({ length: to - from }, (_, nth) => from + nth)
}

/** The indices from `from` up to `to`. */
export interface Span {
  readonly from: number
  readonly to: number
}

/** `items`, with those in the spans changed. Where spans overlap, the last one counts. */
export function mapWithin<A, S extends Span>(
  items: ReadonlyArray<A>,
  spans: List<S>,
  change: (item: A, span: S) => A,
): ReadonlyArray<A> {
  const changed = items.slice()
  for (let nth = 0; nth < spans.length; nth++) {
    const span = spans.at(nth)!
    for (let index = span.from; index < span.to; index++)
      changed[index] = change(items[index]!, span)
  }
  return changed
}

/** Every number in the spans that pass `test`, in order. `count` is how many there are. */
export function numbersIn<S extends Span>(
  spans: List<S>,
  test: (span: S) => boolean,
  count: number,
): ReadonlyArray<number> {
  const numbers = new Array<number>(count)
  for (let nth = 0, filled = 0; filled < count; nth++) {
    const span = spans.at(nth)!
    if (test(span)) for (let index = span.from; index < span.to; index++) numbers[filled++] = index
  }
  return numbers
}

/** The first index in `[0, length)` that passes `test`, which must pass all later ones too. */
export function bisect(length: number, test: (index: number) => boolean): number {
  let [low, high] = [0, length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (test(middle)) high = middle
    else low = middle + 1
  }
  return low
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

/** `flatMap` as a plain loop, for paths that a long line goes through. */
export function concatMap<A, B>(
  items: List<A>,
  expand: (item: A) => ReadonlyArray<B>,
): ReadonlyArray<B> {
  const all: Array<B> = []
  for (let index = 0; index < items.length; index++) {
    const some = expand(items.at(index)!)
    for (let nth = 0; nth < some.length; nth++) all.push(some[nth]!)
  }
  return all
}

/** Millions of problems would fill the heap, and say no more than these do. */
export const MAX_LEFTS = 100_000

/** Tries every index below `count`. The rights are whole only when there is no left. */
export function partitionMap<E, A, F>(
  count: number,
  attempt: (index: number) => Either<E, A>,
  describe: (problem: E, index: number) => F,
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

/** Makes `count` items and gives the value of each, but holds on only to those that `keep` picks. */
export function mapKeeping<A, B>(
  count: number,
  make: (index: number) => A,
  valueOf: (item: A) => B,
  keep: (item: A, index: number) => boolean,
): { readonly values: ReadonlyArray<B>; readonly kept: ReadonlyArray<A> } {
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
export function groupBy<K, A>(
  items: ReadonlyArray<A>,
  keysOf: (item: A) => ReadonlyArray<K>,
): ReadonlyMap<K, ReadonlyArray<A>> {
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

/** `groupBy` for keys that are small numbers, which spares each call a Map. Keys from `size` on are dropped. */
export function groupByIndex<A>(
  items: List<A>,
  size: number,
  keysOf: (item: A) => ReadonlyArray<number>,
): ReadonlyArray<List<A> | undefined> {
  if (isHeld(items)) return holdByIndex(items, size, keysOf)
  const places = listOf(items.length, (place) => place)
  return holdByIndex(places, size, (place) => keysOf(items.at(place)!)).map(
    (group) => group && listOf(group.length, (nth) => items.at(group[nth]!)!),
  )
}

function holdByIndex<A>(
  items: List<A>,
  size: number,
  keysOf: (item: A) => ReadonlyArray<number>,
): ReadonlyArray<ReadonlyArray<A> | undefined> {
  const groups = new Array<Array<A> | undefined>(size)
  for (let index = 0; index < items.length; index++) {
    const item = items.at(index)!
    const keys = keysOf(item)
    for (let nth = 0; nth < keys.length; nth++) {
      const key = keys[nth]!
      if (groups[key]) groups[key].push(item)
      else if (key < size) groups[key] = [item]
    }
  }
  return groups
}

/** The lines of `text`, but for the empty ones at its end. */
export function linesOf(text: string): ReadonlyArray<string> {
  const lines = text.split('\n')
  while (lines.at(-1) === '') lines.pop()
  return lines
}

/** Where a match of the sticky `pattern` at `offset` ends, or `offset` if there is none. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset
  return pattern.test(text) ? pattern.lastIndex : offset
}

/** Files each item under every one of its keys. A later item replaces an earlier one. */
export function indexBy<K, A>(
  items: ReadonlyArray<A>,
  keysOf: (item: A) => ReadonlyArray<K>,
): ReadonlyMap<K, A> {
  const table = new Map<K, A>()
  for (let index = 0; index < items.length; index++) {
    const keys = keysOf(items[index]!)
    for (let nth = 0; nth < keys.length; nth++) table.set(keys[nth]!, items[index]!)
  }
  return table
}

/** Each item's index. */
export function numbered<A>(items: ReadonlyArray<A>): ReadonlyMap<A, number> {
  const indices = new Map<A, number>()
  for (let index = 0; index < items.length; index++) indices.set(items[index]!, index)
  return indices
}

/** The first item with each key. */
export function distinct<A>(items: List<A>, keyOf?: (item: A) => unknown): ReadonlyArray<A> {
  if (items.length < 2) return toArray(items)
  if (!keyOf) return [...new Set(toArray(items))]
  const seen = new Set<unknown>()
  return toArray(items.filter((item) => seen.size < seen.add(keyOf(item)).size))
}

/** Makes records with the given keys. Every key is an own property, `__proto__` included. */
export function recordOf<A>(
  keys: ReadonlyArray<string>,
  valueOf: (item: A) => unknown,
): (items: ReadonlyArray<A>) => object {
  const blank: Record<string, unknown> = Object.fromEntries(keys.map((key) => [key, undefined]))
  return (items) => {
    const record = { ...blank }
    for (let index = 0; index < keys.length; index++) record[keys[index]!] = valueOf(items[index]!)
    return record
  }
}

/** Computes once for each object, and holds the result no longer than the object lives. */
/* @__NO_SIDE_EFFECTS__ */
export function memoise<K extends object, V extends object | boolean>(
  compute: (key: K) => V,
): (key: K) => V {
  const known = new WeakMap<K, V>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) known.set(key, (value = compute(key)))
    return value
  }
}

/** Computes on first use. */
/* @__NO_SIDE_EFFECTS__ */
export function once<V>(compute: () => V): () => V {
  let known: { readonly value: V } | undefined
  return () => (known ??= { value: compute() }).value
}

/** Computes again only when the key is not the last one. */
export function rememberLast<K, V>(compute: (key: K) => V): (key: K) => V {
  let known: { readonly key: K; readonly value: V } | undefined
  return (key) => (known?.key === key ? known : (known = { key, value: compute(key) })).value
}

/** A table that computes each entry on first use. */
export function lazyTable<V extends object>(): (key: string, compute: () => V) => V {
  const known = new Map<string, V>()
  return (key, compute) => known.get(key) ?? known.set(key, compute()).get(key)!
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
