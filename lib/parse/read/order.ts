/** Keeps the parts of a `sequence` in the order declared. */
import { filterMap, NONE, RA } from '../../prelude/index.js'
import type { AllNode, Leaf, Node } from '../../grammar/parser/node.js'
import { hasCommand, leavesOf } from '../../grammar/parser/shape.js'
import type { Errors } from '../outcome/errors.js'
import { byPosition, type Token, type Tokens } from '../scan/token.js'
import { type Context, type Input, owns, tokensIn } from './context.js'
import { atName, atOperand, conflictOf, type Evidence, type Taken } from './evidence.js'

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
export function operandsBeforeLater(
  node: AllNode,
  context: Context,
): ReadonlyArray<number> | undefined {
  if (!node.ordered) return undefined
  const firsts = tokensByPart(node, context).map(([first]) => first?.state.seen ?? Infinity)
  return firsts.map((_, nth) => Math.min(...firsts.slice(nth + 1)))
}

/** An option, a command, or the `nth` operand of the line. */
type Position =
  | Token
  | { readonly index: number; readonly letterAt: 0; readonly leaf: Leaf; readonly nth: number }

function positionsOf(
  part: Node,
  tokens: Tokens,
  { from, next }: Taken,
  input: Input,
): ReadonlyArray<Position> {
  const leaf = leavesOf(part).find(({ _tag }) => _tag === 'Argument')
  if (!leaf) return tokens
  // A command's operands follow its name, so only the name has a position here.
  const end = tokens.find(({ entry }) => entry.kind === 'command')?.state.seen ?? next
  const operands = input.operands
    .slice(from, Math.min(next, end))
    .map((index, nth): Position => ({ index, letterAt: 0, leaf, nth: from + nth }))
  return operands.concat(tokens).toSorted(byPosition)
}

/** The first word that follows one of a later part. `taken` has the operands that each part took. */
export function outOfOrder(node: AllNode, context: Context, taken: ReadonlyArray<Taken>): Errors {
  const { input } = context
  const byPart = tokensByPart(node, context)
  const positions = RA.zip(node.parts, taken).map(([part, took], nth) =>
    positionsOf(part, byPart[nth] ?? NONE, took, input),
  )
  const [wrong] = filterMap(positions, (own, nth) => {
    const [other] = filterMap(positions.slice(nth + 1), ([first]) => first).toSorted(byPosition)
    const late = other && own.find((position) => byPosition(position, other) > 0)
    return late && { late, other }
  }).toSorted((a, b) => byPosition(a.late, b.late))
  if (!wrong) return NONE
  const evidence = (position: Position): Evidence =>
    'leaf' in position ? atOperand(input, position.leaf, position.nth) : atName(input, position)
  return [{ ...conflictOf(evidence(wrong.late), evidence(wrong.other)), goesBefore: true as const }]
}
