/** Reads the options and arguments that were typed. */
import {
  distinct,
  E,
  groupBy,
  isNonEmpty,
  lastIn,
  NONE,
  type NonEmpty,
  RA,
} from '../../prelude/index.js'
import { phrase, worded } from '../../words/phrase.js'
import { inMergeOrder, metavarOf, valueFor } from '../../grammar/parser/leaf.js'
import type { ArgumentNode, OptionNode } from '../../grammar/parser/node.js'
import type { ParseError } from '../outcome/errors.js'
import { nameOrigin, valueAt } from '../scan/line.js'
import type { Token, Tokens } from '../scan/token.js'
import { type Context, type Input, tokensOf } from './context.js'
import { decodeAll, type Items, oneKeyOf, readItems, refusedItem } from './decode.js'
import { atName, atOperand, atValue, type Evidence } from './evidence.js'
import { readSupply, readUntyped } from './outside.js'
import { combined, failure, type Reading, success, valueIn, type Window } from './reading.js'

export function duplicate({ name, origin }: Evidence, max: number): ParseError {
  return { _tag: 'Duplicate', name, max, origin }
}

/** The value of a list that takes the items of every source. */
export function readMerged(leaf: OptionNode, context: Context, next: number): Reading {
  const tokens = tokensOf(leaf, context)
  const readings = [
    ...(isNonEmpty(tokens) ? [readTyped(leaf, context.input, tokens, next)] : NONE),
    ...distinct(context.supplies(leaf), ({ rank }) => rank).map((found) =>
      readSupply(leaf, context.input, found, next),
    ),
  ]
  if (!readings.length) return readUntyped(leaf, context, next)
  const values = readings.map(valueIn)
  if (!leaf.meaning.combine) return combined(readings, inMergeOrder(leaf, values).flat(), next)
  // The keys come in the order asked for, and each has the value of its strongest source.
  const pairs = [...inMergeOrder(leaf, values), ...values.toReversed()].flatMap((record) =>
    Object.entries(record ?? {}),
  )
  return combined(readings, Object.fromEntries(pairs), next)
}

function itemsTyped(input: Input, token: Token): Items {
  return {
    count: token.to - token.from,
    dataAt: (nth) => valueAt(input.line, token, nth),
    evidenceAt: (nth) => atValue(input, token, nth),
  }
}

/** The value of one occurrence. */
export function readOccurrence(
  leaf: OptionNode,
  input: Input,
  token: Token,
  next: number,
): Reading {
  const { entry, from, to } = token
  const { plural, give } = leaf.meaning
  if (entry.fault) return failure([{ _tag: 'Reported' }], next)
  if (plural) return readItems(leaf, input.settings, itemsTyped(input, token), next)
  if (to === from) return success(give(NONE, leaf, entry.negated), next)
  // One value, as most options have, is decoded without the closures of `Items`.
  const result = valueFor(leaf, 0).decode(valueAt(input.line, token, 0), input.settings)
  return result._tag === 'Right'
    ? success(give([result.right], leaf, false), next)
    : failure([refusedItem(leaf, result.left, itemsTyped(input, token), 0)], next)
}

function readByKey(leaf: OptionNode, input: Input, tokens: Tokens, next: number): Reading {
  const option = oneKeyOf(leaf)
  const keyOf = ({ entry: { name } }: Token): string =>
    name.slice(leaf.names.find((prefix) => name.startsWith(prefix))?.length)
  const keyless = (token: Token): ParseError => ({
    _tag: 'MissingValue',
    ...atName(input, token),
    ...worded({ expected: phrase('metavar', metavarOf(leaf)) }),
    origin: nameOrigin(input.shown, token),
  })
  const groups = [...groupBy(tokens, (token) => [keyOf(token)])]
  const readings = groups.map(([key, same]) =>
    key || same[0].entry.fault
      ? readTyped(option, input, same, next)
      : failure([keyless(same[0])], next),
  )
  return combined(
    readings,
    Object.fromEntries(RA.zipWith(groups, readings, ([key], { value }) => [key, value])),
    next,
  )
}

function wordsOf({ line }: Input, tokens: Tokens): ReadonlyArray<unknown> {
  return tokens.map((token) => valueAt(line, token, 0))
}

/** The value of an option that has these tokens. */
export function readTyped(
  leaf: OptionNode,
  input: Input,
  tokens: NonEmpty<Token>,
  next: number,
): Reading {
  const { combine } = leaf.meaning
  if (combine === 'count') return success(tokens.length, next)
  if (combine === 'byKey') return readByKey(leaf, input, tokens, next)
  if (combine === 'collect') return success(wordsOf(input, tokens), next)
  const reading = readOccurrence(leaf, input, lastIn(tokens), next)
  const second = input.settings.strict && tokens[1]
  // An occurrence that the scanner has found fault with is not a second mistake.
  if (!second || second.entry.fault || tokens[0].entry.fault) return reading
  return failure([duplicate(atName(input, second), 1), ...reading.errors], next)
}

/** Gives `count` operands to one argument, as an array. */
export function readOperands(
  leaf: ArgumentNode,
  input: Input,
  from: number,
  count: number,
): Reading {
  const { line, operands, settings } = input
  const first = operands[from]!
  // Words that stand together, and that the value takes as they are, need no decoding one by one.
  if (valueFor(leaf, 0).decode === E.right && operands[from + count - 1] === first + count - 1)
    return success(line.words.slice(first, first + count), from + count)
  const items: Items = {
    count,
    dataAt: (nth) => line.words[operands[from + nth]!],
    evidenceAt: (nth) => atOperand(input, leaf, from + nth),
  }
  return decodeAll(leaf, settings, items, from + count)
}

export function readArgument(leaf: ArgumentNode, context: Context, { from, to }: Window): Reading {
  if (to <= from) return readUntyped(leaf, context, from)
  const { value, errors, next } = readOperands(leaf, context.input, from, 1)
  return { value: (value as ReadonlyArray<unknown>)[0], errors, next }
}
