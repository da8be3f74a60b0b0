import type { Alt1 } from 'fp-ts/lib/Alt.js'
import type { Applicative1 } from 'fp-ts/lib/Applicative.js'
import type { Functor1 } from 'fp-ts/lib/Functor.js'
import { imap, map, of, struct, tuple } from './combinators.js'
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
  return <B>(fab: Parser<(a: A) => B>) =>
    map(([f, a]: readonly [(a: A) => B, A]) => f(a))(tuple(fab, fa))
}

/** Reads both, and keeps the value of the piped parser. */
export function apFirst<B>(second: Parser<B>): <A>(first: Parser<A>) => Parser<A> {
  return <A>(first: Parser<A>) =>
    imap<readonly [A, unknown], A>(
      ([a]) => a,
      (a) => [a, undefined],
    )(tuple(first, second))
}

/** Reads both, and keeps the value of `second`. */
export function apSecond<B>(second: Parser<B>): <A>(first: Parser<A>) => Parser<B> {
  return (first) =>
    imap<readonly [unknown, B], B>(
      ([, b]) => b,
      (b) => [undefined, b],
    )(tuple(first, second))
}

/** The empty record, to start a chain of `apS`. */
export const Do: Parser<Record<never, never>> = /* @__PURE__ */ struct({})

/** Adds one field to a record. A chain of them costs no more than a `struct`. */
export function apS<N extends string, A, B>(
  name: Exclude<N, keyof A>,
  field: Parser<B>,
): (parser: Parser<A>) => Parser<{ readonly [K in keyof A | N]: K extends keyof A ? A[K] : B }> {
  return (parser) => {
    const base = nodeOf(parser)
    if (base._tag === 'All' && base.keys)
      return parserOf({ _tag: 'All', base, keys: [name], parts: [nodeOf(field)] })
    const merged = imap<readonly [unknown, unknown], Record<string, unknown>>(
      ([a, b]) => ({ ...(a as object), [name]: b }),
      ({ [name]: b, ...a }) => [a, b],
    )
    return parserOf(nodeOf(merged(tuple(parser, field))))
  }
}

/** `oneOf` for a pipeline. `second` is called at once, because a grammar is data. */
export function alt<B>(second: () => Parser<B>): <A>(first: Parser<A>) => Parser<A | B> {
  return (first) => {
    // A chain of them is one flat choice, however long it grows.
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
