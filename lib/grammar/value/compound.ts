import {
  attempt,
  demand,
  demandNoOptions,
  E,
  type Either,
  isRecord,
  NONE,
  pipe,
} from '../../prelude/index.js'
import { partFrom, type Phrase, phrase, worded, wordingOf } from '../../words/phrase.js'
import type { Place } from './files.js'
import { inexact, isRounded, overflows } from './numbers.js'
import {
  decodeAny,
  encodeAny,
  needs,
  type Refusal,
  refusalOf,
  refuse,
  type Value,
} from './value.js'

/**
 * Any JSON text. A config file may hold the object or array itself.
 *
 * @example
 * P.option('--data', P.json()) // --data '{"a":1}'
 */
export function json(): Value<unknown>
export function json(given?: unknown): Value<unknown> {
  demandNoOptions(given, 'json')
  return {
    metavar: 'JSON',
    expected: 'JSON',
    form: { kind: 'json' },
    examples: ['null', '-1', '"a b"', '[1,2]', '{"a":{"b":true}}'],
    encode: (data) => (typeof data === 'bigint' ? '' : JSON.stringify(data)),
    decodeData: E.right,
    decode: (word) =>
      pipe(
        attempt((): unknown => JSON.parse(word)),
        E.orElseW((error) => needs('JSON', (error as Error).message)),
        E.flatMap((data) => withExactNumbers(word, data)),
      ),
  }
}

/** Restates a refusal of one part of a word as a refusal of the word. */
function inPart(part: Phrase, reason: string | Refusal, hint?: Phrase): Refusal {
  const refusal = refusalOf(reason)
  return worded({
    message:
      refusal.message && !refusal.expected
        ? phrase('partRefused', part, partFrom(refusal, 'message'))
        : phrase('needs', part, partFrom(refusal, 'expected')),
    hint:
      hint ?? (wordingOf(refusal, 'hint') || (refusal.expected && wordingOf(refusal, 'message'))),
  })
}

/** The entries of an object, each as an object of its own, which is how `keyValue` takes them. */
function pairsIn(item: Value<unknown>, data: unknown): ReadonlyArray<object> | undefined {
  return item.form?.kind === 'keyValue' && isRecord(data)
    ? Object.entries(data).map(([key, each]) => ({ [key]: each }))
    : undefined
}

/**
 * Several values in one word, as in `a,b,c`. The empty word is the empty list. Items are not
 * trimmed.
 *
 * @example
 * P.option('--ports', P.list(P.integer())) // --ports 80,443
 */
export function list<A>(item: Value<A>, separator: string = ','): Value<ReadonlyArray<A>> {
  demand(
    item && typeof separator === 'string',
    'list',
    "a value and then a separator, as in list(integer(), ':')",
  )
  const { resolve } = item
  const decodeItems = (
    items: ReadonlyArray<unknown>,
    place?: Place,
  ): Either<Refusal, ReadonlyArray<A>> =>
    pipe(
      items,
      E.traverseReadonlyArrayWithIndex((index, each) =>
        pipe(
          decodeAny(item, each, place),
          E.mapLeft((reason) => {
            const part = phrase('item', index + 1)
            const isPadded =
              typeof each === 'string' &&
              each !== each.trim() &&
              E.isRight(item.decode(each.trim(), place))
            return inPart(part, reason, isPadded ? phrase('dropBlank', part) : undefined)
          }),
        ),
      ),
    )
  return {
    metavar: `${item.metavar}${separator}...`,
    form: { kind: 'list', item, separator },
    ...(item.choices && { choices: item.choices, choiceHelp: item.choiceHelp }),
    encode: (items) =>
      Array.isArray(items) ? items.map((a) => encodeAny(item, a)).join(separator) : '',
    ...(resolve && {
      resolve: (items, place) =>
        Array.isArray(items)
          ? pipe(
              items,
              E.traverseArray((each) => resolve(each, place)),
            )
          : E.right(items),
    }),
    decode: (word, place) => decodeItems(word ? word.split(separator) : [], place),
    decodeData: (data, place) => {
      const items = Array.isArray(data) ? data : pairsIn(item, data)
      return items ? decodeItems(items, place) : needs(phrase('list'))
    },
  }
}

/**
 * `key=value` as a pair, split at the first `=`. `Object.fromEntries` makes a record of many.
 *
 * @example
 * P.many(P.option('-e', P.keyValue(P.string()))) // -e CI=1
 */
export function keyValue<A>(item: Value<A>): Value<readonly [key: string, value: A]> {
  demand(item, 'keyValue', 'a value, as in keyValue(string())')
  const { resolve } = item
  const metavar = `KEY=${item.metavar}`
  const expected = phrase('metavar', metavar)
  const pairOf = (
    key: string,
    data: unknown,
    place?: Place,
  ): Either<Refusal, readonly [string, A]> =>
    pipe(
      decodeAny(item, data, place),
      E.bimap(
        (reason) => inPart(phrase('afterEquals'), reason),
        (a) => [key, a] as const,
      ),
    )
  return {
    metavar,
    expected,
    form: { kind: 'keyValue', item },
    // A default need not be a pair, and an item need not have a word.
    encode: (pair) => {
      const word = Array.isArray(pair) && pair.length === 2 ? encodeAny(item, pair[1]) : undefined
      return word === undefined ? '' : `${pair[0]}=${word}`
    },
    ...(resolve && {
      resolve: (pair, place) =>
        Array.isArray(pair) ? E.map((a) => [pair[0], a])(resolve(pair[1], place)) : E.right(pair),
    }),
    decode: (word, place) => {
      const equals = word.indexOf('=')
      return equals < 1
        ? needs(expected)
        : pairOf(word.slice(0, equals), word.slice(equals + 1), place)
    },
    decodeData: (data, place) => {
      const [only, another] = isRecord(data) ? Object.entries(data) : []
      return only && !another ? pairOf(only[0], only[1], place) : needs(expected)
    },
  }
}

/** For valid JSON. With its escapes gone, every other piece between quotes is outside the strings. */
function withExactNumbers(text: string, data: unknown): Either<Refusal, unknown> {
  const outside = text
    .replace(/\\./g, '')
    .split('"')
    .filter((_, nth) => nth % 2 === 0)
  const numbers: ReadonlyArray<string> = outside.join().match(/[\d.e+-]+/gi) ?? NONE
  if (numbers.some(isRounded)) return inexact()
  return numbers.some(overflows) ? refuse(phrase('numberTooLarge')) : E.right(data)
}
