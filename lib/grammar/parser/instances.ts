import type { Alt1 } from 'fp-ts/lib/Alt.js'
import type { Applicative1 } from 'fp-ts/lib/Applicative.js'
import type { Functor1 } from 'fp-ts/lib/Functor.js'
import { demand } from '../../prelude/index.js'
import { map, of, struct } from './combinators.js'
import { joined } from './links.js'
import { nodeOf, parserOf } from './node.js'
import type { Parser } from './parser.js'

export const URI = 'argweave/Parser'
export type URI = typeof URI

declare module 'fp-ts/HKT' {
  interface URItoKind<A> {
    readonly 'argweave/Parser': Parser<A>
  }
}

/**
 * Applies the function that one parser returns to the value of another, as in fp-ts.
 *
 * @example
 * P.pipe(P.of((n: number) => n + 1), P.ap(P.count('-v')))
 */
export function ap<A>(fa: Parser<A>): <B>(fab: Parser<(a: A) => B>) => Parser<B> {
  return (fab) => joined(fab, fa, ([f, a]) => f(a))
}

/**
 * Reads both parsers, and keeps the value of the one that is piped in.
 *
 * @example
 * P.pipe(P.count('-v'), P.apFirst(P.configFile('--config')))
 */
export function apFirst<B>(second: Parser<B>): <A>(first: Parser<A>) => Parser<A> {
  return (first) =>
    joined(
      first,
      second,
      ([a]) => a,
      (a) => [a, undefined],
    )
}

/**
 * Reads both parsers, and keeps the value of `second`.
 *
 * @example
 * P.pipe(P.configFile('--config'), P.apSecond(P.count('-v')))
 */
export function apSecond<B>(second: Parser<B>): <A>(first: Parser<A>) => Parser<B> {
  return (first) =>
    joined(
      first,
      second,
      ([, b]) => b,
      (b) => [undefined, b],
    )
}

/**
 * A parser that takes no words, and returns `{}`. Use it for a command that takes nothing, or to
 * start a chain of `apS`.
 */
export const Do: Parser<Record<never, never>> = /* @__PURE__ */ struct({})

/**
 * Adds one field to the object that a parser returns. A chain of them costs no more than a
 * `struct`.
 *
 * @example
 * P.pipe(P.Do, P.apS('verbose', P.flag('-v')), P.apS('all', P.flag('-a')))
 */
export function apS<N extends string, A, B>(
  name: Exclude<N, keyof A>,
  field: Parser<B>,
): (parser: Parser<A>) => Parser<{ readonly [K in keyof A | N]: K extends keyof A ? A[K] : B }> {
  demand(
    typeof name === 'string',
    'apS',
    "a name and then a parser, as in apS('verbose', flag('-v'))",
  )
  return (parser) => {
    const base = nodeOf(parser)
    if (base._tag === 'All' && base.keys)
      return parserOf({ _tag: 'All', base, keys: [name], parts: [nodeOf(field)] })
    const withField = ([a, b]: readonly [A, B]): Record<string, unknown> => ({ ...a, [name]: b })
    return parserOf(nodeOf(joined(parser, field, withField, ({ [name]: b, ...a }) => [a, b])))
  }
}

/**
 * `oneOf` for a pipeline. `second` is called at once, because a grammar is data.
 *
 * @example
 * P.pipe(P.flagAs('--all', 'all'), P.alt(() => P.of('open')))
 */
export function alt<B>(second: () => Parser<B>): <A>(first: Parser<A>) => Parser<A | B> {
  demand(
    typeof second === 'function',
    'alt',
    'a function that returns a parser; oneOf takes the parsers themselves',
  )
  return (first) => {
    // A run of them is one flat choice, however long it grows.
    const node = nodeOf(first)
    const earlier = node._tag === 'Choice' && !node.last ? node.parts : [node]
    return parserOf({ _tag: 'Choice', parts: [...earlier, nodeOf(second())], last: false })
  }
}

const mapOver: Functor1<URI>['map'] = (fa, f) => map(f)(fa)

export const Functor: Functor1<URI> = { URI, map: mapOver }

export const Applicative: Applicative1<URI> = {
  URI,
  map: mapOver,
  of,
  ap: (fab, fa) => ap(fa)(fab),
}

export const Alt: Alt1<URI> = { URI, map: mapOver, alt: (first, second) => alt(second)(first) }
