/** Reads options and arguments: from the line, else the environment, else the config. */
import {
  distinct,
  E,
  type Either,
  groupBy,
  isNonEmpty,
  lastIn,
  NONE,
  type NonEmpty,
  partitionMap,
  pipe,
  RA,
} from '../../prelude/index.js'
import { anyOf, phrase, worded, type Wording } from '../../words/phrase.js'
import { dataFor, type Datum, flawedPart } from '../../grammar/value/datum.js'
import type { Place } from '../../grammar/value/files.js'
import { decodeAny, needs, type Refusal } from '../../grammar/value/value.js'
import { KINDS } from '../../grammar/parser/kinds.js'
import { inMergeOrder, isPlural, metavarOf, nameOf, valueFor } from '../../grammar/parser/leaf.js'
import type { ArgumentNode, Leaf, OptionNode, Parameter } from '../../grammar/parser/node.js'
import type { ParseError } from '../outcome/errors.js'
import { nameOrigin, valueAt } from '../scan/line.js'
import { invalidFile } from '../scan/text-file.js'
import type { Token, Tokens } from '../scan/token.js'
import { type Fallback, placeOf, switchIn } from '../source/fallback.js'
import { itemsOf } from '../source/series.js'
import { type Context, fallbackOf, type Input, tokensOf } from './context.js'
import { atFallback, atName, atOperand, atValue, type Evidence, invalid } from './evidence.js'
import {
  combined,
  failure,
  hasErrors,
  type Reading,
  success,
  valueIn,
  type Window,
} from './reading.js'

export function missing(leaf: Leaf): ParseError {
  return { _tag: 'Missing', names: [nameOf(leaf)] }
}

export function duplicate({ name, origin }: Evidence, max: number): ParseError {
  return { _tag: 'Duplicate', name, max, origin }
}

/** The option that one key of an `optionMap` is. Any other leaf stays as it is. */
export function oneKeyOf<L extends Parameter>(leaf: L): L {
  const item = leaf.meaning.combine === 'byKey' && leaf.values[0]?.form?.item
  return item ? { ...leaf, meaning: KINDS.option, max: 1, values: [item] } : leaf
}

/** Completes "--size needs …". */
export function expectedBy(leaf: Parameter): Wording {
  const { min, max, ends } = leaf
  if (ends.length) return phrase('endWord', anyOf(ends))
  if (max < 2 || min < 2) return valueFor(oneKeyOf(leaf), 0).expected ?? phrase('value')
  return min === max ? phrase('exactlyValues', min) : phrase('atLeastValues', min)
}

/** Some words or config data to decode, and a way to point at each. */
interface Items {
  readonly count: number
  readonly dataAt: (nth: number) => unknown
  readonly evidenceAt: (nth: number) => Evidence
}

/** Decodes the items to an array, with no object kept for each. */
function decodeAll(leaf: Parameter, place: Place, items: Items, next: number): Reading {
  const { lefts, rights } = partitionMap(
    items.count,
    (nth) => decodeAny(valueFor(leaf, nth), items.dataAt(nth), place),
    (problem, nth) => refusedItem(leaf, problem, items, nth),
  )
  return { value: rights, errors: lefts, next }
}

function refusedItem(
  leaf: Parameter,
  problem: string | Refusal,
  items: Items,
  nth: number,
): ParseError {
  const secrets = leaf.info.secret ? [items.dataAt(nth)] : NONE
  return invalid(items.evidenceAt(nth), problem, secrets, valueFor(leaf, nth).choices)
}

/** The value of one occurrence that has these items. */
function readItems(leaf: Parameter, place: Place, items: Items, next: number): Reading {
  const reading = decodeAll(leaf, place, items, next)
  return hasErrors(reading)
    ? reading
    : success(leaf.meaning.give(reading.value as ReadonlyArray<unknown>, leaf, false), next)
}

/** The words that a source gives an `optionUntil` need no end, and one source of several may add nothing. */
function withinBounds<A>(
  leaf: Parameter,
  all: ReadonlyArray<A>,
): Either<Refusal, ReadonlyArray<A>> {
  const mayBeShort = leaf.ends.length || (leaf.info.merge && !all.length)
  if (all.length < leaf.min && !mayBeShort) return needs(expectedBy(leaf))
  return all.length > leaf.max ? needs(phrase('atMostValues', leaf.max)) : E.right(all)
}

/** A flaw is the file's fault, where there is one. */
function refusedFlaw(leaf: Parameter, found: Fallback, { flaw = '', line }: Datum): ParseError {
  const { origin, layer } = found
  return layer.file
    ? invalidFile(layer.file, origin, flaw, line)
    : invalid(atFallback(leaf, found), worded({ message: flaw }), NONE)
}

function readFallback(
  leaf: Parameter,
  { settings }: Input,
  found: Fallback,
  next: number,
): Reading {
  const flawed = flawedPart(found.datum)
  if (flawed) return failure([refusedFlaw(leaf, found, flawed)], next)
  if (switchIn(leaf, found)) return success(leaf.meaning.give(NONE, leaf, false), next)
  const toDecode = (all: ReadonlyArray<Fallback>): Items => ({
    count: all.length,
    dataAt: (nth) => dataFor(valueFor(leaf, nth), (all[nth] ?? found).datum),
    evidenceAt: (nth) => atFallback(leaf, all[nth] ?? found),
  })
  if (!isPlural(leaf)) return readItems(leaf, placeOf(found, settings), toDecode([found]), next)
  return pipe(
    itemsOf(leaf, found),
    E.flatMap((all) => withinBounds(leaf, all)),
    E.match(
      (problem) => failure([refusedItem(leaf, problem, toDecode([found]), 0)], next),
      (all) => readItems(leaf, placeOf(found, settings), toDecode(all), next),
    ),
  )
}

/** The value of a list that takes the items of every source. */
export function readMerged(leaf: OptionNode, context: Context, next: number): Reading {
  const tokens = tokensOf(leaf, context)
  const readings = [
    ...(isNonEmpty(tokens) ? [readTyped(leaf, context.input, tokens, next)] : NONE),
    ...distinct(context.fallbacks(leaf), ({ rank }) => rank).map((found) =>
      readFallback(leaf, context.input, found, next),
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

export function readUntyped(leaf: Parameter, context: Context, next: number): Reading {
  const found = fallbackOf(leaf, context)
  if (found) return readFallback(leaf, context.input, found, next)
  const { absent } = leaf.meaning
  return absent ? success(absent(), next) : failure([missing(leaf)], next)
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
  if (combine === 'collect')
    return success(
      tokens.map((token) => valueAt(input.line, token, 0)),
      next,
    )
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
