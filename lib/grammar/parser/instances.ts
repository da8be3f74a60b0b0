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

/** Applies the function that one parser gives to the value of another. */
export function ap<A>(fa: Parser<A>): <B>(fab: Parser<(a: A) => B>) => Parser<B> {
  return (fab) => joined(fab, fa, ([f, a]) => f(a))
}

/** Reads both, and keeps the value of the piped parser. */
export function apFirst<B>(second: Parser<B>): <A>(first: Parser<A>) => Parser<A> {
  return (first) =>
    joined(
      first,
      second,
      ([a]) => a,
      (a) => [a, undefined],
    )
}

/** Reads both, and keeps the value of `second`. */
export function apSecond<B>(second: Parser<B>): <A>(first: Parser<A>) => Parser<B> {
  return (first) =>
    joined(
      first,
      second,
      ([, b]) => b,
      (b) => [undefined, b],
    )
}

/** The empty record, to start a run of `apS`. */
export const Do: Parser<Record<never, never>> = /* @__PURE__ */ struct({})

/** Adds one field to a record. A run of them costs no more than a `struct`. */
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

/** `oneOf` for a pipeline. `second` is called at once, because a grammar is data. */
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
