/** Shares operands out among the parts of a struct or tuple, left to right. */
import { MAX_LEFTS, memoise, NONE, range, scanLeft } from '../loops.js'
import { isNeeded, isPositional, type Node, partsOf, rangeFrom, shapeOf } from '../parser/index.js'
import type { Errors } from '../outcome/index.js'
import { originAt } from '../scan/index.js'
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
      const token = tokensOf(node, context).at(0)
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
    default: {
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

/** For each part, its place among those that take operands, or -1. */
export function turnsOf(parts: ReadonlyArray<Node>): ReadonlyArray<number> {
  const counts = scanLeft(parts, 0, (count, part) => count + +isPositional(part))
  return parts.map((part, index) => (isPositional(part) ? counts[index]! - 1 : -1))
}

/**
 * Each part takes all it can while it leaves the later ones their minimum. In a `sequence`, it also
 * stops at its entry in `limits`, unless the operands after that would be left over.
 */
export function readInTurn(
  read: Read,
  parts: ReadonlyArray<Node>,
  context: Context,
  window: Window,
  limits?: ReadonlyArray<number>,
): ReadonlyArray<Reading> {
  if (parts.length < 2 && !limits) return parts.length ? [read(parts[0]!, context, window)] : NONE
  const needs = parts.map((part) => needOf(part, context))
  const tails = scanLeft(needs.toReversed(), NO_DEMAND, (later, need) => followedBy(need, later))
  return scanLeft(parts, success(undefined, window.from), ({ next: from }, part, index) => {
    const { min, max, start } = tails[parts.length - index - 2] ?? NO_DEMAND
    const must = start ?? window.must - max
    const limit = Math.max(limits?.[index] ?? Infinity, must)
    const most = start ?? Math.max(from + needs[index]!.min, Math.min(limit, window.to - min))
    return read(part, context, { from, to: Math.max(from, Math.min(most, window.to)), must })
  })
}

export function unexpected({ shown, operands }: Input, from: number, to: number): Errors {
  return range(from, Math.min(to, from + MAX_LEFTS)).map((nth) => ({
    _tag: 'UnexpectedArgument',
    origin: originAt(shown, operands[nth]!),
  }))
}
