/**
 * Cuts what a repeated group was given into rounds, each of which is then read as a line of its own.
 * On the line, a round lasts until a word comes that it has no room for. In a variable or a config,
 * round n has the nth element of each series.
 *
 * For `many(tuple(--name, optional(--age)))`, the line `--name a --age 1 --name b` has two rounds,
 * because the first has no room for a second `--name`. So has the config `{ name: [a, b], age: [1] }`.
 */
import {
  chunkStarts,
  distinct,
  filterMap,
  isNonEmpty,
  NONE,
  range,
  scanLeft,
  sum,
} from '../../../prelude/index.js'
import type { Leaf, Node, RepeatNode } from '../../../grammar/parser/node.js'
import {
  fold,
  has,
  hasCommand,
  leavesOf,
  mergingLeaf,
  needsNothing,
  operandsBefore,
  partsOf,
  shapeOf,
} from '../../../grammar/parser/shape.js'
import type { Token, Tokens } from '../../scan/token.js'
import { byLayer, combineSources } from '../../source/combine.js'
import { seriesOf } from '../../source/series.js'
import type { Supply } from '../../source/stack.js'
import { capacityOf, take } from './capacity.js'
import { type Context, type Rank, rankOf, supplyOf, tokensIn, TYPED } from '../context.js'
import { exactly, NO_OPERANDS, type Window } from '../reading.js'

export interface Round {
  readonly context: Context
  readonly window: Window
}

/** The way to make each round, so that a million contexts are never all held at once. */
export type Rounds = ReadonlyArray<() => Round>

/** For each leaf of a group whose variable or config holds a series, its elements. */
type Series = ReadonlyMap<Leaf, ReadonlyArray<Supply | undefined>>

/** With `rank`, only what that layer holds. */
function seriesIn(group: Node, context: Context, rank?: Rank): Series {
  return new Map(
    filterMap(leavesOf(group), (leaf) => {
      const all = context.supplies(leaf)
      const own = rank ? (byLayer(all).get(rank) ?? NONE) : all
      // With `merge`, even one value is a round of its own, and never fills in a typed one.
      const isRound = leaf.info.merge ?? (!!rank && !mergingLeaf(group))
      const series = seriesOf(leaf, own) ?? (isRound && own.slice(0, 1))
      return series && ([leaf, series] as const)
    }),
  )
}

/** Makes contexts in which `group` has only `tokens`, and only that `element` of each series, if any. */
function roundMaker(
  group: Node,
  outer: Context,
  series: Series,
): (tokens: ReadonlyArray<Token>, element?: number) => Context {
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
    supplies: (leaf) => {
      const own = element !== undefined && series.get(leaf)?.[element]
      return own ? [own] : series.has(leaf) ? NONE : outer.supplies(leaf)
    },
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
    state.seen -
    sum(shapeOf(group).max ? entry.leaves : NONE, (leaf) => operandsBefore(group, leaf))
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
  // The line replaces a whole series, so a typed round has no element of one.
  const contextFor = roundMaker(group, context, seriesIn(group, context))
  return starts.map((start, nth) => () => {
    const end = starts[nth + 1] ?? items.length
    const [from = window.from, to = from] = [taken[start - 1], taken[end - 1]]
    const round = contextFor(items.slice(start, end).filter(isToken))
    return { context: round, window: exactly(from, to) }
  })
}

/** The parts of a group that each make rounds of their own: the branches of a choice, if they share no leaf. */
const strandsOf: (node: Node) => ReadonlyArray<Node> = fold((node: Node): ReadonlyArray<Node> => {
  const parts = node._tag === 'Repeat' ? NONE : partsOf(node)
  const sharesNone = sum(parts, (part) => leavesOf(part).length) === leavesOf(node).length
  const splits = parts.length === 1 || (node._tag === 'Choice' && sharesNone)
  const strands = splits ? parts.flatMap(strandsOf) : NONE
  return strands.length > 1 ? strands : [node]
})

/** The elements that a strand has rounds for. A blank one is skipped, unless it can be read. */
function elementsOf(
  strand: Node,
  series: Series,
  context: Context,
  rank?: Rank,
): ReadonlyArray<number> {
  const hasSingle =
    !rank && leavesOf(strand).some((leaf) => !series.has(leaf) && supplyOf(leaf, context))
  const all = [...series.values()]
  const isGiven = (nth: number): boolean =>
    (hasSingle && nth === 0) || all.some((each) => each[nth])
  return range(0, Math.max(hasSingle ? 1 : 0, ...all.map(({ length }) => length))).filter(
    (nth) => isGiven(nth) || needsNothing(strand),
  )
}

/** The rounds that the strongest layer gives, or the one that has `rank`. */
function outsideRounds(group: Node, context: Context, from: number, rank?: Rank): Rounds {
  const rankIn = (node: Node): Rank => rankOf(node, context, NO_OPERANDS)
  const strongest = rank ?? rankIn(group)
  const all = strandsOf(group)
    .filter((strand) => rank || rankIn(strand) === strongest)
    .flatMap((strand) => {
      const series = seriesIn(strand, context, rank)
      const others = filterMap(
        leavesOf(group),
        (leaf) => !has(strand, leaf) && ([leaf, NONE] as const),
      )
      const contextFor = roundMaker(group, context, new Map([...others, ...series]))
      return elementsOf(strand, series, context, rank).map((nth) => ({ nth, contextFor }))
    })
  // Blanks let a config interleave the branches, as in `{ a: [null, 2], b: [1] }`.
  const isInterleaved = distinct(all, ({ nth }) => nth).length === all.length
  return (isInterleaved ? all.toSorted((a, b) => a.nth - b.nth) : all).map(
    ({ nth, contextFor }) =>
      () => ({ context: contextFor(NONE, nth), window: exactly(from, from) }),
  )
}

/** The rounds of the strongest source, or with `merge` those of every source. */
export function roundsOf({ inner }: RepeatNode, context: Context, window: Window): Rounds {
  const typed =
    rankOf(inner, context, window) === TYPED ? typedRounds(inner, context, window) : NONE
  const merge = mergingLeaf(inner)?.info.merge
  const from = (merge === 'prepend' ? typed.at(-1) : undefined)?.().window.to ?? window.from
  const leaves = strandsOf(inner).flatMap((strand) => mergingLeaf(strand) ?? leavesOf(strand))
  return combineSources({
    merge,
    typed,
    supplies: leaves.flatMap((leaf) => context.supplies(leaf)),
    itemsIn: ([{ rank }]) => outsideRounds(inner, context, from, merge && rank),
  })
}

/** A round that was given nothing. */
export function emptyRound(group: Node, context: Context): Context {
  return roundMaker(group, context, seriesIn(group, context))(NONE)
}
