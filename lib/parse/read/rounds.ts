/** Cuts what a repeated group was given into rounds. */
import { chunkStarts, filterMap, isNonEmpty, NONE, scanLeft, sum } from '../../prelude/index.js'
import type { Leaf, Node, RepeatNode } from '../../grammar/parser/node.js'
import { hasCommand, leavesOf, operandsBefore, shapeOf } from '../../grammar/parser/shape.js'
import type { Token, Tokens } from '../scan/token.js'
import type { Fallback } from '../source/fallback.js'
import { seriesOf } from '../source/series.js'
import { capacityOf, take } from './capacity.js'
import { type Context, fallbackOf, rankOf, tokensIn, TYPED } from './context.js'
import type { Window } from './reading.js'

export interface Round {
  readonly context: Context
  readonly window: Window
}

/** A count of rounds, and the way to make each, so that a million are never all held at once. */
export interface Rounds {
  readonly isTyped: boolean
  readonly count: number
  readonly at: (nth: number) => Round
}

/** For each leaf of a group whose variable or config holds a series, its elements. */
type Series = ReadonlyMap<Leaf, ReadonlyArray<Fallback | undefined>>

function seriesIn(group: Node, context: Context): Series {
  return new Map(
    filterMap(leavesOf(group), (leaf) => {
      const series = seriesOf(leaf, context.fallbacks(leaf))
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
  const at = (nth: number): Round => {
    const [start, end] = [starts[nth] ?? 0, starts[nth + 1] ?? items.length]
    const to = taken[end - 1] ?? window.from
    return {
      context: contextFor(items.slice(start, end).filter(isToken), NO_ELEMENT),
      window: { from: taken[start - 1] ?? window.from, to, must: to },
    }
  }
  return { isTyped: true, count: starts.length, at }
}

/** The rounds that were typed; failing those, one for a variable or for each element of a series. */
export function roundsOf({ inner }: RepeatNode, context: Context, window: Window): Rounds {
  if (rankOf(inner, context, window) === TYPED) return typedRounds(inner, context, window)
  const series = seriesIn(inner, context)
  const contextFor = roundMaker(inner, context, series)
  const roundsFor = (leaf: Leaf): number =>
    series.get(leaf)?.length ?? (fallbackOf(leaf, context) ? 1 : 0)
  const { from } = window
  return {
    isTyped: false,
    count: shapeOf(inner).leaves.reduce((most, leaf) => Math.max(most, roundsFor(leaf)), 0),
    at: (nth) => ({ context: contextFor(NONE, nth), window: { from, to: from, must: from } }),
  }
}

/** A round that was given nothing. */
export function emptyRound(group: Node, context: Context): Context {
  return roundMaker(group, context, seriesIn(group, context))(NONE, NO_ELEMENT)
}
