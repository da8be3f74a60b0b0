/** `requires`, `uselessWith` and `uselessWithout`. */
import { concatMap } from '../loops.js'
import type { Node, RelationNode } from '../parser/node.js'
import { has, nameOf, operandsBefore, shapeOf } from '../parser/shape.js'
import { type Errors, NONE } from './errors.js'
import { evidenceFor } from './evidence.js'
import { type Input, NO_OPERANDS, rankOf, type Reading, TYPED, type Window } from './input.js'
import { readOption } from './leaves.js'

/** The strongest source that turns `node` on. `--no-x` and `X=0` turn nothing on. */
const strengthOf = (node: Node, input: Input, isServed: (leaf: Node) => boolean): number =>
  shapeOf(node).leaves.reduce((best, leaf) => {
    const off = 'kind' in leaf && leaf.kind === 'flag' && readOption(leaf, input, 0).value === false
    const typed = leaf._tag === 'Argument' && isServed(leaf)
    return Math.max(best, typed ? TYPED : off ? 0 : rankOf(leaf, input, NO_OPERANDS))
  }, 0)

/** What the relation finds wrong, in strict mode, given the reading of its own parser. */
export const breaches = (
  node: RelationNode,
  input: Input,
  { from }: Window,
  { next }: Reading,
): Errors => {
  const { inner, kind, others } = node
  const { scope, operands, entered } = input
  const least = kind === 'requires' ? 1 : TYPED
  if (strengthOf(inner, input, () => next > from) < least) return NONE
  const count = operands.length - (entered[scope.path.length - 1]?.state.seen ?? 0)
  const isServed = (leaf: Node): boolean =>
    leaf._tag === 'Argument' &&
    has(scope.root, leaf) &&
    count > operandsBefore(scope.root, leaf, true)
  const present = others.filter((other) => strengthOf(other, input, isServed) >= least)
  if (!present.length === (kind === 'with')) return NONE
  const { name, origin } = evidenceFor(inner, input, from, next)
  const names = concatMap(kind === 'with' ? present : others, (other) => shapeOf(other).leaves).map(
    nameOf,
  )
  return [
    kind === 'requires'
      ? { _tag: 'Missing', names, requiredBy: name, origin }
      : { _tag: 'Useless', name, relation: kind, others: names, origin },
  ]
}
