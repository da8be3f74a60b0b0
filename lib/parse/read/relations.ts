/** `requires`, `uselessWith` and `uselessWithout`. */
import { isNonEmpty, NONE } from '../../prelude/index.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node, RelationNode } from '../../grammar/parser/node.js'
import { has, leavesOf, operandsBefore, shapeOf } from '../../grammar/parser/shape.js'
import type { Errors } from '../outcome/errors.js'
import { baseOf, type Context, endOf, rankOf, tokensOf, TYPED } from './context.js'
import { evidenceFor, type Taken } from './evidence.js'
import { readTyped, readUntyped } from './leaves.js'
import { NO_OPERANDS } from './reading.js'

function isTurnedOff(leaf: Leaf, context: Context): boolean {
  if (leaf._tag !== 'Option' || leaf.meaning.absent?.() !== false) return false
  const tokens = tokensOf(leaf, context)
  const reading = isNonEmpty(tokens)
    ? readTyped(leaf, context.input, tokens, 0)
    : readUntyped(leaf, context, 0)
  return reading.value === false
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
  const count = endOf(context) - baseOf(context)
  const isServed = (leaf: Leaf): boolean =>
    has(root, leaf) && count > operandsBefore(root, leaf, true)
  const present = others.filter((other) => strengthOf(other, context, isServed) >= least)
  const forbids = kind === 'uselessWith'
  if (!present.length === forbids) return NONE
  const { name, origin } = evidenceFor(inner, context, taken)
  const names = (forbids ? present : others).flatMap(leavesOf).map(nameOf)
  return [
    kind === 'requires'
      ? { _tag: 'Missing', names, requiredBy: name, origin }
      : { _tag: 'Useless', name, relation: forbids ? 'with' : 'without', others: names, origin },
  ]
}
