import { type Arbitrary, Random } from 'fast-check'
import { firstIndex, seededNumbers } from '../../prelude/index.js'

const TRIES = 2000

/**
 * `filter`, for a test that might never pass, which would hang it. An Arbitrary has no Left, so
 * it throws. It does not use `sample`, which reads the global settings and is asynchronous in fast-check 5.
 */
export function satisfying<A>(
  source: Arbitrary<A>,
  test: (a: A) => boolean,
  complaint: (refused: A) => string,
): Arbitrary<A> {
  const random = new Random(seededNumbers(1) as never)
  const drawn = (): A => source.generate(random, undefined).value
  if (firstIndex({ length: TRIES }, 0, TRIES, () => test(drawn())) < TRIES)
    return source.filter(test)
  throw new Error(`argweave/testing: after ${TRIES} tries, ${complaint(drawn())}`)
}
