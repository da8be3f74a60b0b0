/**
 * Picks the branch of a `oneOf` or `lastOf`, and never tries combinations. First the typed options
 * narrow the branches to those that account for them all. Of these, the one with the strongest source
 * that reads without an error wins, and on a tie the first.
 *
 * For `oneOf(--token, --token-file, of('none'))` with `TOKEN_FILE` set and nothing typed, all three
 * are left. `--token-file` has the rank of the variables and the others none, so it wins. Were that
 * variable bad, `of('none')` would read, but the error stands, because its source is the stronger.
 */
import {
  distinct,
  filterMap,
  isNonEmpty,
  iterate,
  memoise,
  type NonEmpty,
} from '../../../prelude/index.js'
import type { ChoiceNode, Node } from '../../../grammar/parser/node.js'
import { shapeOf } from '../../../grammar/parser/shape.js'
import { isMissing, type ParseError } from '../../outcome/errors.js'
import type { Token, Tokens } from '../../scan/token.js'
import { type Context, inside, NOT_GIVEN, owns, rankOf, type Read, tokensIn } from '../context.js'
import { atName, conflictOf, type Evidence } from '../evidence.js'
import {
  blamingOption,
  type Chosen,
  hasBadSource,
  missOf,
  mistakesIn,
  type Trial,
} from './misses.js'
import { hasErrors, type Ranked, strongest, type Window, withErrors } from '../reading.js'

/** The reading with a bad variable or config value: the branch's own, or one in a choice inside it. */
function badSourceIn(trial: Trial): (Chosen & Ranked) | undefined {
  const bad = hasBadSource(trial) ? trial : trial.reading.badSource
  return bad && { branch: trial.branch, reading: bad.reading, rank: bad.rank }
}

function bestOf(read: Read, branches: NonEmpty<Node>, context: Context, window: Window): Chosen {
  const [first, second] = branches
  if (!second) return { branch: first, reading: read(first, context, window) }
  const ranked = branches
    .map((branch) => ({ branch, rank: rankOf(branch, context, window) }))
    .toSorted((a, b) => b.rank - a.rank)
  const tried = memoise(({ branch, rank }: (typeof ranked)[number]): Trial => {
    const reading = read(branch, context, window)
    const leftOver = Math.max(0, Math.min(window.mustReach, window.to) - reading.next)
    return { branch, rank, reading, leftOver }
  })
  const winner = ranked.find((each) => mistakesIn(tried(each)) === 0)
  const stronger = ranked.filter(({ rank }) => rank > (winner?.rank ?? NOT_GIVEN)).map(tried)
  const badSource = strongest(filterMap(stronger, badSourceIn))
  if (winner) return badSource && badSource.rank > winner.rank ? badSource : tried(winner)

  const { branch, reading } = missOf(ranked.map(tried))
  return { branch, reading: badSource && hasErrors(reading) ? { ...reading, badSource } : reading }
}

/** The first option of the choice that was typed, and that the branch does not have. */
function strayFrom(branch: Node, node: ChoiceNode, context: Context): Evidence | undefined {
  const token = tokensIn(node, context).find((each) => !accountsFor(each, context)(branch))
  return token && atName(context.input, token)
}

export function choose(read: Read, node: ChoiceNode, context: Context, window: Window): Chosen {
  const { branches, conflicting } = narrow(node, context)
  const chosen = bestOf(read, branches, context, window)
  if (!conflicting && hasErrors(chosen.reading))
    return blamingOption(chosen, node, (branch) => strayFrom(branch, node, context))
  if (!conflicting || (node.last && !context.input.settings.strict)) return chosen
  // The operands may be meant for either side, so none of them is called unexpected.
  const { errors, next } = chosen.reading
  const furthest = context.commands.length
    ? window.to
    : Math.min(window.to, window.from + shapeOf(node).max)
  const others = errors.filter((error) => !isMissing(error) && error._tag !== 'UnexpectedArgument')
  const end = Math.max(next, Math.min(furthest, window.mustReach))
  const all = [conflict(node, context, conflicting), ...others]
  return { ...chosen, reading: withErrors(chosen.reading, all, end) }
}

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

function conflict(node: ChoiceNode, context: Context, conflicting: Token): ParseError {
  const others = firstOfEach(tokensIn(node, context)).filter(
    ({ entry }) => entry.leaves !== conflicting.entry.leaves,
  )
  const itsBranches = node.parts.filter(accountsFor(conflicting, context))
  const rival =
    others.find((token) => !itsBranches.some(accountsFor(token, context))) ??
    others[0] ??
    conflicting
  return conflictOf(atName(context.input, conflicting), atName(context.input, rival))
}
