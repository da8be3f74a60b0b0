/** The order that a `sequence` asks for. */
import { concatMap, NONE, range } from '../loops.js'
import {
  type AllNode,
  type ArgvOrigin,
  hasCommand,
  isPositional,
  leavesOf,
} from '../parser/index.js'
import type { Errors } from '../outcome/index.js'
import { byPosition, type Tokens } from '../scan/index.js'
import { type Context, occurrencesIn, owns } from './context.js'
import { atName, atOperand, type Evidence, type Taken } from './evidence.js'

/** For each part, the tokens that it alone reads. One that a command reads too may follow that command. */
function tokensByPart({ parts }: AllNode, context: Context): ReadonlyArray<Tokens> {
  const commandPart = parts.findIndex(hasCommand)
  return parts.map((part, nth) =>
    occurrencesIn(part, context).filter(
      (token) =>
        (nth >= commandPart || token.state.scope === context.scope) &&
        parts.every((other) => other === part || !owns(other, token)),
    ),
  )
}

/** For each part that takes operands, how many come before the first option of a later part. */
export function limitsIn(node: AllNode, context: Context): ReadonlyArray<number> | undefined {
  if (!node.ordered) return undefined
  const firsts = tokensByPart(node, context).map((tokens) => tokens[0]?.state.seen ?? Infinity)
  return concatMap(range(0, firsts.length), (nth) =>
    isPositional(node.parts[nth]!) ? [Math.min(...firsts.slice(nth + 1))] : NONE,
  )
}

interface Placed {
  readonly part: number
  readonly index: number
  readonly letterAt: number
  readonly evidence: () => Evidence
}

/** The first word that follows one of a later part. `taken` has the operands that each part took. */
export function outOfOrder(node: AllNode, context: Context, taken: ReadonlyArray<Taken>): Errors {
  const { input } = context
  const placed = tokensByPart(node, context).flatMap((tokens, part): ReadonlyArray<Placed> => {
    const { from, next } = taken[part]!
    const leaf = leavesOf(node.parts[part]!).find(({ _tag }) => _tag === 'Argument')
    // A command's operands follow its name, so only the name has a place here.
    const end = Math.min(
      next,
      tokens.find(({ entry }) => entry.kind === 'command')?.state.seen ?? next,
    )
    return [
      ...tokens.map((token) => ({
        part,
        index: token.index,
        letterAt: token.letterAt,
        evidence: () => atName(input, token),
      })),
      ...(leaf ? range(from, end) : NONE).map((nth) => ({
        part,
        index: input.operands[nth]!,
        letterAt: 0,
        evidence: () => atOperand(input, leaf!, nth),
      })),
    ]
  })
  const inLine = placed.toSorted(byPosition)
  const late = inLine.find(({ part }, nth) => nth > 0 && part < inLine[nth - 1]!.part)
  if (!late) return NONE
  const { name, origin } = late.evidence()
  const other = inLine.find(({ part }) => part > late.part)!.evidence().name
  return [{ _tag: 'Conflict', name, other, goesBefore: true, origin: origin as ArgvOrigin }]
}
