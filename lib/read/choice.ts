/** Picks the branch of a `oneOf` or `lastOf`. */
import { concatMap, distinct, iterate, memoise } from '../loops.js'
import { type ChoiceNode, type Node, shapeOf } from '../parser/index.js'
import { isMissing, type ParseError } from '../outcome/index.js'
import { byPosition, nameOrigin, type Token } from '../scan/index.js'
import { type Context, inside, occurrencesIn, owns, rankOf, type Read, TYPED } from './context.js'
import { failure, type Reading, type Window } from './reading.js'

/** A branch accounts for its own options, and for those that the command entered through it reads. */
export function accountsFor(
  token: Pick<Token, 'entry'>,
  context: Context,
): (branch: Node) => boolean {
  const [command] = context.commands
  const isReadBelow =
    !!command &&
    token.entry.kind !== 'command' &&
    iterate(inside(context, command), (at) => at.commands[0] && inside(at, at.commands[0])).some(
      ({ scope }) => owns(scope.root, token),
    )
  return (branch) => owns(branch, token) || (isReadBelow && owns(branch, command))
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

function conflict(node: ChoiceNode, context: Context, conflicting: Token): ParseError {
  const others = distinct(occurrencesIn(node, context), ({ entry }) => entry).filter(
    ({ entry }) => entry !== conflicting.entry,
  )
  const itsBranches = node.parts.filter(accountsFor(conflicting, context))
  const rival = others.find((token) => !itsBranches.some(accountsFor(token, context))) ?? others[0]!
  const [earlier, later] =
    byPosition(conflicting, rival) > 0 ? [rival, conflicting] : [conflicting, rival]
  const origin = nameOrigin(context.input.shown, later)
  return { _tag: 'Conflict', name: later.entry.name, other: earlier.entry.name, origin }
}

export interface Chosen {
  readonly branch: Node
  readonly reading: Reading
}

interface Trial extends Chosen {
  readonly rank: number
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
      _tag === 'InvalidValue' && (origin._tag === 'Env' || origin._tag === 'Config'),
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
  const names = distinct(concatMap(lacking, ({ reading }) => reading.errors.find(isMissing)!.names))
  return { branch: best.branch, reading: failure([{ _tag: 'Missing', names }], best.reading.next) }
}

function bestOf(
  read: Read,
  branches: ReadonlyArray<Node>,
  context: Context,
  window: Window,
): Chosen {
  if (branches.length < 2)
    return { branch: branches[0]!, reading: read(branches[0]!, context, window) }
  const ranked = branches
    .map((branch) => ({ branch, rank: rankOf(branch, context, window) }))
    .toSorted((a, b) => b.rank - a.rank)
  const tried = memoise(({ branch, rank }: (typeof ranked)[number]): Trial => {
    const reading = read(branch, context, window)
    return {
      branch,
      rank,
      reading,
      leftOver: Math.max(0, Math.min(window.must, window.to) - reading.next),
    }
  })
  const winner = ranked.find((each) => !costOf(tried(each)))
  if (winner)
    return (
      ranked
        .filter(({ rank }) => rank > winner.rank)
        .map(tried)
        .find(hasBadFallback) ?? tried(winner)
    )
  const top = ranked[0]!.rank
  const failed = ranked.filter(({ rank }) => rank === top).map(tried)
  return (top < TYPED && failed.find(hasBadFallback)) || nearestMiss(failed)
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
  return { ...chosen, reading: failure([conflict(node, context, conflicting), ...others], end) }
}
