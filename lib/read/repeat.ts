/** Reads `many`, `some` and `repeat`. */
import { indexInto, mapKeeping, MAX_LEFTS, range } from '../loops.js'
import {
  isCumulative,
  isLeaf,
  nameOf,
  type Node,
  type OptionNode,
  type RepeatNode,
  shapeOf,
} from '../parser/index.js'
import { isMissing, type ParseError } from '../outcome/index.js'
import { countOf, nthOccurrence, timesOf, type Tokens } from '../scan/index.js'
import { type Context, type Input, type Read, tokensOf } from './context.js'
import { evidenceFor, NONE_TAKEN } from './evidence.js'
import { duplicate, readOccurrence, readOperands } from './leaves.js'
import { unexpected } from './operands.js'
import {
  errorsOf,
  failure,
  hasErrors,
  type Reading,
  success,
  valueIn,
  type Window,
} from './reading.js'
import { emptyRound, type Round, roundsOf } from './rounds.js'

function tooFew(
  read: Read,
  { inner, min }: RepeatNode,
  context: Context,
  from: number,
): ParseError {
  const { errors } = read(inner, emptyRound(inner, context), { from, to: from, must: from })
  const names = errors.find(isMissing)?.names ?? shapeOf(inner).leaves.map(nameOf)
  return { _tag: 'Missing', names, ...(min > 1 && { times: min }) }
}

/** Joins `count` readings. Only the last, and those with errors, are kept whole. */
function gather(count: number, readAt: (nth: number) => Reading, from: number): Reading {
  const { values, kept } = mapKeeping(
    count,
    readAt,
    valueIn,
    (reading, nth) => hasErrors(reading) || nth + 1 === count,
  )
  return {
    value: values,
    errors: errorsOf(kept),
    next: kept.length ? kept[kept.length - 1]!.next : from,
  }
}

/** What a round lacks is pinned to its last word. Only the last round may leave operands for others. */
function readRound(read: Read, group: Node, { context, window }: Round, isLast: boolean): Reading {
  const reading = read(group, context, window)
  const { errors, next } = reading
  const end = isLast ? next : Math.max(next, window.to)
  if (!errors.length && next === end) return reading
  const { origin } = evidenceFor(group, context, { from: window.from, next })
  const pinned = errors.map((error) => (isMissing(error) ? { origin, ...error } : error))
  return failure([...pinned, ...unexpected(context.input, next, end)], end)
}

function readGroup(read: Read, node: RepeatNode, context: Context, window: Window): Reading {
  const { inner, max } = node
  const { isTyped, count, at } = roundsOf(node, context, window)
  const kept = Math.min(count, max)
  const reading = gather(
    kept,
    (nth) => readRound(read, inner, at(nth), nth + 1 === count),
    window.from,
  )
  // Operands beyond `max` are left for later arguments, but nothing else reads a surplus option.
  const surplus = range(kept, Math.min(count, kept + MAX_LEFTS))
    .map((nth) => evidenceFor(inner, at(nth).context, NONE_TAKEN))
    .find(({ origin }) => (isTyped ? origin._tag === 'Argv' : origin._tag !== 'Default'))
  return surplus ? failure([...reading.errors, duplicate(surplus, max)], reading.next) : reading
}

/** Each occurrence is made on demand: a million at once would swamp the garbage collector. */
function readEach(leaf: OptionNode, input: Input, runs: Tokens, next: number): Reading {
  const occurrenceAt = indexInto(runs, timesOf, nthOccurrence)
  return gather(countOf(runs), (nth) => readOccurrence(leaf, input, occurrenceAt(nth), next), next)
}

/** A lone argument or option needs no rounds: each word or occurrence is one. */
function readLone(
  { inner, max }: RepeatNode,
  context: Context,
  { from, to }: Window,
): Reading | undefined {
  if (inner._tag === 'Argument' && to > from)
    return readOperands(inner, context.input, from, Math.min(max, to - from))
  if (!isLeaf(inner) || inner._tag === 'Command' || isCumulative(inner)) return undefined
  const runs = tokensOf(inner, context)
  if (inner._tag === 'Argument' || !runs.length)
    return context.fallbacks(inner).length ? undefined : success([], from)
  return countOf(runs) > max ? undefined : readEach(inner, context.input, runs, from)
}

export function readRepeat(
  read: Read,
  node: RepeatNode,
  context: Context,
  window: Window,
): Reading {
  const reading = readLone(node, context, window) ?? readGroup(read, node, context, window)
  const { value, errors, next } = reading
  if (!value || (value as ReadonlyArray<unknown>).length >= node.min) return reading
  return failure([...errors, tooFew(read, node, context, next)], next)
}
