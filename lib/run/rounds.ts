/** Cuts the tokens of a repeated group into rounds, and reads each. */
import { cuts, range, sift, thread } from '../loops.js'
import type { Node, RepeatNode } from '../parser/node.js'
import { has, isCumulative, nameOf, shapeOf } from '../parser/shape.js'
import { type Errors, isMissing, NONE } from './errors.js'
import { evidenceFor } from './evidence.js'
import {
  errorsOf,
  failure,
  fallbackOf,
  hasErrors,
  hitsIn,
  type Input,
  isSeries,
  type Read,
  type Reading,
  valueIn,
  type Window,
} from './input.js'
import { duplicate, readOperands, readToken } from './leaves.js'
import { unexpected } from './operands.js'
import { roomIn } from './room.js'
import { countOf, occurrenceIn, type Token } from './stream.js'

export interface Round {
  readonly input: Input
  readonly window: Window
}

const roundOf = (
  group: Node,
  input: Input,
  hits: ReadonlyArray<Token>,
  elements: ReadonlyArray<number>,
  from: number,
  to: number,
): Round => ({
  input: {
    ...input,
    elements,
    found: (leaf) =>
      has(group, leaf)
        ? hits.filter(({ entry }) => entry.leaves.includes(leaf))
        : input.found(leaf),
  },
  window: { from, to, must: to },
})

/** A count of rounds, and the way to make each, so that a million are never all held at once. */
export interface Rounds {
  readonly source: 'Argv' | 'Config'
  readonly count: number
  readonly at: (nth: number) => Round
}

const typedRounds = (
  group: Node,
  input: Input,
  hits: ReadonlyArray<Token>,
  window: Window,
): Rounds => {
  const { from } = window
  // A command takes the operands after it itself.
  const command = hits.find(({ entry }) => entry.kind === 'command')
  const operands = shapeOf(group).max
    ? input.operands.slice(from, command?.state.seen ?? window.to)
    : NONE
  const position = (item: Token | number): number => (typeof item === 'number' ? item : item.index)
  const items = [...hits, ...operands].toSorted((a, b) => position(a) - position(b))
  const fresh = roomIn(group)
  const starts = cuts(items, fresh, (room, item) =>
    room(typeof item === 'number' ? undefined : item),
  )
  const taken = thread(items, from, (count, item) => (typeof item === 'number' ? count + 1 : count))
  // The command line replaces a config's array, so no round reads an element of one.
  const elements = [...input.elements, -1]
  return {
    source: 'Argv',
    count: starts.length,
    at: (nth) => {
      const [start, end] = [starts[nth]!, starts[nth + 1] ?? items.length]
      const own = items.slice(start, end).filter((item) => typeof item !== 'number')
      const first = start ? taken[start - 1]! : from
      return roundOf(
        group,
        input,
        own,
        elements,
        first,
        command && own.includes(command) ? window.to : taken[end - 1]!,
      )
    },
  }
}

/** The rounds that were typed; failing those, one for a variable or for each element of a config. */
export const roundsOf = ({ inner }: RepeatNode, input: Input, window: Window): Rounds => {
  const typed = typedRounds(inner, input, hitsIn(inner, input), window)
  if (typed.count) return typed
  const counts = shapeOf(inner).sourced.map((leaf) => {
    const found = fallbackOf(leaf, input)
    return !found ? 0 : isSeries(leaf, found.data) ? found.data.length : 1
  })
  return {
    source: 'Config',
    count: Math.max(0, ...counts),
    at: (nth) => roundOf(inner, input, NONE, [...input.elements, nth], window.from, window.from),
  }
}

const tooFew = (read: Read, { inner, min }: RepeatNode, input: Input, from: number): Errors => {
  const empty = roundOf(inner, input, NONE, [...input.elements, -1], from, from)
  const { names } = read(inner, empty.input, empty.window).errors.find(isMissing) ?? {
    names: shapeOf(inner).leaves.map(nameOf),
  }
  return [{ _tag: 'Missing', names, ...(min > 1 && { times: min }) }]
}

/** Joins `count` readings. Only the last, and those with errors, are kept whole. */
const gather = (count: number, readAt: (nth: number) => Reading, from: number): Reading => {
  const { values, kept } = sift(
    count,
    readAt,
    valueIn,
    (reading, nth) => hasErrors(reading) || nth + 1 === count,
  )
  return { value: values, errors: errorsOf(kept), next: kept.at(-1)?.next ?? from }
}

/** What a round lacks is pinned to its last word. Only the last round may leave operands for others. */
const readRound = (read: Read, group: Node, { input, window }: Round, isLast: boolean): Reading => {
  const reading = read(group, input, window)
  const { errors, next } = reading
  const end = isLast ? next : Math.max(next, window.to)
  if (!errors.length && next === end) return reading
  const { origin } = evidenceFor(group, input, window.from, next)
  const pinned = errors.map((error) => (isMissing(error) ? { origin, ...error } : error))
  return failure([...pinned, ...unexpected(input, next, end)], end)
}

const readGroup = (read: Read, node: RepeatNode, input: Input, window: Window): Reading => {
  const { inner, max } = node
  const { source, count, at } = roundsOf(node, input, window)
  const kept = Math.min(count, max)
  const reading = gather(
    kept,
    (nth) => readRound(read, inner, at(nth), nth + 1 === count),
    window.from,
  )
  // Operands beyond `max` are left for later arguments, but nothing else reads a surplus option.
  const surplus = range(kept, count)
    .map((nth) => evidenceFor(inner, at(nth).input, 0, 0))
    .find(({ origin }) => origin._tag === source)
  return surplus ? failure([...reading.errors, duplicate(surplus, max)], reading.next) : reading
}

/** A lone argument or option needs no rounds: each word or occurrence is one. */
const readLone = (
  { inner, max }: RepeatNode,
  input: Input,
  { from, to }: Window,
): Reading | undefined => {
  if (inner._tag === 'Argument' && to > from)
    return readOperands(inner, input, from, Math.min(max, to - from))
  if (inner._tag !== 'Option' || isCumulative(inner)) return undefined
  const runs = input.found(inner) ?? NONE
  const count = countOf(runs)
  if (!count || count > max) return undefined
  const hit = occurrenceIn(runs)
  return gather(count, (nth) => readToken(inner, input, hit(nth), from), from)
}

export const readRepeat = (read: Read, node: RepeatNode, input: Input, window: Window): Reading => {
  const reading = readLone(node, input, window) ?? readGroup(read, node, input, window)
  const { value, errors, next } = reading
  if (!value || (value as ReadonlyArray<unknown>).length >= node.min) return reading
  return failure([...errors, ...tooFew(read, node, input, next)], next)
}
