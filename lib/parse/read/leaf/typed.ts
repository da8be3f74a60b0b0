/** Reads the options and arguments that were typed. */
import { E, isNonEmpty, lastIn, NONE, type NonEmpty } from '../../../prelude/index.js'
import { decodeWord } from '../../../grammar/value/value.js'
import { valueFor } from '../../../grammar/parser/leaf.js'
import type { ArgumentNode, OptionNode } from '../../../grammar/parser/node.js'
import type { ParseError } from '../../outcome/errors.js'
import { placeFor } from '../../outcome/settings.js'
import { valueAt } from '../../scan/line.js'
import type { Token, Tokens } from '../../scan/token.js'
import { combineSources } from '../../source/combine.js'
import { type Context, type Input, tokensOf } from '../context.js'
import { decodeAll, type Items, readItems, refusedItem } from './decode.js'
import { atName, atOperand, atValue, type Evidence } from '../evidence.js'
import { readSupply, readUntyped } from './from-sources.js'
import { combined, failure, type Reading, success, valueIn, type Window } from '../reading.js'

export function duplicate({ name, origin }: Evidence, max: number): ParseError {
  return { _tag: 'Duplicate', name, max, origin }
}

/** The value of a list that takes the items of every source. */
export function readMerged(leaf: OptionNode, context: Context, next: number): Reading {
  const { input } = context
  const tokens = tokensOf(leaf, context)
  const readings = combineSources({
    merge: leaf.info.merge,
    typed: isNonEmpty(tokens) ? [readTyped(leaf, input, tokens, next)] : NONE,
    supplies: context.supplies(leaf),
    itemsIn: ([found]) => [readSupply(leaf, input, found, next)],
  })
  if (!readings.length) return readUntyped(leaf, context, next)
  return combined(readings, readings.flatMap(valueIn), next)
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
  const place = placeFor(leaf, input.settings)
  if (plural) return readItems(leaf, place, itemsTyped(input, token), next)
  if (to === from) return success(give(NONE, leaf, entry.negated), next)
  // One value, as most options have, is decoded without the closures of `Items`.
  const result = decodeWord(valueFor(leaf, 0), valueAt(input.line, token, 0), place)
  return result._tag === 'Right'
    ? success(give([result.right], leaf, false), next)
    : failure([refusedItem(leaf, result.left, itemsTyped(input, token), 0)], next)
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
  return decodeAll(leaf, placeFor(leaf, settings), items, from + count)
}

export function readArgument(leaf: ArgumentNode, context: Context, { from, to }: Window): Reading {
  if (to <= from) return readUntyped(leaf, context, from)
  const reading = readOperands(leaf, context.input, from, 1)
  return { ...reading, value: (reading.value as ReadonlyArray<unknown>)[0] }
}
