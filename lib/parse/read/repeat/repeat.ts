/** Reads `many`, `some` and `repeat`. */
import { MAX_LEFTS } from '../../../prelude/index.js'
import { isCumulative, isParameter } from '../../../grammar/parser/leaf.js'
import type { Node, RepeatNode } from '../../../grammar/parser/node.js'
import { leavesOf, mergingLeaf } from '../../../grammar/parser/shape.js'
import { isMissing, type ParseError } from '../../outcome/errors.js'
import type { Token } from '../../scan/token.js'
import { type Context, rankOf, type Read, tokensOf, TYPED } from '../context.js'
import { evidenceFor, NONE_TAKEN } from '../evidence.js'
import { missing } from '../leaf/from-sources.js'
import { duplicate, readOccurrence, readOperands } from '../leaf/typed.js'
import { unexpected } from '../operands.js'
import {
  combined,
  exactly,
  type Reading,
  success,
  valueIn,
  type Window,
  withErrors,
} from '../reading.js'
import { emptyRound, type Round, roundsOf } from './rounds.js'

function tooFew(
  read: Read,
  { inner, min }: RepeatNode,
  context: Context,
  { value, next: from }: Reading,
): ParseError {
  const { errors } = read(inner, emptyRound(inner, context), exactly(from, from))
  const leaves = errors.find(isMissing)?.leaves ?? leavesOf(inner)
  const { origin } = evidenceFor(inner, context, NONE_TAKEN)
  const isEmptyList =
    !(value as ReadonlyArray<unknown>).length && (origin._tag === 'Env' || origin._tag === 'Config')
  return { ...missing(leaves), ...(min > 1 && { times: min }), ...(isEmptyList && { origin }) }
}

function gather(readings: ReadonlyArray<Reading>, from: number): Reading {
  return combined(readings, readings.map(valueIn), readings.at(-1)?.next ?? from)
}

/** What a round lacks is pinned to its last word. Only the last round may leave operands for others. */
function readRound(read: Read, group: Node, { context, window }: Round, isLast: boolean): Reading {
  const reading = read(group, context, window)
  const { errors, next } = reading
  const end = isLast ? next : Math.max(next, window.to)
  if (!errors.length && next === end) return reading
  const { origin } = evidenceFor(group, context, { from: window.from, next })
  const pinned = errors.map((error) => (isMissing(error) ? { origin, ...error } : error))
  return withErrors(reading, [...pinned, ...unexpected(context.input, next, end)], end)
}

function readGroup(read: Read, node: RepeatNode, context: Context, window: Window): Reading {
  const { inner, max } = node
  const rounds = roundsOf(node, context, window)
  const readings = rounds
    .slice(0, max)
    .map((round, nth) => readRound(read, inner, round(), nth + 1 === rounds.length))
  const reading = gather(readings, window.from)
  // Operands beyond `max` are left for later arguments, but nothing else reads a surplus option.
  const isTyped =
    rounds.length > max && !mergingLeaf(inner) && rankOf(inner, context, window) === TYPED
  const surplus = rounds
    .slice(max, max + MAX_LEFTS)
    .map((round) => evidenceFor(inner, round().context, NONE_TAKEN))
    .find(({ origin }) => (isTyped ? origin._tag === 'Argv' : origin._tag !== 'Default'))
  return surplus ? withErrors(reading, [...reading.errors, duplicate(surplus, max)]) : reading
}

/** A lone argument or option needs no rounds: each word or occurrence is one. */
function readLone(
  { inner, max }: RepeatNode,
  context: Context,
  { from, to }: Window,
): Reading | undefined {
  if (!isParameter(inner) || isCumulative(inner) || inner.info.merge) return undefined
  if (inner._tag === 'Argument' && to > from)
    return readOperands(inner, context.input, from, Math.min(max, to - from))
  const tokens = tokensOf(inner, context)
  if (inner._tag === 'Argument' || !tokens.length)
    return context.supplies(inner).length ? undefined : success([], from)
  const readOne = (token: Token): Reading => readOccurrence(inner, context.input, token, from)
  return tokens.length > max ? undefined : gather(tokens.map(readOne), from)
}

export function readRepeat(
  read: Read,
  node: RepeatNode,
  context: Context,
  window: Window,
): Reading {
  const reading = readLone(node, context, window) ?? readGroup(read, node, context, window)
  const { value, errors } = reading
  if ((value as ReadonlyArray<unknown>).length >= node.min) return reading
  return withErrors(reading, [...errors, tooFew(read, node, context, reading)])
}
