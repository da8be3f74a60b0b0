/** Reads options and arguments: from the line, else the environment, else the config. */
import { concatMap, NONE, partitionMap } from '../loops.js'
import { anyOf, phrase, worded, type Wording } from '../wording/index.js'
import { decodeAny, type Place, reasonWording, type Refusal, right } from '../value/index.js'
import {
  type ArgumentNode,
  isNeeded,
  isPlural,
  type Leaf,
  nameOf,
  type OptionNode,
  valueFor,
} from '../parser/index.js'
import { type Errors, type ParseError, REPORTED } from '../outcome/index.js'
import {
  countOf,
  type Line,
  nthOccurrence,
  type Token,
  type Tokens,
  valueAt,
} from '../scan/index.js'
import { dataFor, type Fallback, itemsOf, placeOf } from '../source/index.js'
import { type Context, fallbackOf, type Input } from './context.js'
import { atFallback, atName, atOperand, atValue, type Evidence, invalid } from './evidence.js'
import { failure, type Reading, success, type Window } from './reading.js'

type Valued = OptionNode | ArgumentNode

export function missing(leaf: Leaf): ParseError {
  return { _tag: 'Missing', names: [nameOf(leaf)] }
}

export function duplicate({ name, origin }: Evidence, max: number): ParseError {
  return { _tag: 'Duplicate', name, max, origin }
}

/** Completes "--size needs …". */
export function expectedBy(leaf: OptionNode): Wording {
  const { min, max, ends } = leaf
  if (ends.length) return phrase('endWord', `${anyOf(ends).english} at its end`, anyOf(ends))
  if (max < 2 || min < 2) return valueFor(leaf, 0).expected ?? phrase('value', 'a value')
  return min === max
    ? phrase('exactlyValues', `${min} values`, min)
    : phrase('atLeastValues', `at least ${min} values`, min)
}

/** Some words or config data to decode, and a way to point at each. */
interface Items {
  readonly count: number
  readonly dataAt: (nth: number) => unknown
  readonly evidenceAt: (nth: number) => Evidence
}

/** Decodes the items to an array, with no object kept for each. */
function decodeAll(
  leaf: Valued,
  place: Place,
  { count, dataAt, evidenceAt }: Items,
  next: number,
): Reading {
  const { lefts, rights } = partitionMap(
    count,
    (nth) => decodeAny(valueFor(leaf, nth), dataAt(nth), place),
    (problem, nth) =>
      invalid(
        evidenceAt(nth),
        problem,
        leaf.info.secret ? [dataAt(nth)] : NONE,
        valueFor(leaf, nth).choices,
      ),
  )
  return { value: rights, errors: lefts, next }
}

function refuseValue(leaf: Valued, problem: string | Refusal, at: Evidence, data: unknown): Errors {
  return [invalid(at, problem, leaf.info.secret ? [data] : NONE, valueFor(leaf, 0).choices)]
}

function firstOnly({ value, errors, next }: Reading): Reading {
  return { value: (value as ReadonlyArray<unknown>)[0], errors, next }
}

/** Parts the words of an `optionUntil` from their end. A variable or a config may leave the end out. */
function untilEnd({ ends }: OptionNode, reading: Reading): Reading {
  const all = reading.value as ReadonlyArray<string>
  const isEnded = ends.includes(all.at(-1)!)
  return {
    ...reading,
    value: isEnded ? { words: all.slice(0, -1), end: all.at(-1) } : { words: all, end: ends[0] },
  }
}

function readFallback(leaf: Valued, { settings }: Input, found: Fallback, next: number): Reading {
  const fail = (problem: Refusal): Reading =>
    failure(refuseValue(leaf, problem, atFallback(leaf, found), found.data), next)
  const decode = (all: ReadonlyArray<unknown>): Reading => {
    const evidenceAt = (nth: number): Evidence => atFallback(leaf, { ...found, data: all[nth] })
    return decodeAll(
      leaf,
      placeOf(found, settings),
      { count: all.length, dataAt: (nth) => all[nth], evidenceAt },
      next,
    )
  }
  if (found.denied) return fail(worded({ message: reasonWording(found.denied) }))
  if (leaf._tag === 'Argument' || !isPlural(leaf)) {
    const reading = firstOnly(decode([dataFor(valueFor(leaf, 0), found)]))
    return leaf._tag === 'Option' && leaf.kind === 'constant'
      ? { ...reading, value: leaf.constant }
      : reading
  }
  const items = itemsOf(leaf, found)
  if (items._tag === 'Left') return fail(items.left)
  if (leaf.kind === 'until') return untilEnd(leaf, decode(items.right))
  const { min, max } = leaf
  if (items.right.length < min) return fail(worded({ expected: expectedBy(leaf) }))
  if (items.right.length > max)
    return fail(worded({ expected: phrase('atMostValues', `at most ${max} values`, max) }))
  return decode(items.right)
}

export function readUntyped(leaf: Valued, context: Context, next: number): Reading {
  const found = fallbackOf(leaf, context)
  if (found) return readFallback(leaf, context.input, found, next)
  if (leaf._tag === 'Argument' || isNeeded(leaf)) return failure([missing(leaf)], next)
  if (leaf.kind === 'flag') return success(false, next)
  return success(leaf.kind === 'count' ? 0 : leaf.max ? [] : undefined, next)
}

function readValues(leaf: OptionNode, input: Input, token: Token, next: number): Reading {
  const items: Items = {
    count: token.to - token.from,
    dataAt: (nth) => valueAt(input.line, token, nth),
    evidenceAt: (nth) => atValue(input, token, nth),
  }
  const reading = decodeAll(leaf, input.settings, items, next)
  return leaf.kind === 'until' ? untilEnd(leaf, reading) : reading
}

/** The value of one occurrence. */
export function readOccurrence(
  leaf: OptionNode,
  input: Input,
  token: Token,
  next: number,
): Reading {
  const { entry, from, to } = token
  if (entry.fault) return failure([REPORTED], next)
  if (leaf.kind !== 'single' && leaf.kind !== 'flag' && leaf.kind !== 'constant')
    return readValues(leaf, input, token, next)
  if (to === from) return success(leaf.kind === 'flag' ? !entry.negated : leaf.constant, next)
  const word = valueAt(input.line, token, 0)
  const result = leaf.values[0]!.decode(word, input.settings)
  return result._tag === 'Right'
    ? success(result.right, next)
    : failure(refuseValue(leaf, result.left, atValue(input, token, 0), word), next)
}

/** The second occurrence, unless the scanner has found fault with it or with the first. */
function secondOf(runs: Tokens): Token | undefined {
  const [first, next] = [runs.at(0)!, runs.at(1)]
  const second = first.times > 1 ? nthOccurrence(first, 1) : next && nthOccurrence(next, 0)
  return first.entry.fault || second?.entry.fault ? undefined : second
}

function collectedWords(runs: Tokens, { words }: Line): ReadonlyArray<string> {
  return concatMap(runs, ({ to, times }) => words.slice(to - times, to))
}

/** The value of an option that has the tokens `runs`, of which the last wins. */
export function readTyped(leaf: OptionNode, input: Input, runs: Tokens, next: number): Reading {
  if (leaf.kind === 'count') return success(countOf(runs), next)
  if (leaf.kind === 'unknown') return success(collectedWords(runs, input.line), next)
  const reading = readOccurrence(leaf, input, runs.at(-1)!, next)
  const again = input.settings.strict && secondOf(runs)
  return again ? failure([duplicate(atName(input, again), 1), ...reading.errors], next) : reading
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
  if (leaf.values[0].decode === right && operands[from + count - 1] === first + count - 1)
    return success(line.words.slice(first, first + count), from + count)
  const items: Items = {
    count,
    dataAt: (nth) => line.words[operands[from + nth]!],
    evidenceAt: (nth) => atOperand(input, leaf, from + nth),
  }
  return decodeAll(leaf, settings, items, from + count)
}

export function readArgument(leaf: ArgumentNode, context: Context, { from, to }: Window): Reading {
  return to > from
    ? firstOnly(readOperands(leaf, context.input, from, 1))
    : readUntyped(leaf, context, from)
}
