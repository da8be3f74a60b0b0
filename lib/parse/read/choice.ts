/** Picks the branch of a `oneOf` or `lastOf`. */
import {
  distinct,
  filterMap,
  isNonEmpty,
  iterate,
  memoise,
  NONE,
  type NonEmpty,
} from '../../prelude/index.js'
import type { ChoiceNode, Node } from '../../grammar/parser/node.js'
import { shapeOf } from '../../grammar/parser/shape.js'
import { isMissing, type ParseError } from '../outcome/errors.js'
import { nameOrigin } from '../scan/line.js'
import { byPosition, type Token, type Tokens } from '../scan/token.js'
import { type Context, inside, owns, rankOf, type Read, tokensIn, TYPED } from './context.js'
import { nameTyped } from './evidence.js'
import {
  failure,
  hasErrors,
  type Ranked,
  type Reading,
  strongest,
  type Window,
  withErrors,
} from './reading.js'

export interface Chosen {
  readonly branch: Node
  readonly reading: Reading
}

interface Trial extends Chosen, Ranked {
  /** How many operands it leaves that nothing later can take. */
  readonly leftOver: number
}

function costOf({ reading, leftOver }: Trial): number {
  return reading.errors.length + leftOver
}

/** A bad variable or config value is an error, not a reason to fall through to a weaker source. */
function hasBadFallback({ reading }: Chosen): boolean {
  return reading.errors.some(
    ({ _tag, origin }) =>
      (_tag === 'InvalidValue' || _tag === 'InvalidFile') &&
      (origin._tag === 'Env' || origin._tag === 'Config'),
  )
}

function badFallbackIn(trials: ReadonlyArray<Trial>): (Chosen & Ranked) | undefined {
  const badIn = (trial: Trial): Ranked | undefined =>
    hasBadFallback(trial) ? trial : trial.reading.passedOver
  return strongest(
    filterMap(
      trials,
      (trial) => badIn(trial) && { ...trial, ...badIn(trial), branch: trial.branch },
    ),
  )
}

function onlyLacks({ reading, leftOver }: Trial): boolean {
  return !leftOver && reading.errors.every((error) => isMissing(error) && !error.requiredBy)
}

/** Of branches that tie in rank and all fail, the one whose errors to show. */
function nearestMiss(failed: ReadonlyArray<Trial>): Chosen {
  const best = failed.reduce((a, b) => (costOf(b) < costOf(a) ? b : a))
  const lacking = failed.filter(onlyLacks)
  if (lacking.length < 2 || !lacking.includes(best)) return best
  // When several branches only lack something, the one mistake is that none of them was given.
  const names = distinct(
    lacking.flatMap(({ reading }) => reading.errors.find(isMissing)?.names ?? NONE),
  )
  return { branch: best.branch, reading: failure([{ _tag: 'Missing', names }], best.reading.next) }
}

function bestOf(read: Read, branches: NonEmpty<Node>, context: Context, window: Window): Chosen {
  const [first, second] = branches
  if (!second) return { branch: first, reading: read(first, context, window) }
  const ranked = branches
    .map((branch) => ({ branch, rank: rankOf(branch, context, window) }))
    .toSorted((a, b) => b.rank - a.rank)
  const tried = memoise(({ branch, rank }: (typeof ranked)[number]): Trial => {
    const reading = read(branch, context, window)
    const leftOver = Math.max(0, Math.min(window.must, window.to) - reading.next)
    return { branch, rank, reading, leftOver }
  })
  const winner = ranked.find((each) => !costOf(tried(each)))
  const bad = badFallbackIn(ranked.filter(({ rank }) => rank > (winner?.rank ?? 0)).map(tried))
  if (winner) return bad && bad.rank > winner.rank ? bad : tried(winner)
  const failed = ranked.filter(({ rank }) => rank === ranked[0]?.rank).map(tried)
  const { branch, reading } =
    failed.find((each) => each.rank < TYPED && hasBadFallback(each)) ?? nearestMiss(failed)
  return { branch, reading: bad && hasErrors(reading) ? { ...reading, passedOver: bad } : reading }
}

export function choose(read: Read, node: ChoiceNode, context: Context, window: Window): Chosen {
  const { branches, conflicting } = narrow(node, context)
  const chosen = bestOf(read, branches, context, window)
  if (!conflicting || (node.last && !context.input.settings.strict)) return chosen
  // The operands may be meant for either side, so none of them is called unexpected.
  const { errors, next } = chosen.reading
  const reach = context.commands.length
    ? window.to
    : Math.min(window.to, window.from + shapeOf(node).max)
  const others = errors.filter((error) => !isMissing(error) && error._tag !== 'UnexpectedArgument')
  const end = Math.max(next, Math.min(reach, window.must))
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
  const [earlier, later] =
    byPosition(conflicting, rival) > 0 ? [rival, conflicting] : [conflicting, rival]
  const origin = nameOrigin(context.input.shown, later)
  return { _tag: 'Conflict', name: nameTyped(later), other: nameTyped(earlier), origin }
}
