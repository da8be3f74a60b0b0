import { demandNoOptions, demandRecord, E, type Either } from '../../prelude/index.js'
import type { Bounds } from '../../words/messages.js'
import { phrase, type Wording } from '../../words/phrase.js'
import { needs, type Refusal, refuse, type Value } from './value.js'

export function within(n: number, { min = n, max = n }: Bounds): boolean {
  return n >= min && n <= max
}

function notNumber(word: string, expected: Wording): Either<Refusal, never> {
  return needs(expected, /\d,\d/.test(word) ? phrase('noComma') : undefined)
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

/** Whether `text` is a whole number that a double neither holds nor prints back as. */
export function isRounded(text: string): boolean {
  const size = Math.abs(Number(text))
  const digits = size > Number.MAX_SAFE_INTEGER && /^[+-]?(\d+)(\.0*)?$/.exec(text)?.[1]
  if (!digits) return false
  if (size === Infinity) return true
  const [significand = '', exponent] = size.toExponential().replace('.', '').split('e')
  const printed = significand.padEnd(Number(exponent) + 1, '0')
  return BigInt(digits) !== BigInt(size) && BigInt(digits) !== BigInt(printed)
}

/**
 * A whole number such as `-7`, `1_000` or `0x1F`. A leading zero does not mean octal.
 *
 * @example
 * P.option('--port', P.integer({ min: 1, max: 65535 }))
 */
export function integer(bounds: Bounds = {}): Value<number> {
  demandRecord(bounds, 'integer', 'min: 1')
  const expected = phrase('wholeNumber', bounds)
  return {
    metavar: 'N',
    expected,
    form: { kind: 'integer', ...bounds, given: bounds },
    decode: (word) => {
      const size = Number(digitsOf(word))
      const n = word[0] === '-' ? 0 - size : size
      if (!within(n, bounds)) return notNumber(word, expected)
      return Number.isSafeInteger(n)
        ? E.right(n)
        : needs(expected, phrase('safeRange', Number.MAX_SAFE_INTEGER))
    },
  }
}

/**
 * A whole number of any size, written as for `integer`.
 *
 * @example
 * P.option('--id', P.bigint())
 */
export function bigint(): Value<bigint>
export function bigint(given?: unknown): Value<bigint> {
  demandNoOptions(given, 'bigint')
  const expected = phrase('wholeNumber', {})
  return {
    metavar: 'N',
    expected,
    form: { kind: 'bigint' },
    decode: (word) => {
      const digits = digitsOf(word)
      if (digits === undefined) return notNumber(word, expected)
      return E.right(word[0] === '-' ? -BigInt(digits) : BigInt(digits))
    },
  }
}

/**
 * A finite decimal number such as `-1.5`, `.5` or `1e3`. A whole number too big to keep exactly is
 * refused.
 *
 * @example
 * P.option('--ratio', P.number({ min: 0, max: 1 }))
 */
export function number(bounds: Bounds = {}): Value<number> {
  demandRecord(bounds, 'number', 'min: 1')
  const expected = phrase('number', bounds)
  return {
    metavar: 'NUMBER',
    expected,
    form: { kind: 'number', ...bounds, given: bounds },
    encode: (n) => (Object.is(n, -0) ? '-0' : String(n)),
    decode: (word) => {
      const text = ungrouped(word)
      const n = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN
      if (!Number.isFinite(n) || !within(n, bounds)) return notNumber(word, expected)
      return isRounded(text) ? inexact() : E.right(n)
    },
  }
}

export function inexact(): Either<Refusal, never> {
  return refuse(phrase('inexactNumber'))
}

/** Whether `text` is digits for a number beyond the largest double. */
export function overflows(text: string): boolean {
  return Math.abs(Number(text)) === Infinity && /\d/.test(text)
}
