/** What the library uses of fp-ts. The build inlines those functions, so a program loads none of its modules. */

import * as E from 'fp-ts/lib/Either.js'

export * as E from 'fp-ts/lib/Either.js'
export * as O from 'fp-ts/lib/Option.js'
export * as Ord from 'fp-ts/lib/Ord.js'
export * as RA from 'fp-ts/lib/ReadonlyArray.js'
export { isNonEmpty } from 'fp-ts/lib/ReadonlyArray.js'
export { sign } from 'fp-ts/lib/Ordering.js'
export { identity, pipe } from 'fp-ts/lib/function.js'
export type { Either } from 'fp-ts/lib/Either.js'
export type { Option } from 'fp-ts/lib/Option.js'
export type { ReadonlyNonEmptyArray as NonEmpty } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'

/** What `action` gives, or what it throws. */
export function attempt<A>(action: () => A): E.Either<unknown, A> {
  return E.tryCatch(action, (error) => error)
}

/** The value, for a caller that has no use for the reason. */
export function rightOf<A>(result: E.Either<unknown, A>): A | undefined {
  return E.isRight(result) ? result.right : undefined
}

/** The reason, for a caller that has no use for the value. */
export function leftOf<P>(result: E.Either<P, unknown>): P | undefined {
  return E.isLeft(result) ? result.left : undefined
}
