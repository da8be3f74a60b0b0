/** Picks the branch of a `oneOf` or `lastOf`. */
import { concatMap, distinct, memoise } from '../loops.js'
import type { ChoiceNode, Leaf, Node } from '../parser/node.js'
import { has, shapeOf } from '../parser/shape.js'
import { isMissing, type ParseError } from './errors.js'
import {
  commandIn,
  failure,
  hitsIn,
  type Input,
  rankOf,
  type Read,
  type Reading,
  TYPED,
  type Window,
} from './input.js'
import { nameOrigin } from './line.js'
import { byPosition, type Token } from './stream.js'

export const owns = (node: Node, { entry: { leaves } }: Pick<Token, 'entry'>): boolean =>
  leaves.length === 1 ? has(node, leaves[0]!) : ownsAny(node, leaves)

const ownsAny = (node: Node, leaves: ReadonlyArray<Leaf>): boolean =>
  leaves.some((leaf) => has(node, leaf))

/** A branch accounts for its own options, and for those that the command entered through it reads. */
export const accountsFor = (
  hit: Pick<Token, 'entry'>,
  input: Input,
): ((branch: Node) => boolean) => {
  const below = input.entered.slice(input.scope.path.length)
  const through = below.some(({ state }) => owns(state.scope.root, hit)) && below[0]
  return (branch) => owns(branch, hit) || (!!through && owns(branch, through))
}

/** The branches that account for the most tokens, and the first token that they do not. */
export const narrow = (
  node: ChoiceNode,
  input: Input,
): { readonly branches: ReadonlyArray<Node>; readonly stray?: Token } => {
  const hits = hitsIn(node, input)
  return distinct(node.last ? hits.toReversed() : hits, ({ entry }) => entry).reduce<
    ReturnType<typeof narrow>
  >(
    (kept, hit) => {
      const branches = kept.branches.filter(accountsFor(hit, input))
      return branches.length ? { ...kept, branches } : { stray: hit, ...kept }
    },
    { branches: node.parts },
  )
}

const conflict = (node: ChoiceNode, input: Input, stray: Token): ParseError => {
  const hits = distinct(hitsIn(node, input), ({ entry }) => entry).filter(
    ({ entry }) => entry !== stray.entry,
  )
  const together = (hit: Token): boolean =>
    node.parts.filter(accountsFor(stray, input)).some(accountsFor(hit, input))
  const [earlier, later] = [stray, hits.find((hit) => !together(hit)) ?? hits[0]!].toSorted(
    byPosition,
  )
  const origin = nameOrigin(input.shown, later!)
  return { _tag: 'Conflict', name: later!.entry.name, other: earlier!.entry.name, origin }
}

export interface Choice {
  readonly branch: Node
  readonly reading: Reading
}

/** When several branches only lack something, the one mistake is that none of them was given. */
const eitherMissing = (readings: ReadonlyArray<Reading>, next: number): Reading => {
  const names = concatMap(readings, ({ errors }) => errors.find(isMissing)!.names)
  return failure([{ _tag: 'Missing', names: distinct(names) }], next)
}

/** A bad variable or config value is an error, not a reason to fall through to a weaker source. */
const isSpoilt = ({ reading }: Choice): boolean =>
  reading.errors.some(
    ({ _tag, origin }) =>
      _tag === 'InvalidValue' && (origin._tag === 'Env' || origin._tag === 'Config'),
  )

const bestOf = (
  read: Read,
  branches: ReadonlyArray<Node>,
  input: Input,
  window: Window,
): Choice => {
  if (branches.length < 2)
    return { branch: branches[0]!, reading: read(branches[0]!, input, window) }
  const ranked = branches
    .map((branch) => ({ branch, rank: rankOf(branch, input, window) }))
    .toSorted((a, b) => b.rank - a.rank)
  const attempt = memoise(({ branch, rank }: (typeof ranked)[number]) => {
    const reading = read(branch, input, window)
    const leftOver = Math.max(0, Math.min(window.must, window.to) - reading.next)
    return { branch, rank, reading, leftOver, cost: reading.errors.length + leftOver }
  })
  const winner = ranked.find((each) => !attempt(each).cost)
  if (winner) {
    const stronger = ranked.filter(({ rank }) => rank > winner.rank)
    return stronger.map(attempt).find(isSpoilt) ?? attempt(winner)
  }
  const failed = ranked.filter(({ rank }) => rank === ranked[0]!.rank).map(attempt)
  // An enclosing choice sees only the errors of the branch that is picked here.
  const spoilt = ranked[0]!.rank < TYPED && failed.find(isSpoilt)
  if (spoilt) return spoilt
  const best = failed.reduce((a, b) => (b.cost < a.cost ? b : a))
  const lacking = failed.filter(
    ({ reading, leftOver }) =>
      !leftOver && reading.errors.every((error) => isMissing(error) && !error.requiredBy),
  )
  if (lacking.length < 2 || !lacking.includes(best)) return best
  return {
    ...best,
    reading: eitherMissing(
      lacking.map(({ reading }) => reading),
      best.reading.next,
    ),
  }
}

export const choose = (read: Read, node: ChoiceNode, input: Input, window: Window): Choice => {
  const { branches, stray } = narrow(node, input)
  const choice = bestOf(read, branches, input, window)
  if (!stray || (node.last && !input.settings.strict)) return choice
  // The operands may be meant for either side, so none of them is called unexpected.
  const { errors, next } = choice.reading
  const reach = commandIn(input) ? window.to : Math.min(window.to, window.from + shapeOf(node).max)
  const others = errors.filter((error) => !isMissing(error) && error._tag !== 'UnexpectedArgument')
  return {
    ...choice,
    reading: failure(
      [conflict(node, input, stray), ...others],
      Math.max(next, Math.min(reach, window.must)),
    ),
  }
}
