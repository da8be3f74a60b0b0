/**
 * How the items of several sources make one list or table. Given `c` on the line, `b` in a variable
 * and `a` in a file, a list is `c` alone; `a b c` with `merge: 'append'`; and `c b a` with `'prepend'`.
 */
import { groupBy, indexBy, memoise, type NonEmpty } from '../../prelude/index.js'
import type { Merged } from '../../grammar/parser/options.js'
import type { Supply } from './stack.js'

interface Combination<A> {
  readonly merge: Merged['merge']
  readonly typed: ReadonlyArray<A>
  readonly supplies: ReadonlyArray<Supply>
  /** The items of one layer. It is not called for a layer that does not count. */
  readonly itemsIn: (layer: NonEmpty<Supply>) => ReadonlyArray<A>
  /** For a table. Each key keeps its first place, and has the item of its strongest source. */
  readonly keyOf?: (item: A) => unknown
}

/** The supplies under the rank of their layer. */
export const byLayer = memoise((supplies: ReadonlyArray<Supply>) =>
  groupBy(supplies, ({ rank }) => [rank]),
)

export function combineSources<A>({
  merge,
  typed,
  supplies,
  itemsIn,
  keyOf,
}: Combination<A>): ReadonlyArray<A> {
  const layers = [...byLayer(supplies).values()].toSorted(([a], [b]) => b.rank - a.rank)
  const counted = merge ? layers : layers.slice(0, typed.length ? 0 : 1)
  const strongestFirst = [typed, ...counted.map(itemsIn)]
  const weakestFirst = strongestFirst.toReversed().flat()
  const items = merge === 'prepend' ? strongestFirst.flat() : weakestFirst
  return keyOf ? [...indexBy([...items, ...weakestFirst], (item) => [keyOf(item)]).values()] : items
}
