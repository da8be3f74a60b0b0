import { type Arbitrary, sample } from 'fast-check'

const TRIES = 2000

/**
 * `filter`, for a test that might never pass, which would hang it. An Arbitrary has no Left, so
 * this is the one place where the library throws.
 */
export function satisfying<A>(
  source: Arbitrary<A>,
  test: (a: A) => boolean,
  complaint: (refused: A) => string,
): Arbitrary<A> {
  const tried = (numRuns: number): ReadonlyArray<A> => sample(source, { numRuns, seed: 1 })
  if (tried(20).some(test) || tried(TRIES).some(test)) return source.filter(test)
  throw new Error(`argweave/testing: after ${TRIES} tries, ${tried(1).map(complaint).join()}`)
}
