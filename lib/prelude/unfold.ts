/** Iteration that needs no stack: recursing once for each word would overflow it. */
import { identity, type NonEmpty } from './fp.js'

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

/** `seed`, and everything that follows it. */
export function iterate<A>(seed: A, next: (previous: A) => A | undefined): NonEmpty<A> {
  return [seed, ...unfold(seed, next)]
}

/** `top` and all that is below it, level by level, once for each key. None is opened once their size passes `most`. */
export function breadthFirst<A>(
  top: A,
  below: (item: A) => ReadonlyArray<A>,
  limits: {
    readonly keyOf?: (item: A) => unknown
    readonly sizeOf?: (item: A) => number
    readonly most?: number
  } = {},
): ReadonlyArray<A> {
  const { keyOf = identity, sizeOf = () => 1, most = Infinity } = limits
  const [all, seen] = [[top], new Set([keyOf(top)])]
  for (let next = 0, size = sizeOf(top); next < all.length && size <= most; next++)
    for (const item of below(all[next]!)) {
      if (seen.size === seen.add(keyOf(item)).size) continue
      all.push(item)
      size += sizeOf(item)
    }
  return all
}

/** The last item of `iterate`, without keeping the ones between. */
export function iterateToEnd<A>(seed: A, next: (previous: A) => A | undefined): A {
  let last = seed
  for (let item = next(seed); item !== undefined; item = next(item)) last = item
  return last
}

/** The index of the first item in `[from, to)` that passes `test`, or `to`. */
export function firstIndex<A>(
  items: ArrayLike<A>,
  from: number,
  to: number,
  test: (item: A) => unknown,
): number {
  let index = from
  while (index < to && !test(items[index]!)) index++
  return Math.min(index, to)
}

/** The index of the first item that passes `test`, which must pass all later ones too. */
export function bisect<A>(items: ReadonlyArray<A>, test: (item: A) => boolean): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (test(items[middle]!)) high = middle
    else low = middle + 1
  }
  return low
}

/** The items that `take` finds from `cursor` on, each at the cursor `after` the last. */
export function unfoldFrom<Context, Cursor, A>(
  context: Context,
  cursor: Cursor | undefined,
  take: (context: Context, cursor: Cursor) => A | undefined,
  after: (item: A) => Cursor | undefined,
): ReadonlyArray<A> {
  const items: Array<A> = []
  for (let item; cursor && (item = take(context, cursor)); cursor = after(item)) items.push(item)
  return items
}

/** Opens `tops` and all that is below them, each before what is below it, and once for each key. */
export function depthFirst<A, B>(
  tops: ReadonlyArray<A>,
  keyOf: (item: A) => unknown,
  open: (item: A, previous: B | undefined) => B,
  below: (opened: B) => ReadonlyArray<A>,
): ReadonlyArray<B> {
  const [seen, pending, all] = [new Set(), tops.toReversed(), [] as Array<B>]
  for (let item = pending.pop(); item; item = pending.pop()) {
    if (seen.size === seen.add(keyOf(item)).size) continue
    all.push(open(item, all.at(-1)))
    for (const each of below(all.at(-1)!).toReversed()) pending.push(each)
  }
  return all
}
