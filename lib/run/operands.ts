/** Shares operands out among the parts of a struct or tuple, left to right. */
import { range, thread } from '../loops.js'
import type { Node } from '../parser/node.js'
import { isNeeded, partsOf, rangeFrom, shapeOf } from '../parser/shape.js'
import { narrow } from './choice.js'
import { type Errors, NONE } from './errors.js'
import {
  hitsOf,
  type Input,
  inside,
  NO_OPERANDS,
  rankOf,
  type Read,
  type Reading,
  remembered,
  success,
  TYPED,
  type Window,
} from './input.js'
import { originAt } from './line.js'

/** How many operands a node would take on this line. `min` is infinite when it lacks an option. */
interface Demand {
  readonly min: number
  readonly max: number
  /** The operand at which it has to start, when it holds the command that was entered. */
  readonly start?: number | undefined
}

const NOTHING: Demand = { min: 0, max: 0 }
const HOPELESS: Demand = { min: Infinity, max: 0 }

const followedBy = (a: Demand, b: Demand): Demand => ({
  min: a.min + b.min,
  max: a.max + b.max,
  start: a.start ?? (b.start === undefined ? undefined : Math.max(0, b.start - a.min)),
})

const demandOf: (node: Node, input: Input, none: Window) => Demand = remembered((node, input) => {
  const of = (part: Node): Demand => demandOf(part, input, NO_OPERANDS)
  const rank = (part: Node): number => rankOf(part, input, NO_OPERANDS)
  switch (node._tag) {
    case 'Option':
      return !isNeeded(node) || rank(node) ? NOTHING : HOPELESS
    case 'Argument':
      return shapeOf(node)
    case 'Command': {
      const [hit] = hitsOf(node, input)
      if (!hit) return HOPELESS
      return {
        ...demandOf(hit.state.scope.root, inside(input, hit), NO_OPERANDS),
        start: hit.state.seen,
      }
    }
    case 'Choice': {
      const kept = narrow(node, input).branches.map(of)
      const viable = kept.filter(({ min }) => min < Infinity)
      return { ...kept[0], ...rangeFrom(node, viable.length ? viable : kept) }
    }
    case 'Override': {
      const [other, main] = [of(node.parts[0]), of(node.parts[1])]
      if (rank(node.parts[0]) === TYPED) return followedBy(other, { ...main, min: 0 })
      return { ...main, ...rangeFrom(node, [other, main]) }
    }
    default: {
      const whole = partsOf(node)
        .map(of)
        .reduceRight((later, part) => followedBy(part, later), NOTHING)
      const { min, max } = rangeFrom(node, [whole])
      // An optional group is needed whole once one of its options is typed.
      return { min: rank(node) === TYPED ? Math.max(min, whole.min) : min, max, start: whole.start }
    }
  }
})

const needOf = (node: Node, input: Input): Demand => {
  const shape = shapeOf(node)
  if (shape.leaves.length < 2 && shape.max) return shape
  const demand = demandOf(node, input, NO_OPERANDS)
  return demand.min < Infinity ? demand : { ...demand, min: shape.min }
}

/** Each part takes all it can while it leaves the later ones their minimum. */
export const readInTurn = (
  read: Read,
  parts: ReadonlyArray<Node>,
  input: Input,
  window: Window,
): ReadonlyArray<Reading> => {
  if (parts.length < 2) return parts.length ? [read(parts[0]!, input, window)] : NONE
  const needs = parts.map((part) => needOf(part, input))
  const tails = thread(needs.toReversed(), NOTHING, (later, need) => followedBy(need, later))
  return thread(parts, success(undefined, window.from), ({ next: from }, part, index) => {
    const { min, max, start } = tails[parts.length - index - 2] ?? NOTHING
    const most = start ?? Math.max(from + needs[index]!.min, window.to - min)
    const to = Math.max(from, Math.min(most, window.to))
    return read(part, input, { from, to, must: start ?? window.must - max })
  })
}

export const unexpected = ({ shown, operands }: Input, from: number, to: number): Errors =>
  range(from, to).map((nth) => ({
    _tag: 'UnexpectedArgument',
    origin: originAt(shown, operands[nth]!),
  }))
