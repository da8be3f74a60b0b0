/** `requires`, `uselessWith` and `uselessWithout`. */
import { concatMap, NONE } from '../loops.js'
import {
  has,
  type Leaf,
  nameOf,
  type Node,
  operandsBefore,
  type RelationNode,
  shapeOf,
} from '../parser/index.js'
import type { Errors } from '../outcome/index.js'
import { baseOf, type Context, rankOf, tokensOf, TYPED } from './context.js'
import { evidenceFor, type Taken } from './evidence.js'
import { readTyped, readUntyped } from './leaves.js'
import { NO_OPERANDS } from './reading.js'

function isTurnedOff(leaf: Leaf, context: Context): boolean {
  if (leaf._tag !== 'Option' || leaf.kind !== 'flag') return false
  const runs = tokensOf(leaf, context)
  return (
    (runs.length ? readTyped(leaf, context.input, runs, 0) : readUntyped(leaf, context, 0))
      .value === false
  )
}

/** The rank of the strongest source that turns `node` on. `--no-x` and `X=0` turn nothing on. */
function strengthOf(node: Node, context: Context, isServed: (leaf: Leaf) => boolean): number {
  const strength = (leaf: Leaf): number => {
    if (leaf._tag === 'Argument' && isServed(leaf)) return TYPED
    return isTurnedOff(leaf, context) ? 0 : rankOf(leaf, context, NO_OPERANDS)
  }
  return shapeOf(node).leaves.reduce((best, leaf) => Math.max(best, strength(leaf)), 0)
}

/** What the relation finds wrong, in strict mode, given the operands that its own parser took. */
export function breaches(
  { inner, kind, others }: RelationNode,
  context: Context,
  taken: Taken,
): Errors {
  const { root } = context.scope
  const least = kind === 'requires' ? 1 : TYPED
  if (strengthOf(inner, context, () => taken.next > taken.from) < least) return NONE
  const count = (context.tokens.at(-1)?.state.seen ?? 0) - baseOf(context)
  const isServed = (leaf: Leaf): boolean =>
    has(root, leaf) && count > operandsBefore(root, leaf, true)
  const present = others.filter((other) => strengthOf(other, context, isServed) >= least)
  if (!present.length === (kind === 'with')) return NONE
  const { name, origin } = evidenceFor(inner, context, taken)
  const names = concatMap(kind === 'with' ? present : others, (other) => shapeOf(other).leaves).map(
    nameOf,
  )
  return [
    kind === 'requires'
      ? { _tag: 'Missing', names, requiredBy: name, origin }
      : { _tag: 'Useless', name, relation: kind, others: names, origin },
  ]
}
