/** `requires`, `conflicts`, `uselessWith` and `uselessWithout`. */
import { isNonEmpty, NONE } from '../../prelude/index.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node, RelationNode } from '../../grammar/parser/node.js'
import type { ArgvOrigin } from '../../grammar/parser/origin.js'
import { has, leavesOf, operandsBefore } from '../../grammar/parser/shape.js'
import type { Errors, ParseError } from '../outcome/errors.js'
import { baseOf, type Context, endOf, rankOf, tokensOf, TYPED } from './context.js'
import { type Evidence, evidenceFor, type Taken } from './evidence.js'
import { readTyped } from './leaves.js'
import { readUntyped } from './outside.js'
import { NO_OPERANDS } from './reading.js'

function isTurnedOff(leaf: Leaf, context: Context): boolean {
  if (leaf._tag !== 'Option' || leaf.meaning.absent?.() !== false) return false
  const tokens = tokensOf(leaf, context)
  const reading = isNonEmpty(tokens)
    ? readTyped(leaf, context.input, tokens, 0)
    : readUntyped(leaf, context, 0)
  return reading.value === false
}

/** The rank of the strongest source that turns a leaf on. `--no-x` and `X=0` turn nothing on. */
function strengthOf(leaf: Leaf, context: Context, isServed: (leaf: Leaf) => boolean): number {
  if (leaf._tag === 'Argument' && isServed(leaf)) return TYPED
  return isTurnedOff(leaf, context) ? 0 : rankOf(leaf, context, NO_OPERANDS)
}

/** Whether the relation holds outside strict mode too. */
export function isBinding({ kind }: RelationNode): boolean {
  return kind === 'requires' || kind === 'conflicts'
}

function conflictOf(...both: readonly [Evidence, Evidence]): ParseError {
  const [a, b] = [both[0].origin, both[1].origin] as [ArgvOrigin, ArgvOrigin]
  const [earlier, later] =
    (a.index - b.index || a.offset - b.offset) > 0 ? [both[1], both[0]] : both
  return {
    _tag: 'Conflict',
    name: later.name,
    other: earlier.name,
    origin: later.origin as ArgvOrigin,
  }
}

/** What the relation finds wrong, in strict mode, given the operands that its own parser took. */
export function breaches(
  { inner, kind, others }: RelationNode,
  context: Context,
  taken: Taken,
): Errors {
  const { root } = context.scope
  const least = kind === 'requires' ? 1 : TYPED
  const given = (
    nodes: ReadonlyArray<Node>,
    isServed: (leaf: Leaf) => boolean,
  ): ReadonlyArray<Leaf> =>
    nodes.flatMap(leavesOf).filter((leaf) => strengthOf(leaf, context, isServed) >= least)
  const own = given([inner], () => taken.next > taken.from)
  if (!own.length) return NONE

  const placeOfOperand = (leaf: Leaf): number => baseOf(context) + operandsBefore(root, leaf, true)
  const isServed = (leaf: Leaf): boolean => has(root, leaf) && endOf(context) > placeOfOperand(leaf)
  const found = given(others, isServed)
  const { name, origin } = evidenceFor({ _tag: 'All', parts: own }, context, taken)
  if (kind === 'conflicts')
    return found.slice(0, 1).map((leaf) => {
      const from = placeOfOperand(leaf)
      return conflictOf({ name, origin }, evidenceFor(leaf, context, { from, next: from + 1 }))
    })

  const forbids = kind === 'uselessWith'
  if (!found.length === forbids) return NONE
  const names = (forbids ? found : others.flatMap(leavesOf)).map(nameOf)
  return [
    kind === 'requires'
      ? { _tag: 'Missing', names, requiredBy: name, origin }
      : { _tag: 'Useless', name, relation: forbids ? 'with' : 'without', others: names, origin },
  ]
}
