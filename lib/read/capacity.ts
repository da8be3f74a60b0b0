/** How much more one round of a repeated group can take. */
import { memoise } from '../loops.js'
import { isCumulative, type Node, partsOf, shapeOf } from '../parser/index.js'
import type { Token } from '../scan/index.js'
import { owns } from './context.js'

/** What is left of a round: offered a token, or else an operand, it gives the capacity left after. */
type Capacity = (token?: Token) => Capacity | undefined

const FULL: Capacity = () => undefined
const ENDLESS: Capacity = () => ENDLESS

function wants(node: Node, token?: Token): boolean {
  return token ? owns(node, token) : shapeOf(node).max > 0
}

/** An option goes to every part that has it, and an operand to the first part with capacity. */
function allOf(parts: ReadonlyArray<Node>, capacities: ReadonlyArray<Capacity>): Capacity {
  return (token) => {
    const after = capacities.map(
      (capacity, index) => wants(parts[index]!, token) && capacity(token),
    )
    const taker = after.findIndex(Boolean)
    if (token ? after.includes(undefined) : taker < 0) return undefined
    return allOf(
      parts,
      capacities.map((capacity, index) => ((token || index === taker) && after[index]) || capacity),
    )
  }
}

function eitherOf(parts: ReadonlyArray<Node>, capacities: ReadonlyArray<Capacity>): Capacity {
  return (token) => {
    const after = capacities.map(
      (capacity, index) => (wants(parts[index]!, token) && capacity(token)) || FULL,
    )
    return after.some((capacity) => capacity !== FULL) ? eitherOf(parts, after) : undefined
  }
}

/** In a `sequence`, a word goes to the first part that can take it, and earlier parts are then closed. */
function inTurn(
  parts: ReadonlyArray<Node>,
  capacities: ReadonlyArray<Capacity>,
  current: number = 0,
): Capacity {
  return (token) => {
    const after = capacities.map(
      (capacity, index) => index >= current && wants(parts[index]!, token) && capacity(token),
    )
    const taker = after.findIndex(Boolean)
    return taker < 0
      ? undefined
      : inTurn(parts, capacities.with(taker, after[taker] as Capacity), taker)
  }
}

function upTo(rounds: number, fresh: Capacity, current: Capacity): Capacity {
  return (token) => {
    const same = current(token)
    const another = !same && rounds > 0 && fresh(token)
    return same ? upTo(rounds, fresh, same) : another ? upTo(rounds - 1, fresh, another) : undefined
  }
}

/** Not `FULL` itself, which `eitherOf` reads as a branch that is out of the running. */
const USED: Capacity = () => undefined

/** The capacity in a fresh round. */
export const capacityOf: (node: Node) => Capacity = memoise((node: Node): Capacity => {
  if (isCumulative(node)) return ENDLESS
  const parts = partsOf(node)
  const capacities = parts.map(capacityOf)
  if (node._tag === 'Repeat') return upTo(node.max, capacities[0]!, FULL)
  if (parts.length < 2) return capacities[0] ?? (() => USED)
  if (node._tag === 'All' && node.ordered) return inTurn(parts, capacities)
  return (node._tag === 'Choice' ? eitherOf : allOf)(parts, capacities)
})
