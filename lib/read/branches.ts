/** Which branches of a choice the typed words leave in the running. */
import { distinct, iterate } from '../loops.js'
import type { ChoiceNode, Node } from '../parser/index.js'
import type { ParseError } from '../outcome/index.js'
import { byPosition, nameOrigin, type Token } from '../scan/index.js'
import { type Context, inside, occurrencesIn, owns } from './context.js'
import { nameTyped } from './evidence.js'

/** A branch accounts for its own options, and for those that the command entered through it reads. */
export function accountsFor(
  token: Pick<Token, 'entry'>,
  context: Context,
): (branch: Node) => boolean {
  const [command] = context.commands
  const isReadBelow = (entered: Token): boolean =>
    token.entry.kind !== 'command' &&
    iterate(inside(context, entered), (at) => at.commands[0] && inside(at, at.commands[0])).some(
      ({ scope }) => owns(scope.root, token),
    )
  return (branch) =>
    owns(branch, token) || (!!command && owns(branch, command) && isReadBelow(command))
}

interface Narrowed {
  readonly branches: ReadonlyArray<Node>
  /** The first token that none of `branches` accounts for. */
  readonly conflicting?: Token
}

/** The branches that account for the most tokens. */
export function narrow(node: ChoiceNode, context: Context): Narrowed {
  const tokens = occurrencesIn(node, context)
  return distinct(node.last ? tokens.toReversed() : tokens, ({ entry }) => entry).reduce<Narrowed>(
    (kept, token) => {
      const branches = kept.branches.filter(accountsFor(token, context))
      return branches.length ? { ...kept, branches } : { conflicting: token, ...kept }
    },
    { branches: node.parts },
  )
}

export function conflict(node: ChoiceNode, context: Context, conflicting: Token): ParseError {
  const others = distinct(occurrencesIn(node, context), ({ entry }) => entry).filter(
    ({ entry }) => entry !== conflicting.entry,
  )
  const itsBranches = node.parts.filter(accountsFor(conflicting, context))
  const rival = others.find((token) => !itsBranches.some(accountsFor(token, context))) ?? others[0]!
  const [earlier, later] =
    byPosition(conflicting, rival) > 0 ? [rival, conflicting] : [conflicting, rival]
  const origin = nameOrigin(context.input.shown, later)
  return { _tag: 'Conflict', name: nameTyped(later), other: nameTyped(earlier), origin }
}
