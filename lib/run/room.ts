/** How much more one round of a repeated group can take. */
import { memoise } from '../loops.js'
import type { Node } from '../parser/node.js'
import { isCumulative, partsOf, shapeOf } from '../parser/shape.js'
import { owns } from './choice.js'
import type { Token } from './stream.js'

/** What is left of a round: offered a token, or else an operand, it gives the room left after. */
type Room = (token?: Token) => Room | undefined

const FULL: Room = () => undefined
const ENDLESS: Room = () => ENDLESS

const wants = (node: Node, token?: Token): boolean =>
  token ? owns(node, token) : shapeOf(node).max > 0

/** An option goes to every part that has it, and an operand to the first part with room. */
const allOf =
  (parts: ReadonlyArray<Node>, rooms: ReadonlyArray<Room>): Room =>
  (token) => {
    const after = rooms.map((room, index) => wants(parts[index]!, token) && room(token))
    const taker = after.findIndex(Boolean)
    if (token ? after.includes(undefined) : taker < 0) return undefined
    return allOf(
      parts,
      rooms.map((room, index) => ((token || index === taker) && after[index]) || room),
    )
  }

const anyOf =
  (parts: ReadonlyArray<Node>, rooms: ReadonlyArray<Room>): Room =>
  (token) => {
    const after = rooms.map((room, index) => (wants(parts[index]!, token) && room(token)) || FULL)
    return after.some((room) => room !== FULL) ? anyOf(parts, after) : undefined
  }

const upTo =
  (rounds: number, fresh: Room, current: Room): Room =>
  (token) => {
    const same = current(token)
    const another = !same && rounds > 0 && fresh(token)
    return same ? upTo(rounds, fresh, same) : another ? upTo(rounds - 1, fresh, another) : undefined
  }

/** Not `FULL` itself, which `anyOf` reads as a branch that is out of the running. */
const USED: Room = () => undefined

/** The room in a fresh round. */
export const roomIn: (node: Node) => Room = memoise((node: Node): Room => {
  if (isCumulative(node)) return ENDLESS
  const parts = partsOf(node)
  const rooms = parts.map(roomIn)
  if (node._tag === 'Repeat') return upTo(node.max, rooms[0]!, FULL)
  if (parts.length < 2) return rooms[0] ?? (() => USED)
  return (node._tag === 'Choice' ? anyOf : allOf)(parts, rooms)
})
