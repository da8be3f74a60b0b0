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

/** `top` and all that is below it, level by level, once for each key. No level is opened after `most` items. */
export function breadthFirst<A>(
  top: A,
  below: (item: A) => ReadonlyArray<A>,
  {
    keyOf = identity,
    most = Infinity,
  }: { readonly keyOf?: (item: A) => unknown; readonly most?: number } = {},
): ReadonlyArray<A> {
  const seen = new Set([keyOf(top)])
  const isNew = (item: A): boolean => seen.size < seen.add(keyOf(item)).size
  return iterate([top], (level) =>
    level.length && seen.size < most ? level.flatMap(below).filter(isNew) : undefined,
  ).flat()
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
