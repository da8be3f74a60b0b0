/** Shares operands out among the parts of a struct or tuple, left to right, and keeps a `sequence` in order. */
import { filterMap, MAX_LEFTS, memoise, NONE, RA, scanLeft } from '../../prelude/index.js'
import { isNeeded } from '../../grammar/parser/leaf.js'
import type { AllNode, Leaf, Node } from '../../grammar/parser/node.js'
import type { ArgvOrigin } from '../../grammar/parser/origin.js'
import {
  hasCommand,
  isPositional,
  leavesOf,
  partsOf,
  rangeFrom,
  shapeOf,
} from '../../grammar/parser/shape.js'
import type { Errors } from '../outcome/errors.js'
import { originAt } from '../scan/line.js'
import { byPosition, type Token, type Tokens } from '../scan/token.js'
import { narrow } from './choice.js'
import {
  type Context,
  type Input,
  inside,
  owns,
  rankOf,
  type Read,
  remembered,
  tokensIn,
  tokensOf,
  TYPED,
} from './context.js'
import { atName, atOperand, type Evidence, type Taken } from './evidence.js'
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

/** For each part, the tokens that no other part reads, in order. One that a command reads too may follow that command. */
function tokensByPart({ parts }: AllNode, context: Context): ReadonlyArray<Tokens> {
  const commandPart = parts.findIndex(hasCommand)
  return parts.map((part, nth) => {
    const isOwn = (token: Token): boolean =>
      (nth >= commandPart || token.state.scope === context.scope) &&
      parts.every((other) => other === part || !owns(other, token))
    return tokensIn(part, context).filter(isOwn)
  })
}

/** For each part, how many operands come before the first option of a later part. */
function limitsIn(node: AllNode, context: Context): ReadonlyArray<number> | undefined {
  if (!node.ordered) return undefined
  const firsts = tokensByPart(node, context).map(([first]) => first?.state.seen ?? Infinity)
  return firsts.map((_, nth) => Math.min(...firsts.slice(nth + 1)))
}

/** An option, a command, or the `nth` operand of the line. */
type Placed =
  | Token
  | { readonly index: number; readonly letterAt: 0; readonly leaf: Leaf; readonly nth: number }

function placesOf(
  part: Node,
  tokens: Tokens,
  { from, next }: Taken,
  input: Input,
): ReadonlyArray<Placed> {
  const leaf = leavesOf(part).find(({ _tag }) => _tag === 'Argument')
  if (!leaf) return tokens
  // A command's operands follow its name, so only the name has a place here.
  const end = tokens.find(({ entry }) => entry.kind === 'command')?.state.seen ?? next
  const operands = input.operands
    .slice(from, Math.min(next, end))
    .map((index, nth): Placed => ({ index, letterAt: 0, leaf, nth: from + nth }))
  return operands.concat(tokens).toSorted(byPosition)
}

/** The first word that follows one of a later part. `taken` has the operands that each part took. */
export function outOfOrder(node: AllNode, context: Context, taken: ReadonlyArray<Taken>): Errors {
  const { input } = context
  const byPart = tokensByPart(node, context)
  const places = RA.zip(node.parts, taken).map(([part, took], nth) =>
    placesOf(part, byPart[nth] ?? NONE, took, input),
  )
  const [wrong] = filterMap(places, (own, nth) => {
    const [other] = filterMap(places.slice(nth + 1), ([first]) => first).toSorted(byPosition)
    const late = other && own.find((place) => byPosition(place, other) > 0)
    return late && { late, other }
  }).toSorted((a, b) => byPosition(a.late, b.late))
  if (!wrong) return NONE
  const evidence = (place: Placed): Evidence =>
    'leaf' in place ? atOperand(input, place.leaf, place.nth) : atName(input, place)
  const { name, origin } = evidence(wrong.late)
  const other = evidence(wrong.other).name
  return [{ _tag: 'Conflict', name, other, goesBefore: true, origin: origin as ArgvOrigin }]
}
