/** Which branches of a choice the typed words leave in the running. */
import { distinct, isNonEmpty, iterate, type NonEmpty } from '../../prelude/index.js'
import type { ChoiceNode, Node } from '../../grammar/parser/node.js'
import type { ParseError } from '../outcome/errors.js'
import { nameOrigin } from '../scan/line.js'
import { byPosition, type Token, type Tokens } from '../scan/token.js'
import { type Context, inside, owns, tokensIn } from './context.js'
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
  readonly branches: NonEmpty<Node>
  /** The first token that none of `branches` accounts for. */
  readonly conflicting?: Token
}

/** The first token of each name. Each name has an array of leaves of its own. */
function firstOfEach(tokens: Tokens): Tokens {
  return distinct(tokens, ({ entry }) => entry.leaves)
}

/** The branches that account for the most tokens. */
export function narrow(node: ChoiceNode, context: Context): Narrowed {
  const typed = tokensIn(node, context)
  const tokens = firstOfEach(node.last ? typed.toReversed() : typed)
  return tokens.reduce<Narrowed>(
    (kept, token) => {
      const branches = kept.branches.filter(accountsFor(token, context))
      return isNonEmpty(branches) ? { ...kept, branches } : { conflicting: token, ...kept }
    },
    // A choice with no branches is refused before anything is read.
    { branches: node.parts as NonEmpty<Node> },
  )
}

export function conflict(node: ChoiceNode, context: Context, conflicting: Token): ParseError {
  const others = firstOfEach(tokensIn(node, context)).filter(
    ({ entry }) => entry.leaves !== conflicting.entry.leaves,
  )
  const itsBranches = node.parts.filter(accountsFor(conflicting, context))
  const rival =
    others.find((token) => !itsBranches.some(accountsFor(token, context))) ??
    others[0] ??
    conflicting
  const [earlier, later] =
    byPosition(conflicting, rival) > 0 ? [rival, conflicting] : [conflicting, rival]
  const origin = nameOrigin(context.input.shown, later)
  return { _tag: 'Conflict', name: nameTyped(later), other: nameTyped(earlier), origin }
}
