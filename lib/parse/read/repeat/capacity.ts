/**
 * What one round of a group can still take. A fresh round of `tuple(--name, many(--tag))` has its
 * `--name` open. After `--name a --tag x` that is used and the tags go on, so `--name b` does not fit.
 */
import { filterMap } from '../../../prelude/index.js'
import { isCumulative } from '../../../grammar/parser/leaf.js'
import type { Node } from '../../../grammar/parser/node.js'
import { fold, partsOf, shapeOf } from '../../../grammar/parser/shape.js'
import type { Token } from '../../scan/token.js'
import { owns } from '../context.js'

export type Capacity =
  | { readonly _tag: 'Open' | 'Used' | 'Endless' }
  | {
      readonly _tag: 'Rounds'
      readonly left: number
      readonly fresh: Capacity
      readonly current?: Capacity
    }
  | { readonly _tag: 'All' | 'Sequence' | 'Choice'; readonly parts: ReadonlyArray<Part> }

/** A part that may still take something. */
interface Part {
  readonly node: Node
  readonly capacity: Capacity
}

/** The capacity in a fresh round. */
export const capacityOf: (node: Node) => Capacity = fold((node: Node): Capacity => {
  if (isCumulative(node)) return { _tag: 'Endless' }
  if (node._tag === 'Repeat')
    return { _tag: 'Rounds', left: node.max, fresh: capacityOf(node.inner) }
  const parts = partsOf(node).map((part) => ({ node: part, capacity: capacityOf(part) }))
  if (parts.length < 2) return parts[0]?.capacity ?? { _tag: 'Open' }
  const isSequence = node._tag === 'All' && node.ordered
  return { _tag: node._tag === 'Choice' ? 'Choice' : isSequence ? 'Sequence' : 'All', parts }
})

function wants({ node }: Part, token?: Token): boolean {
  return token ? owns(node, token) : shapeOf(node).max > 0
}

/** What is left once the round has taken a token, or else an operand. Nothing, if it cannot. */
export function take(capacity: Capacity, token?: Token): Capacity | undefined {
  const after = (part: Part): Part | undefined => {
    const left = wants(part, token) && take(part.capacity, token)
    return left ? { node: part.node, capacity: left } : undefined
  }
  switch (capacity._tag) {
    case 'Open':
      return { _tag: 'Used' }
    case 'Used':
      return undefined
    case 'Endless':
      return capacity
    case 'Rounds': {
      const { left, fresh, current } = capacity
      const same = current && take(current, token)
      const next = same ?? (left > 0 ? take(fresh, token) : undefined)
      return next && { _tag: 'Rounds', left: same ? left : left - 1, fresh, current: next }
    }
    case 'Choice': {
      const parts = filterMap(capacity.parts, after)
      return parts.length ? { _tag: 'Choice', parts } : undefined
    }
    case 'Sequence':
    case 'All': {
      const { _tag, parts } = capacity
      const taken = parts.map(after)
      // In a struct, an option goes to every part that has it.
      if (token && _tag === 'All')
        return parts.some((part, nth) => !taken[nth] && wants(part, token))
          ? undefined
          : { _tag, parts: parts.map((part, nth) => taken[nth] ?? part) }
      // Any other word goes to the first part that can take it, which closes the earlier parts of a sequence.
      const first = taken.findIndex(Boolean)
      const taker = taken[first]
      return taker && { _tag, parts: parts.with(first, taker).slice(_tag === 'All' ? 0 : first) }
    }
  }
}
