/** fp-ts's Either and Option are plain data. Importing its constructors would load much else. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'

export function left<E>(problem: E): Either<E, never> {
  return { _tag: 'Left', left: problem }
}

export function right<A>(value: A): Either<never, A> {
  return { _tag: 'Right', right: value }
}

/** What `action` gives, or what it throws. */
export function attempt<A>(action: () => A): Either<unknown, A> {
  try {
    return right(action())
  } catch (error) {
    return left(error)
  }
}

export const NOT_GIVEN: Option<never> = { _tag: 'None' }

export function given<A>(value: A): Option<A> {
  return { _tag: 'Some', value }
}
