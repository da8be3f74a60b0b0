/** Numbers that look random, and are the same for the same seed. */

/** Each version of fast-check asks for the next number by one of the two names. */
interface Numbers {
  readonly next: () => number
  readonly unsafeNext: () => number
  readonly clone: () => Numbers
  readonly getState: () => ReadonlyArray<number>
}

/** Signed 32-bit numbers: a counter, scrambled by two rounds of multiplying and shifting. */
export function seededNumbers(seed: number): Numbers {
  let counter = seed
  const next = (): number => {
    counter = (counter + 0x9e3779b9) | 0
    const once = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b)
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35)
    return twice ^ (twice >>> 16)
  }
  return { next, unsafeNext: next, clone: () => seededNumbers(counter), getState: () => [counter] }
}
