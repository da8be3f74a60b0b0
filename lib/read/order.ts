/** The order that a `sequence` asks for. */
import { bisect, concatMap, type List, listOf, NONE, range } from '../loops.js'
import {
  type AllNode,
  type ArgvOrigin,
  hasCommand,
  isPositional,
  leavesOf,
  type Node,
} from '../parser/index.js'
import type { Errors } from '../outcome/index.js'
import { byPosition, eachOccurrence, type Token, type Tokens } from '../scan/index.js'
import { type Context, type Input, owns, tokensOf } from './context.js'
import { atName, atOperand, type Evidence, type Taken } from './evidence.js'

/** For each part, and each typed leaf of it, the tokens that no other part reads. One that a command reads too may follow that command. */
function tokensByPart({ parts }: AllNode, context: Context): ReadonlyArray<ReadonlyArray<Tokens>> {
  const commandPart = parts.findIndex(hasCommand)
  return parts.map((part, nth) => {
    const isOwn = (token: Token): boolean =>
      (nth >= commandPart || token.state.scope === context.scope) &&
      parts.every((other) => other === part || !owns(other, token))
    return leavesOf(part)
      .map((leaf) => tokensOf(leaf, context).filter(isOwn))
      .filter(({ length }) => length)
  })
}

/** How many operands come before the first of these tokens. */
function operandsBeforeAny(byLeaf: ReadonlyArray<Tokens>): number {
  return byLeaf.reduce((least, runs) => Math.min(least, runs.at(0)!.state.seen), Infinity)
}

/** For each part that takes operands, how many come before the first option of a later part. */
export function limitsIn(node: AllNode, context: Context): ReadonlyArray<number> | undefined {
  if (!node.ordered) return undefined
  const firsts = tokensByPart(node, context).map(operandsBeforeAny)
  return concatMap(range(0, firsts.length), (nth) =>
    isPositional(node.parts[nth]!) ? [Math.min(...firsts.slice(nth + 1))] : NONE,
  )
}

interface Placed {
  readonly index: number
  readonly letterAt: number
  readonly evidence: () => Evidence
}

/** Where the words of one part stand, as some lists that are each in order. */
function placesOf(
  part: Node,
  byLeaf: ReadonlyArray<Tokens>,
  { from, next }: Taken,
  input: Input,
): ReadonlyArray<List<Placed>> {
  const names = byLeaf.map(eachOccurrence).map((tokens) =>
    listOf(tokens.length, (nth) => {
      const token = tokens.at(nth)!
      return { index: token.index, letterAt: token.letterAt, evidence: () => atName(input, token) }
    }),
  )
  const leaf = leavesOf(part).find(({ _tag }) => _tag === 'Argument')
  // A command's operands follow its name, so only the name has a place here.
  const commands = byLeaf.filter((runs) => runs.at(0)!.entry.kind === 'command')
  const count = leaf ? Math.max(0, Math.min(next, operandsBeforeAny(commands)) - from) : 0
  const operands = listOf(count, (nth) => ({
    index: input.operands[from + nth]!,
    letterAt: 0,
    evidence: () => atOperand(input, leaf!, from + nth),
  }))
  return [...names, operands]
}

/** The first place in any of the lists, or the first beyond `after`. */
function firstIn(lists: ReadonlyArray<List<Placed>>, after?: Placed): Placed | undefined {
  return lists
    .map((list) =>
      list.at(after ? bisect(list.length, (nth) => byPosition(list.at(nth)!, after) > 0) : 0),
    )
    .filter((place) => place !== undefined)
    .toSorted(byPosition)[0]
}

/** The first word that follows one of a later part. `taken` has the operands that each part took. */
export function outOfOrder(node: AllNode, context: Context, taken: ReadonlyArray<Taken>): Errors {
  const places = tokensByPart(node, context).map((byLeaf, nth) =>
    placesOf(node.parts[nth]!, byLeaf, taken[nth]!, context.input),
  )
  const [wrong] = concatMap(range(1, places.length), (nth) => {
    const other = firstIn(places.slice(nth).flat())
    const late = other && firstIn(places[nth - 1]!, other)
    return late ? [{ late, other }] : NONE
  }).toSorted((a, b) => byPosition(a.late, b.late))
  if (!wrong) return NONE
  const { name, origin } = wrong.late.evidence()
  const other = wrong.other.evidence().name
  return [{ _tag: 'Conflict', name, other, goesBefore: true, origin: origin as ArgvOrigin }]
}
