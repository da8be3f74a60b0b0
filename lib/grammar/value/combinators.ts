/** Values made of others. Each keeps what its parts know of their words, for help, completion and config. */
import type { Alt1 } from 'fp-ts/lib/Alt.js'
import type { Functor1 } from 'fp-ts/lib/Functor.js'
import {
  attempt,
  demand,
  demandEither,
  demandFunction,
  demandVerdict,
  distinct,
  E,
  type Either,
  equal,
  findMap,
  identity,
  leftOf,
  memoise,
  messageIn,
  NONE,
  ownField,
  rightOf,
} from '../../prelude/index.js'
import { anyOf, partFrom, phrase, worded, type Wording, wordingOf } from '../../words/phrase.js'
import { secretTexts } from '../../words/secret-texts.js'
import {
  decodeAny,
  decodeWord,
  encodeAny,
  isValue,
  needs,
  type Refusal,
  refusalOf,
  type Settled,
  type Value,
} from './value.js'

type Decoded<A> = Either<string | Refusal, A>

/** With no way back from a default to its word, it counts as a path only if `step` leaves that path as it is. */
function resolvedDefault(
  fallback: unknown,
  resolved: unknown,
  step: (a: unknown) => Decoded<unknown>,
): unknown {
  if (equal(fallback, resolved)) return fallback
  const [before, after] = [fallback, resolved].map((a) => rightOf(attempt(() => rightOf(step(a)))))
  if (equal(after, resolved)) return resolved
  return equal(before, fallback) ? (after ?? resolved) : fallback
}

/** `value`, with `step` after it. Without an `inverse`, a result has a word only if it reads as itself. */
function followedBy<A, B>(
  value: Value<A>,
  step: (a: A) => Decoded<B>,
  more: {
    readonly mayRefuse?: boolean
    readonly inverse?: (b: B) => A
    readonly expected?: string
  },
): Value<B> {
  demand(
    !ownField(value, '_tag'),
    'a function of argweave/value',
    'a value such as integer(); for a parser, use map or refine from argweave',
  )
  // The option that is given it says what is wrong.
  if (!isValue(value as unknown)) return value as never
  const { inverse, mayRefuse, expected } = more
  const { decodeData, resolve, ...kept } = value
  // A message may quote what an earlier step made of a secret, such as the text of its file.
  const quoting =
    (a: A) =>
    (reason: string | Refusal): string | Refusal => {
      if (!value.composed || !reason) return reason
      const [refusal, given] = [refusalOf(reason), secretTexts([a])]
      const part = (field: 'expected' | 'message' | 'hint'): Wording =>
        partFrom(refusal, field, given)
      return worded({ expected: part('expected'), message: part('message'), hint: part('hint') })
    }
  const decode: Value<B>['decode'] = (word, place) =>
    E.flatMap(decodeWord(value, word, place), (a) => E.mapLeft(quoting(a))(step(a)))
  const ownWord = (b: B): string => {
    const word = encodeAny(value, b) ?? String(b)
    return equal(rightOf(decode(word)), b) ? word : ''
  }
  // A default may be of another type, of which `inverse` can make nothing.
  const wordFor = (a: A): string | undefined =>
    a === undefined && !value.composed ? undefined : encodeAny(value, a)
  return {
    ...kept,
    ...(expected && { expected }),
    composed: mayRefuse ? 'refined' : (value.composed ?? 'mapped'),
    decode,
    encode: (b) => (inverse ? wordFor(inverse(b)) : rightOf(attempt(() => ownWord(b)))) ?? '',
    ...(decodeData && { decodeData: (data, place) => E.flatMap(decodeData(data, place), step) }),
    ...(resolve && {
      resolve: (b, place) =>
        inverse
          ? E.flatMap(resolve(inverse(b as B), place), (a) =>
              mayRefuse ? E.right(a) : step(a as A),
            )
          : E.map((a) => resolvedDefault(b, a, step as (a: unknown) => Decoded<B>))(
              resolve(b, place),
            ),
    }),
  }
}

/**
 * Transforms what a value returns. Help and `unparse` cannot go back through it; use `imap` for
 * that.
 *
 * @example
 * P.pipe(P.string(), V.map((word) => word.trim()))
 */
export function map<A, B>(f: (a: A) => B): (value: Value<A>) => Value<B> {
  demandFunction(f, 'V.map')
  return (value) => followedBy(value, (a) => E.right(f(a)), {})
}

/**
 * `map` with a function that goes back, so that help can show a default and `unparse` can write
 * it.
 *
 * @example
 * P.pipe(P.string(), V.imap((word) => word.split('+'), (parts) => parts.join('+')))
 */
export function imap<A, B>(f: (a: A) => B, inverse: (b: B) => A): (value: Value<A>) => Value<B> {
  demand(typeof f === 'function' && typeof inverse === 'function', 'V.imap', 'two functions')
  return (value) => followedBy(value, (a) => E.right(f(a)), { inverse })
}

/**
 * Checks or converts what a value returns. Return `right(value)` to accept the word, or
 * `left(message)` to refuse it.
 *
 * @example
 * P.pipe(P.string(), V.refine((user) => (user === 'root' ? P.left('not root') : P.right(user))))
 */
export function refine<A, B>(
  f: (a: A) => Either<string | Refusal, B>,
): (value: Value<A>) => Value<Settled<B>> {
  demandFunction(f, 'V.refine')
  const step = (a: A): Decoded<B> => demandEither(f(a), 'V.refine')
  return (value) => followedBy(value, step, { mayRefuse: true }) as Value<Settled<B>>
}

/**
 * Refuses a word unless the test passes. The error says "--n needs `expected`". A type guard
 * narrows the type. The test must be synchronous.
 *
 * @example
 * P.pipe(P.integer(), V.filter((n) => n % 2 === 0, 'an even number'))
 */
export function filter<A, B extends A>(
  guard: (a: A) => a is B,
  expected: string,
): (value: Value<A>) => Value<B>
/**
 * Refuses a word unless the test passes. The error says "--n needs `expected`". A type guard
 * narrows the type. The test must be synchronous.
 *
 * @example
 * P.pipe(P.integer(), V.filter((n) => n % 2 === 0, 'an even number'))
 */
export function filter<A>(
  predicate: (a: A) => boolean,
  expected: string,
): <B extends A>(value: Value<B>) => Value<B>
export function filter<A>(
  predicate: (a: A) => boolean,
  expected: string,
): (value: Value<A>) => Value<A> {
  demand(
    typeof predicate === 'function' && typeof expected === 'string',
    'V.filter',
    "a function and a text, as in V.filter((n) => n > 0, 'a positive number')",
  )
  const step = (a: A): Decoded<A> =>
    demandVerdict(predicate(a), 'V.filter') ? E.right(a) : needs(expected)
  return (value) => followedBy(value, step, { mayRefuse: true, inverse: identity, expected })
}

/**
 * A `map` whose function may throw. The word is then refused with the thrown message, which is
 * left out for a secret.
 *
 * @example
 * P.pipe(P.string(), V.tryMap((word) => new RegExp(word)))
 */
export function tryMap<A, B>(f: (a: A) => B): (value: Value<A>) => Value<B> {
  demandFunction(f, 'V.tryMap')
  const refusal = (error: unknown): Refusal =>
    worded({ message: phrase('thrown', messageIn(error)) })
  return (value) => followedBy(value, (a) => E.tryCatch(() => f(a), refusal), { mayRefuse: true })
}

type Values = ReadonlyArray<Value<unknown>>

/** More choices than this are too many for a metavar. */
const MAX_NAMED = 4

function namesFor({ form, choices = NONE, metavar }: Value<unknown>): ReadonlyArray<string> {
  if (form?.alternatives) return form.alternatives.flatMap(namesFor)
  return form?.kind === 'choice' && choices.length <= MAX_NAMED ? choices : [metavar]
}

function wantedBy({ expected, metavar }: Value<unknown>, refusal: Refusal = {}): Wording {
  return partFrom(refusal, 'expected') || (expected ?? phrase('metavar', metavar))
}

/** What the first value to accept gives, or else one refusal for them all. */
function firstOf(
  values: Values,
  decode: (value: Value<unknown>) => Decoded<unknown>,
): Decoded<unknown> {
  const tried = memoise(decode)
  const taker = values.find((value) => E.isRight(tried(value)))
  if (taker) return tried(taker)
  const refusals = values.map((value) => refusalOf(leftOf(tried(value)) ?? ''))
  const first = (field: 'message' | 'hint'): Wording | undefined =>
    refusals.map((each) => wordingOf(each, field)).find(Boolean)
  const expected = anyOf(values.map((value, nth) => wantedBy(value, refusals[nth])))
  return E.left(worded({ expected, message: first('message'), hint: first('hint') }))
}

/**
 * Returns what the first value that accepts the word does. Help and errors name them all.
 *
 * @example
 * V.oneOf(P.choice(['auto']), P.integer({ min: 1 }))
 */
export function oneOf<T extends readonly [Value<unknown>, ...Values]>(
  ...alternatives: T
): Value<{ [K in keyof T]: T[K] extends Value<infer A> ? A : never }[number]> {
  if (!alternatives.length || !alternatives.every(isValue)) return undefined as never
  // A run of them, as `Alt` builds, is one flat choice.
  const values = alternatives.flatMap(
    (each) => (each.form?.decode === each.decode && each.form.alternatives) || [each],
  )
  const decode: Value<unknown>['decode'] = (word, place) =>
    firstOf(values, (each) => decodeWord(each, word, place))
  // An earlier value might read another's word otherwise, and a later one be handed what it cannot encode.
  const wordBy = (value: Value<unknown>, a: unknown, read = decode): string | undefined =>
    rightOf(
      attempt(() =>
        [encodeAny(value, a)].find((word) => word !== undefined && equal(read(word), E.right(a))),
      ),
    )
  const choices = distinct(values.flatMap((each) => each.choices ?? NONE))
  const either: Value<unknown> = {
    metavar: distinct(values.flatMap(namesFor)).join('|'),
    expected: anyOf(values.map((each) => wantedBy(each))),
    form: { kind: 'oneOf', alternatives: values, decode },
    ...(choices.length && {
      choices,
      choiceHelp: Object.fromEntries(
        values.toReversed().flatMap((each) => Object.entries(each.choiceHelp ?? {})),
      ),
    }),
    decode,
    encode: (a) => findMap(values, (each) => wordBy(each, a)) ?? '',
    ...(values.some(({ decodeData }) => decodeData) && {
      decodeData: (data, place) => firstOf(values, (each) => decodeAny(each, data, place)),
    }),
    ...(values.some(({ resolve }) => resolve) && {
      resolve: (a, place) => {
        if (typeof a === 'string' && equal(decode(a, place), E.right(a))) return E.right(a)
        // The default is a path unless an earlier value gives it.
        const owner = values.find(
          (each) => each.resolve ?? wordBy(each, a, each.decode) !== undefined,
        )
        return owner?.resolve?.(a, place) ?? E.right(a)
      },
    }),
  }
  return either as never
}

export const URI = 'argweave/Value'
export type URI = typeof URI

declare module 'fp-ts/HKT' {
  interface URItoKind<A> {
    readonly 'argweave/Value': Value<A>
  }
}

const mapValue: Functor1<URI>['map'] = (fa, f) => map(f)(fa)

export const Functor: Functor1<URI> = { URI, map: mapValue }

export const Alt: Alt1<URI> = { URI, map: mapValue, alt: (first, second) => oneOf(first, second()) }
