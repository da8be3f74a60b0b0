/** Arrays filed by key. Each table is filled in private, and handed over finished. */
import type { NonEmpty } from './fp.js'

/** Files each item, once, under every one of its keys, keeping the order. */
export function groupBy<K, A>(
  items: ReadonlyArray<A>,
  keysOf: (item: A) => ReadonlyArray<K>,
): ReadonlyMap<K, NonEmpty<A>> {
  const buckets = new Map<K, [A, ...Array<A>]>()
  for (const item of items)
    keysOf(item).forEach((key, nth) => {
      const known = buckets.get(key)
      if (!known) buckets.set(key, [item])
      else if (!nth || known.at(-1) !== item) known.push(item)
    })
  return buckets
}

/** `groupBy` for keys that are small numbers, which spares each call a Map. Keys from `size` on are dropped. */
export function groupByIndex<A>(
  items: ReadonlyArray<A>,
  size: number,
  keysOf: (item: A) => ReadonlyArray<number>,
): ReadonlyArray<NonEmpty<A> | undefined> {
  const groups = new Array<[A, ...Array<A>] | undefined>(size)
  for (let index = 0; index < items.length; index++) {
    const item = items[index]!
    const keys = keysOf(item)
    for (let nth = 0; nth < keys.length; nth++) {
      const key = keys[nth]!
      if (groups[key]) groups[key].push(item)
      else if (key < size) groups[key] = [item]
    }
  }
  return groups
}

/** Files each item under every one of its keys. A later item replaces an earlier one. */
export function indexBy<K, A>(
  items: ReadonlyArray<A>,
  keysOf: (item: A) => ReadonlyArray<K>,
): ReadonlyMap<K, A> {
  const table = new Map<K, A>()
  for (const item of items) for (const key of keysOf(item)) table.set(key, item)
  return table
}

/** Each item's index. */
export function numbered<A>(items: ReadonlyArray<A>): ReadonlyMap<A, number> {
  return new Map(items.map((item, index) => [item, index]))
}

/** The first item with each key. */
export function distinct<A>(
  items: ReadonlyArray<A>,
  keyOf?: (item: A) => unknown,
): ReadonlyArray<A> {
  if (items.length < 2) return items
  if (!keyOf) return [...new Set(items)]
  const seen = new Set<unknown>()
  return items.filter((item) => seen.size < seen.add(keyOf(item)).size)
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
