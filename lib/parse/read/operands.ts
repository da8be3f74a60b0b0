/**
 * Deals the operands out to the parts of a struct, left to right, with no second try. Each part states
 * its demand: how few and how many it would take on this line. A part's window then ends where the
 * least demand of those after it begins.
 *
 * For `tuple(optional(MODE), many(SOURCE), TARGET)` on `a b c d`, one word is kept back for TARGET. So
 * MODE's window is `a b c`, of which it takes `a`. SOURCE's is `b c`, and TARGET's `d`.
 */
import { MAX_LEFTS, memoise, RA, scanLeft } from '../../prelude/index.js'
import { isNeeded } from '../../grammar/parser/leaf.js'
import type { AllNode, Node } from '../../grammar/parser/node.js'
import { isPositional, partsOf, rangeFrom, shapeOf } from '../../grammar/parser/shape.js'
import type { Errors } from '../outcome/errors.js'
import { originAt } from '../scan/line.js'
import { narrow } from './choice/choice.js'
import {
  type Context,
  type Input,
  inside,
  NOT_GIVEN,
  rankOf,
  type Read,
  remembered,
  tokensOf,
  TYPED,
} from './context.js'
import type { Taken } from './evidence.js'
import { operandsBeforeLater } from './order.js'
import { NO_OPERANDS, type Reading, success, type Window } from './reading.js'

/** How many operands a node would take on this line. */
interface Demand {
  readonly min: number
  readonly max: number
  /** The operand at which it has to start, when it holds the command that was entered. */
  readonly start?: number | undefined
}

const NO_DEMAND: Demand = { min: 0, max: 0 }

/** The demand of what lacks an option or a command: no number of operands would make it read. */
const HOPELESS: Demand = { min: Infinity, max: 0 }

function canBeMet({ min }: Demand): boolean {
  return min < HOPELESS.min
}

function followedBy(a: Demand, b: Demand): Demand {
  const start = a.start ?? (b.start === undefined ? undefined : Math.max(0, b.start - a.min))
  return { min: a.min + b.min, max: a.max + b.max, start }
}

function computeDemand(node: Node, context: Context): Demand {
  const demand = (part: Node): Demand => demandOf(part, context)
  const rank = (part: Node): number => rankOf(part, context, NO_OPERANDS)
  switch (node._tag) {
    case 'Option':
      return isNeeded(node) && rank(node) === NOT_GIVEN ? HOPELESS : NO_DEMAND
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
      const viable = kept.filter(canBeMet)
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

/** A part that will fail anyway still gets its usual operands, so that those are no second error. */
function shareOf(part: Node, context: Context): Demand {
  const shape = shapeOf(part)
  const isLoneArgument = shape.leaves.length === 1 && shape.max > 0
  if (isLoneArgument) return shape
  const demand = demandOf(part, context)
  return canBeMet(demand) ? demand : { ...demand, min: shape.min }
}

/** The window of a part, within what is `left`. In a `sequence`, it stops at the option of a later part if it can. */
function windowFor(own: Demand, later: Demand, left: Window, laterOption = Infinity): Window {
  const { from } = left
  // The operands that the later parts cannot hold have to go here.
  const mustReach = later.start ?? left.mustReach - later.max
  const leftForLater = left.to - later.min
  const wanted = Math.min(leftForLater, Math.max(laterOption, mustReach))
  const end = later.start ?? Math.max(from + own.min, wanted)
  return { from, to: Math.max(from, Math.min(end, left.to)), mustReach }
}

/** One part of a struct: the operands that it took, and what it gave. */
export interface Turn extends Taken {
  readonly reading: Reading
}

/** Whether the operands have to be dealt out. Otherwise one part at most takes any, and has the whole window. */
export function sharesOperands(node: AllNode): boolean {
  return !!node.ordered || partsOf(node).filter(isPositional).length > 1
}

/** Reads the parts of a node that `sharesOperands`. */
export function readInTurn(
  read: Read,
  node: AllNode,
  context: Context,
  window: Window,
): ReadonlyArray<Turn> {
  const parts = partsOf(node)
  const laterOptions = operandsBeforeLater(node, context)
  const shares = parts.map((part) => (isPositional(part) ? shareOf(part, context) : NO_DEMAND))
  const fromEachOn = RA.scanRight(NO_DEMAND, followedBy)(shares)
  const before: Turn = { from: 0, next: window.from, reading: success(undefined, 0) }
  return scanLeft(RA.zip(parts, shares), before, ({ next: from }, [part, share], nth) => {
    if (!isPositional(part)) return { from, next: from, reading: read(part, context, NO_OPERANDS) }
    const own = windowFor(share, fromEachOn[nth + 1]!, { ...window, from }, laterOptions?.[nth])
    const reading = read(part, context, own)
    return { from, next: reading.next, reading }
  })
}

export function unexpected({ line, operands }: Input, from: number, to: number): Errors {
  return operands
    .slice(from, Math.min(to, from + MAX_LEFTS))
    .map((index) => ({ _tag: 'UnexpectedArgument', origin: originAt(line, index) }))
}
