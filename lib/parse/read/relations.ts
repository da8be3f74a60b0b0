/** `requires`, `conflicts`, `uselessWith` and `uselessWithout`. */
import { isNonEmpty, NONE } from '../../prelude/index.js'
import { isFlag, nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node, RelationNode } from '../../grammar/parser/node.js'
import { has, leavesOf, operandsBefore } from '../../grammar/parser/shape.js'
import type { Errors } from '../outcome/errors.js'
import {
  baseOf,
  type Context,
  endOf,
  NOT_GIVEN,
  type Rank,
  rankOf,
  tokensOf,
  TYPED,
} from './context.js'
import { conflictOf, evidenceFor, type Taken } from './evidence.js'
import { missing, readUntyped } from './leaf/from-sources.js'
import { readTyped } from './leaf/typed.js'
import { NO_OPERANDS } from './reading.js'

function isTurnedOff(leaf: Leaf, context: Context): boolean {
  if (!isFlag(leaf)) return false
  const tokens = tokensOf(leaf, context)
  const reading = isNonEmpty(tokens)
    ? readTyped(leaf, context.input, tokens, 0)
    : readUntyped(leaf, context, 0)
  return reading.value === false
}

/** The rank of the strongest source that turns a leaf on. `--no-x` and `X=0` turn nothing on. */
export function strengthOf(leaf: Leaf, context: Context): Rank {
  return isTurnedOff(leaf, context) ? NOT_GIVEN : rankOf(leaf, context, NO_OPERANDS)
}

/** Whether each holds outside strict mode too, which sources count, and when it is breached. */
const RELATIONS = {
  requires: { isBinding: true, counts: 'any source', breachedIfOthers: 'absent' },
  conflicts: { isBinding: true, counts: 'the line', breachedIfOthers: 'given' },
  uselessWith: { isBinding: false, counts: 'the line', breachedIfOthers: 'given' },
  uselessWithout: { isBinding: false, counts: 'the line', breachedIfOthers: 'absent' },
} as const

export function isBinding({ kind }: RelationNode): boolean {
  return RELATIONS[kind].isBinding
}

/** What the relation finds wrong, in strict mode, given the operands that its own parser took. */
export function breaches(
  { inner, kind, others }: RelationNode,
  context: Context,
  taken: Taken,
): Errors {
  const { root } = context.scope
  const { counts, breachedIfOthers } = RELATIONS[kind]
  const isEnough = (rank: Rank): boolean =>
    counts === 'the line' ? rank === TYPED : rank > NOT_GIVEN
  const given = (
    nodes: ReadonlyArray<Node>,
    isServed: (leaf: Leaf) => boolean,
  ): ReadonlyArray<Leaf> =>
    nodes
      .flatMap(leavesOf)
      .filter(
        (leaf) =>
          (leaf._tag === 'Argument' && isServed(leaf)) || isEnough(strengthOf(leaf, context)),
      )
  const own = given([inner], () => taken.next > taken.from)
  if (!own.length) return NONE

  const operandFor = (leaf: Leaf): number => baseOf(context) + operandsBefore(root, leaf, true)
  const isServed = (leaf: Leaf): boolean => has(root, leaf) && endOf(context) > operandFor(leaf)
  const found = given(others, isServed)
  if (breachedIfOthers !== (found.length ? 'given' : 'absent')) return NONE
  const evidence = evidenceFor({ _tag: 'All', parts: own }, context, taken)
  const { name, origin } = evidence
  if (kind === 'conflicts')
    return found.slice(0, 1).map((leaf) => {
      const from = operandFor(leaf)
      return conflictOf(evidence, evidenceFor(leaf, context, { from, next: from + 1 }))
    })

  const leaves = found.length ? found : others.flatMap(leavesOf)
  return [
    kind === 'requires'
      ? { ...missing(leaves), requiredBy: name, origin }
      : {
          _tag: 'Useless',
          name,
          relation: found.length ? 'with' : 'without',
          others: leaves.map(nameOf),
          origin,
        },
  ]
}
