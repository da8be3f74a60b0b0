/** Which branches of a choice the typed words leave in the running. */
import { distinct, iterate, listOf } from '../loops.js'
import type { ChoiceNode, Node } from '../parser/index.js'
import type { ParseError } from '../outcome/index.js'
import { byPosition, nameOrigin, nthOccurrence, type Token, type Tokens } from '../scan/index.js'
import { type Context, inside, owns, pickedIn } from './context.js'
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

/** The first occurrence of each name. Each name has an array of leaves of its own. */
function firstOfEach(runs: Tokens): Tokens {
  return distinct(runs, ({ entry }) => entry.leaves).map((run) => nthOccurrence(run, 0))
}

function lastOfEach(runs: Tokens): Tokens {
  const reversed = listOf(runs.length, (back) => runs.at(-1 - back)!)
  return distinct(reversed, ({ entry }) => entry.leaves)
}

/** The branches that account for the most tokens. */
export function narrow(node: ChoiceNode, context: Context): Narrowed {
  const tokens = node.last
    ? pickedIn(node, context, lastOfEach).toReversed()
    : pickedIn(node, context, firstOfEach)
  return tokens.reduce<Narrowed>(
    (kept, token) => {
      const branches = kept.branches.filter(accountsFor(token, context))
      return branches.length ? { ...kept, branches } : { conflicting: token, ...kept }
    },
    { branches: node.parts },
  )
}

export function conflict(node: ChoiceNode, context: Context, conflicting: Token): ParseError {
  const others = pickedIn(node, context, firstOfEach).filter(
    ({ entry }) => entry.leaves !== conflicting.entry.leaves,
  )
  const itsBranches = node.parts.filter(accountsFor(conflicting, context))
  const rival = others.find((token) => !itsBranches.some(accountsFor(token, context))) ?? others[0]!
  const [earlier, later] =
    byPosition(conflicting, rival) > 0 ? [rival, conflicting] : [conflicting, rival]
  const origin = nameOrigin(context.input.shown, later)
  return { _tag: 'Conflict', name: nameTyped(later), other: nameTyped(earlier), origin }
}
