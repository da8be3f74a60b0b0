/** Reads options and arguments: from the line, else the environment, else the config. */
import { type Either, right } from 'fp-ts/lib/Either.js'
import { concatMap, traverse } from '../loops.js'
import type { ArgumentNode, Leaf, OptionNode } from '../parser/node.js'
import { isNeeded, isPlural, nameOf } from '../parser/shape.js'
import { posix, splitAs } from '../value/split.js'
import { decodeAny, type Refusal, type Value } from '../value/value.js'
import { NONE, type ParseError, REPORTED } from './errors.js'
import { atFallback, atName, atOperand, atValue, type Evidence, invalid } from './evidence.js'
import {
  type Fallback,
  failure,
  fallbackOf,
  type Input,
  type Reading,
  success,
  type Window,
} from './input.js'
import { type Line, valueAt } from './line.js'
import { countOf, occurrenceOf, type Token } from './stream.js'

type Valued = OptionNode | ArgumentNode

export const valueFor = ({ values }: Valued, nth: number): Value<unknown> =>
  values[nth] ?? values[0]

export const missing = (leaf: Leaf): ParseError => ({ _tag: 'Missing', names: [nameOf(leaf)] })

/** Completes "--size needs …". */
export const expectedBy = (leaf: OptionNode): string => {
  const { min, max } = leaf
  if (max < 2 || min < 2) return valueFor(leaf, 0).expected ?? 'a value'
  return `${min === max ? '' : 'at least '}${min} values`
}

const refusal = (
  leaf: Valued,
  nth: number,
  problem: string | Refusal,
  at: Evidence,
  data: unknown,
): ParseError => invalid(at, problem, leaf.info.secret ? [data] : NONE, valueFor(leaf, nth).choices)

/** Decodes `count` words, with no object kept for each. */
const decodeAll = (
  leaf: Valued,
  input: Input,
  count: number,
  dataAt: (nth: number) => unknown,
  evidenceAt: (nth: number) => Evidence,
  next: number,
): Reading => {
  const { lefts, rights } = traverse(
    count,
    (nth) => decodeAny(valueFor(leaf, nth), dataAt(nth), input.settings),
    (problem, nth) => refusal(leaf, nth, problem, evidenceAt(nth), dataAt(nth)),
  )
  return { value: rights, errors: lefts, next }
}

const first = ({ value, errors, next }: Reading): Reading => ({
  value: (value as ReadonlyArray<unknown>)[0],
  errors,
  next,
})

/** A variable holds the values of a list as a shell would write them; a config, as an array. */
const itemsOf = ({ data, origin }: Fallback): Either<Refusal, ReadonlyArray<unknown>> =>
  origin._tag === 'Env' ? splitAs(data as string, posix) : right([data].flat())

const fromFallback = (leaf: Valued, input: Input, found: Fallback, next: number): Reading => {
  const decode = (items: ReadonlyArray<unknown>): Reading =>
    decodeAll(
      leaf,
      input,
      items.length,
      (nth) => items[nth],
      (nth) => atFallback(leaf, { ...found, data: items[nth] }),
      next,
    )
  if (leaf._tag === 'Argument' || !isPlural(leaf)) {
    const reading = first(decode([found.data]))
    return 'kind' in leaf && leaf.kind === 'constant'
      ? { ...reading, value: leaf.constant }
      : reading
  }
  const items = itemsOf(found)
  const count = items._tag === 'Left' ? NaN : items.right.length
  if (items._tag === 'Right' && count >= leaf.min && count <= leaf.max) return decode(items.right)
  const problem =
    items._tag === 'Left'
      ? items.left
      : { expected: count > leaf.max ? `at most ${leaf.max} values` : expectedBy(leaf) }
  return failure([refusal(leaf, 0, problem, atFallback(leaf, found), found.data)], next)
}

const notTyped = (leaf: Valued, input: Input, next: number): Reading => {
  const found = fallbackOf(leaf, input)
  if (found) return fromFallback(leaf, input, found, next)
  if (leaf._tag === 'Argument' || isNeeded(leaf)) return failure([missing(leaf)], next)
  return success(
    leaf.kind === 'flag' ? false : leaf.kind === 'count' ? 0 : leaf.max ? [] : undefined,
    next,
  )
}

const readValues = (leaf: OptionNode, input: Input, token: Token, next: number): Reading =>
  decodeAll(
    leaf,
    input,
    token.to - token.from,
    (nth) => valueAt(input.line, token, nth),
    (nth) => atValue(input, token, nth),
    next,
  )

/** The value of one occurrence. */
export const readToken = (leaf: OptionNode, input: Input, token: Token, next: number): Reading => {
  const { entry, from, to } = token
  if (entry.fault) return failure([REPORTED], next)
  if (leaf.kind !== 'single' && leaf.kind !== 'flag' && leaf.kind !== 'constant')
    return readValues(leaf, input, token, next)
  if (to === from) return success(leaf.kind === 'flag' ? !entry.negated : leaf.constant, next)
  const word = valueAt(input.line, token, 0)
  const result = leaf.values[0]!.decode(word, input.settings)
  return result._tag === 'Right'
    ? success(result.right, next)
    : failure([refusal(leaf, 0, result.left, atValue(input, token, 0), word)], next)
}

export const duplicate = ({ name, origin }: Evidence, max: number): ParseError => ({
  _tag: 'Duplicate',
  name,
  max,
  origin,
})

/** The second occurrence, unless the scanner has found fault with it or with the first. */
const secondOf = (runs: ReadonlyArray<Token>): Token | undefined => {
  const first = runs[0]!
  const second = first.times > 1 ? occurrenceOf(first, 1) : runs[1] && occurrenceOf(runs[1], 0)
  return first.entry.fault || second?.entry.fault ? undefined : second
}

const wordsIn = (runs: ReadonlyArray<Token>, { words }: Line): ReadonlyArray<string> =>
  concatMap(runs, ({ to, times }) => words.slice(to - times, to))

export const readOption = (
  leaf: OptionNode,
  input: Input,
  next: number,
  hits: ReadonlyArray<Token> = input.found(leaf) ?? NONE,
): Reading => {
  if (!hits.length) return notTyped(leaf, input, next)
  if (leaf.kind === 'count') return success(countOf(hits), next)
  if (leaf.kind === 'unknown') return success(wordsIn(hits, input.line), next)
  const reading = readToken(leaf, input, hits[hits.length - 1]!, next)
  const again = input.settings.strict && secondOf(hits)
  return again ? failure([duplicate(atName(input, again), 1), ...reading.errors], next) : reading
}

/** Gives `count` operands to one argument, as an array. */
export const readOperands = (
  leaf: ArgumentNode,
  input: Input,
  from: number,
  count: number,
): Reading => {
  const { line, operands } = input
  return decodeAll(
    leaf,
    input,
    count,
    (nth) => line.words[operands[from + nth]!],
    (nth) => atOperand(input, leaf, from + nth),
    from + count,
  )
}

export const readArgument = (leaf: ArgumentNode, input: Input, { from, to }: Window): Reading =>
  to > from ? first(readOperands(leaf, input, from, 1)) : notTyped(leaf, input, from)
