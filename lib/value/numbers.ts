import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from './either.js'
import type { Refusal, Value } from './value.js'

/** Both ends are allowed. */
export interface Bounds {
  readonly min?: number
  readonly max?: number
}

function describeBounds({ min, max }: Bounds): string {
  if (max === undefined) return min === undefined ? '' : ` of at least ${min}`
  return min === undefined ? ` of at most ${max}` : ` from ${min} to ${max}`
}

function within(n: number, { min = n, max = n }: Bounds): boolean {
  return n >= min && n <= max
}

function refuse(word: string, expected: string): Either<Refusal, never> {
  return left(
    /\d,\d/.test(word)
      ? { expected, hint: 'no comma: write a point for decimals, _ for thousands' }
      : { expected },
  )
}

/** Drops each `_` that stands between two digits. */
function ungrouped(word: string): string {
  return word.includes('_')
    ? word.replace(/x/i.test(word) ? /(?<=[\da-f])_(?=[\da-f])/gi : /(?<=\d)_(?=\d)/g, '')
    : word
}

/** The unsigned digits of a whole number, in a form that `Number` and `BigInt` both read. */
function digitsOf(word: string): string | undefined {
  // The plain case needs no pattern.
  return word === `${+word >>> 0}`
    ? word
    : /^[+-]?(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.exec(ungrouped(word))?.[1]
}

/** A whole number such as `-7`, `1_000` or `0x1F`. A leading zero does not mean octal. */
export function integer(bounds: Bounds = {}): Value<number> {
  const expected = `a whole number${describeBounds(bounds)}`
  return {
    metavar: 'N',
    expected,
    form: { kind: 'integer', ...bounds },
    decode: (word) => {
      const size = Number(digitsOf(word))
      const n = word[0] === '-' ? 0 - size : size
      if (!within(n, bounds)) return refuse(word, expected)
      return Number.isSafeInteger(n)
        ? right(n)
        : left({ expected, hint: `the safe range is ±${Number.MAX_SAFE_INTEGER}` })
    },
  }
}

/** A whole number of any size, written as for `integer`. */
export function bigint(): Value<bigint> {
  return {
    metavar: 'N',
    expected: 'a whole number',
    form: { kind: 'integer' },
    decode: (word) => {
      const digits = digitsOf(word)
      if (digits === undefined) return refuse(word, 'a whole number')
      return right(word[0] === '-' ? -BigInt(digits) : BigInt(digits))
    },
  }
}

/** A finite decimal number such as `-1.5`, `.5` or `1e3`. */
export function number(bounds: Bounds = {}): Value<number> {
  const expected = `a number${describeBounds(bounds)}`
  return {
    metavar: 'NUMBER',
    expected,
    form: { kind: 'number', ...bounds },
    encode: (n) => (Object.is(n, -0) ? '-0' : String(n)),
    decode: (word) => {
      const text = ungrouped(word)
      const n = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN
      return Number.isFinite(n) && within(n, bounds) ? right(n) : refuse(word, expected)
    },
  }
}
