/** Shares operands out among the parts of a struct or tuple, left to right. */
import { MAX_LEFTS, memoise, RA, scanLeft } from '../../prelude/index.js'
import { isNeeded } from '../../grammar/parser/leaf.js'
import type { AllNode, Node } from '../../grammar/parser/node.js'
import { isPositional, partsOf, rangeFrom, shapeOf } from '../../grammar/parser/shape.js'
import type { Errors } from '../outcome/errors.js'
import { originAt } from '../scan/line.js'
import { narrow } from './branches.js'
import {
  type Context,
  type Input,
  inside,
  rankOf,
  type Read,
  remembered,
  tokensOf,
  TYPED,
} from './context.js'
import type { Taken } from './evidence.js'
import { limitsIn } from './order.js'
import { NO_OPERANDS, type Reading, success, type Window } from './reading.js'

/** How many operands a node would take on this line. `min` is infinite when it lacks an option. */
interface Demand {
  readonly min: number
  readonly max: number
  /** The operand at which it has to start, when it holds the command that was entered. */
  readonly start?: number | undefined
}

const NO_DEMAND: Demand = { min: 0, max: 0 }
const HOPELESS: Demand = { min: Infinity, max: 0 }

function followedBy(a: Demand, b: Demand): Demand {
  const start = a.start ?? (b.start === undefined ? undefined : Math.max(0, b.start - a.min))
  return { min: a.min + b.min, max: a.max + b.max, start }
}

function computeDemand(node: Node, context: Context): Demand {
  const demand = (part: Node): Demand => demandOf(part, context)
  const rank = (part: Node): number => rankOf(part, context, NO_OPERANDS)
  switch (node._tag) {
    case 'Option':
      return !isNeeded(node) || rank(node) ? NO_DEMAND : HOPELESS
    case 'Argument':
      return shapeOf(node)
    case 'Command': {
      const [token] = tokensOf(node, context)
      if (!token) return HOPELESS
      return {
        ...demandOf(token.state.scope.root, inside(context, token)),
        start: token.state.seen,
      }
    }
    case 'Choice': {
      const kept = narrow(node, context).branches.map(demand)
      const viable = kept.filter(({ min }) => min < Infinity)
      return { ...kept[0], ...rangeFrom(node, viable.length ? viable : kept) }
    }
    case 'Override': {
      const [other, main] = [demand(node.parts[0]), demand(node.parts[1])]
      if (rank(node.parts[0]) === TYPED) return followedBy(other, { ...main, min: 0 })
      return { ...main, ...rangeFrom(node, [other, main]) }
    }
    case 'All':
    case 'Repeat':
    case 'Default':
    case 'Map':
    case 'Relation':
    case 'Label':
    case 'Origin':
    case 'Pure': {
      const whole = partsOf(node)
        .map(demand)
        .reduceRight((later, part) => followedBy(part, later), NO_DEMAND)
      const { min, max } = rangeFrom(node, [whole])
      // An optional group is needed whole once one of its options is typed.
      return { min: rank(node) === TYPED ? Math.max(min, whole.min) : min, max, start: whole.start }
    }
  }
}

const demandFor = memoise((node: Node) =>
  remembered(node, (context) => computeDemand(node, context)),
)

function demandOf(node: Node, context: Context): Demand {
  return demandFor(node)(context, NO_OPERANDS)
}

function needOf(node: Node, context: Context): Demand {
  const shape = shapeOf(node)
  if (shape.leaves.length < 2 && shape.max) return shape
  const demand = demandOf(node, context)
  return demand.min < Infinity ? demand : { ...demand, min: shape.min }
}

/** One part of a struct: the operands that it took, and what it gave. */
export interface Turn extends Taken {
  readonly reading: Reading
}

/**
 * Each part takes all it can while it leaves the later ones their minimum. In a `sequence`, it also
 * stops at its entry in `limits`, unless the operands after that would be left over.
 */
export function readInTurn(
  read: Read,
  node: AllNode,
  context: Context,
  window: Window,
): ReadonlyArray<Turn> {
  const parts = partsOf(node)
  const limits = limitsIn(node, context)
  const isShared = limits || parts.filter(isPositional).length > 1
  const needs = parts.map((part) =>
    isShared && isPositional(part) ? needOf(part, context) : NO_DEMAND,
  )
  const tails = RA.scanRight(NO_DEMAND, followedBy)(needs)
  const before: Turn = { from: 0, next: window.from, reading: success(undefined, 0) }
  return scanLeft(RA.zip(parts, needs), before, ({ next: from }, [part, need], index) => {
    if (!isPositional(part)) return { from, next: from, reading: read(part, context, NO_OPERANDS) }
    const { min, max, start } = tails[index + 1] ?? NO_DEMAND
    const must = start ?? window.must - max
    const limit = Math.max(limits?.[index] ?? Infinity, must)
    const most = start ?? Math.max(from + need.min, Math.min(limit, window.to - min))
    const reading = read(part, context, {
      from,
      to: Math.max(from, Math.min(most, window.to)),
      must,
    })
    return { from, next: reading.next, reading }
  })
}

export function unexpected({ shown, operands }: Input, from: number, to: number): Errors {
  return operands
    .slice(from, Math.min(to, from + MAX_LEFTS))
    .map((index) => ({ _tag: 'UnexpectedArgument', origin: originAt(shown, index) }))
}
