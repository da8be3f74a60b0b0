/** Cuts what a repeated group was given into rounds. */
import {
  chunkStarts,
  distinct,
  filterMap,
  isNonEmpty,
  NONE,
  range,
  scanLeft,
  sum,
} from '../../prelude/index.js'
import { inMergeOrder, isCumulative } from '../../grammar/parser/leaf.js'
import type { Leaf, Node, RepeatNode } from '../../grammar/parser/node.js'
import {
  fold,
  hasCommand,
  leavesOf,
  mergingLeaf,
  needsNothing,
  operandsBefore,
  partsOf,
  shapeOf,
} from '../../grammar/parser/shape.js'
import type { Token, Tokens } from '../scan/token.js'
import type { Fallback } from '../source/fallback.js'
import { seriesOf } from '../source/series.js'
import { type Context, fallbackOf, owns, rankOf, tokensIn, TYPED } from './context.js'
import type { Window } from './reading.js'

export interface Round {
  readonly context: Context
  readonly window: Window
}

/** The way to make each round, so that a million contexts are never all held at once. */
export type Rounds = ReadonlyArray<() => Round>

/** For each leaf of a group whose variable or config holds a series, its elements. */
type Series = ReadonlyMap<Leaf, ReadonlyArray<Fallback | undefined>>

/** With `rank`, only what that layer holds. */
function seriesIn(group: Node, context: Context, rank?: number): Series {
  return new Map(
    filterMap(leavesOf(group), (leaf) => {
      const all = context.fallbacks(leaf)
      const own = rank ? all.filter((found) => found.rank === rank) : all
      // With `merge`, even one value is a round of its own, and never fills in a typed one.
      const series = seriesOf(leaf, own) ?? (leaf.info.merge && own.slice(0, 1))
      return series && ([leaf, series] as const)
    }),
  )
}

/** The command line replaces a whole series, so a typed round reads no element of one. */
const NO_ELEMENT = -1

/** Makes contexts in which `group` has only `tokens`, and only the `element` of each series. */
function roundMaker(
  group: Node,
  outer: Context,
  series: Series,
): (tokens: ReadonlyArray<Token>, element: number) => Context {
  const own = new Set(shapeOf(group).leaves.map((leaf) => outer.scope.slots.get(leaf)))
  const holdsCommands = hasCommand(group)
  return (tokens, element) => ({
    ...outer,
    commands: holdsCommands
      ? tokens.filter(({ entry }) => entry.kind === 'command')
      : outer.commands,
    typed: (slot) => {
      if (!own.has(slot)) return outer.typed(slot)
      const found = tokens.filter(({ entry }) => entry.slots.includes(slot))
      return isNonEmpty(found) ? found : undefined
    },
    fallbacks: (leaf) =>
      series.has(leaf)
        ? filterMap([element], (nth) => series.get(leaf)?.[nth])
        : outer.fallbacks(leaf),
  })
}

/** A token, or the word index of an operand. */
type Typed = Token | number

function isToken(item: Typed): item is Token {
  return typeof item !== 'number'
}

function wordIndexOf(item: Typed): number {
  return isToken(item) ? item.index : item
}

/** Where the operands of each command end: at the arguments that come before the next one, or with the window. */
function commandEnds(group: Node, commands: Tokens, window: Window): ReadonlyMap<Token, number> {
  const start = ({ state, entry }: Token): number =>
    state.seen - (shapeOf(group).max && sum(entry.leaves, (leaf) => operandsBefore(group, leaf)))
  const endOf = ({ state }: Token, next?: Token): number =>
    next ? Math.max(state.seen, start(next)) : window.to
  return new Map(commands.map((command, nth) => [command, endOf(command, commands[nth + 1])]))
}

function typedRounds(group: Node, context: Context, window: Window): Rounds {
  const tokens = tokensIn(group, context)
  // A command takes the operands after it itself.
  const commands = tokens.filter(({ entry }) => entry.kind === 'command')
  const operands = shapeOf(group).max
    ? context.input.operands.slice(window.from, commands[0]?.state.seen ?? window.to)
    : NONE
  const items = [...tokens, ...operands].toSorted((a, b) => wordIndexOf(a) - wordIndexOf(b))
  const starts = chunkStarts(items, capacityOf(group), (capacity, item) =>
    take(capacity, isToken(item) ? item : undefined),
  )
  const ends = commandEnds(group, commands, window)
  const taken = scanLeft(items, window.from, (count, item) =>
    isToken(item) ? (ends.get(item) ?? count) : count + 1,
  )
  const contextFor = roundMaker(group, context, seriesIn(group, context))
  return starts.map((start, nth) => () => {
    const end = starts[nth + 1] ?? items.length
    const [from = window.from, to = from] = [taken[start - 1], taken[end - 1]]
    const round = contextFor(items.slice(start, end).filter(isToken), NO_ELEMENT)
    return { context: round, window: { from, to, must: to } }
  })
}

/** The rounds that layers give: one for each element of a series. A blank one is skipped, unless it can be read. */
function outsideRounds(group: Node, context: Context, from: number, rank?: number): Rounds {
  const series = seriesIn(group, context, rank)
  const contextFor = roundMaker(group, context, series)
  const hasSingle =
    !rank && leavesOf(group).some((leaf) => !series.has(leaf) && fallbackOf(leaf, context))
  const all = [...series.values()]
  return range(0, Math.max(+hasSingle, ...all.map(({ length }) => length)))
    .filter((nth) => (hasSingle && !nth) || needsNothing(group) || all.some((each) => each[nth]))
    .map((nth) => () => ({
      context: contextFor(NONE, nth),
      window: { from, to: from, must: from },
    }))
}

/** The rounds of the strongest source, or with `merge` those of every source. */
export function roundsOf({ inner }: RepeatNode, context: Context, window: Window): Rounds {
  const typed =
    rankOf(inner, context, window) === TYPED ? typedRounds(inner, context, window) : NONE
  const merging = mergingLeaf(inner)
  if (!merging) return typed.length ? typed : outsideRounds(inner, context, window.from)
  const from = (merging.info.merge === 'prepend' && typed.at(-1)?.().window.to) || window.from
  const ranks = distinct(context.fallbacks(merging).map(({ rank }) => rank))
  return inMergeOrder(merging, [
    typed,
    ...ranks.map((rank) => outsideRounds(inner, context, from, rank)),
  ]).flat()
}

/** A round that was given nothing. */
export function emptyRound(group: Node, context: Context): Context {
  return roundMaker(group, context, seriesIn(group, context))(NONE, NO_ELEMENT)
}

/** What is left of a round. */
export type Capacity =
  | { readonly _tag: 'Open' | 'Used' | 'Endless' }
  | {
      readonly _tag: 'Rounds'
      readonly left: number
      readonly fresh: Capacity
      readonly current?: Capacity
    }
  | { readonly _tag: 'All' | 'Sequence' | 'Choice'; readonly parts: ReadonlyArray<Part> }

/** A part that may still take something. */
interface Part {
  readonly node: Node
  readonly capacity: Capacity
}

/** The capacity in a fresh round. */
const capacityOf: (node: Node) => Capacity = fold((node: Node): Capacity => {
  if (isCumulative(node)) return { _tag: 'Endless' }
  if (node._tag === 'Repeat')
    return { _tag: 'Rounds', left: node.max, fresh: capacityOf(node.inner) }
  const parts = partsOf(node).map((part) => ({ node: part, capacity: capacityOf(part) }))
  if (parts.length < 2) return parts[0]?.capacity ?? { _tag: 'Open' }
  const isSequence = node._tag === 'All' && node.ordered
  return { _tag: node._tag === 'Choice' ? 'Choice' : isSequence ? 'Sequence' : 'All', parts }
})

function wants({ node }: Part, token?: Token): boolean {
  return token ? owns(node, token) : shapeOf(node).max > 0
}

/** What is left once the round has taken a token, or else an operand. Nothing, if it cannot. */
function take(capacity: Capacity, token?: Token): Capacity | undefined {
  const after = (part: Part): Part | undefined => {
    const left = wants(part, token) && take(part.capacity, token)
    return left ? { node: part.node, capacity: left } : undefined
  }
  switch (capacity._tag) {
    case 'Open':
      return { _tag: 'Used' }
    case 'Used':
      return undefined
    case 'Endless':
      return capacity
    case 'Rounds': {
      const { left, fresh, current } = capacity
      const same = current && take(current, token)
      const next = same ?? (left > 0 ? take(fresh, token) : undefined)
      return next && { _tag: 'Rounds', left: same ? left : left - 1, fresh, current: next }
    }
    case 'Choice': {
      const parts = filterMap(capacity.parts, after)
      return parts.length ? { _tag: 'Choice', parts } : undefined
    }
    case 'Sequence':
    case 'All': {
      const { _tag, parts } = capacity
      const taken = parts.map(after)
      // In a struct, an option goes to every part that has it.
      if (token && _tag === 'All')
        return parts.some((part, nth) => !taken[nth] && wants(part, token))
          ? undefined
          : { _tag, parts: parts.map((part, nth) => taken[nth] ?? part) }
      // Any other word goes to the first part that can take it, which closes the earlier parts of a sequence.
      const first = taken.findIndex(Boolean)
      const taker = taken[first]
      return taker && { _tag, parts: parts.with(first, taker).slice(_tag === 'All' ? 0 : first) }
    }
  }
}
