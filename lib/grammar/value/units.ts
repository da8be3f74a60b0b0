import { demandRecord, E, present, sum } from '../../prelude/index.js'
import type { Bounds, WordedBounds } from '../../words/messages.js'
import { phrase } from '../../words/phrase.js'
import { within } from './numbers.js'
import { needs, type Value } from './value.js'

/** `spellings` are the words for the unit, with a space between them. */
type Unit = readonly [symbol: string, size: number, spellings: string]

const TIME_UNITS: ReadonlyArray<Unit> = [
  ['w', 604_800_000, 'w week weeks'],
  ['d', 86_400_000, 'd day days'],
  ['h', 3_600_000, 'h hr hrs hour hours'],
  ['m', 60_000, 'm min mins minute minutes'],
  ['s', 1000, 's sec secs second seconds'],
  ['ms', 1, 'ms millisecond milliseconds'],
]

const SIZE_UNITS: ReadonlyArray<Unit> = [
  ['PiB', 1_125_899_906_842_624, 'p pi pib'],
  ['PB', 1e15, 'pb'],
  ['TiB', 1_099_511_627_776, 't ti tib'],
  ['TB', 1e12, 'tb'],
  ['GiB', 1_073_741_824, 'g gi gib'],
  ['GB', 1e9, 'gb'],
  ['MiB', 1_048_576, 'm mi mib'],
  ['MB', 1e6, 'mb'],
  ['KiB', 1024, 'k ki kib'],
  ['kB', 1000, 'kb'],
  // The leading space makes the empty word a spelling too.
  ['B', 1, ' b byte bytes'],
]

/** One number with its unit, or NaN. The digits are scaled whole, so `1.1s` is exactly 1100. */
function amount(units: ReadonlyArray<Unit>, text: string): number {
  const [, whole = '', fraction = '', name = ''] =
    /^(?=\.?\d)(\d*)(?:\.(\d+))? ?([a-z]*)$/i.exec(text) ?? []
  const unit = units.find(([, , spellings]) => spellings.split(' ').includes(name))
  if (!unit || !(whole || fraction)) return NaN
  return Number(whole) * unit[1] + (Number(fraction) * unit[1]) / 10 ** fraction.length
}

/** Writes `n` in the largest unit that divides it. */
function inUnits(units: ReadonlyArray<Unit>, n: number): string {
  const [symbol, size] =
    units.find(([, size]) => n >= size && n % size === 0) ?? units[units.length - 1]!
  return `${n / size}${symbol}`
}

/** Only ASCII letters are lowered: the Kelvin sign would become a k. */
function lowered(word: string): string {
  return word.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
}

/** One term of a duration in milliseconds, or NaN. */
function milliseconds(term: string): number {
  const [, digits, unit] = /^([\d.]+) ?(ns|[u\u00b5\u03bc]s)$/.exec(term) ?? []
  return unit
    ? amount(TIME_UNITS, `${digits}ms`) / (unit === 'ns' ? 1e6 : 1e3)
    : amount(TIME_UNITS, term)
}

/** The terms in lower case. An `M` may mean months, so it is minutes only beside hours or seconds. */
function termsOf(word: string): ReadonlyArray<string> {
  const iso =
    /^P(?=.)((?:[\d.,]+W)?(?:[\d.,]+D)?)(?:T(?=.)((?:[\d.,]+H)?(?:[\d.,]+M)?(?:[\d.,]+S)?))?$/i.exec(
      word,
    )
  if (!iso && /\d ?M(?![a-z])/i.exec(word)?.[0].endsWith('M') && !/\d ?[hs]/i.test(word))
    return [word]
  return lowered(iso ? (iso[1] + (iso[2] ?? '')).replaceAll(',', '.') : word).split(
    /(?<=[a-z]) ?(?=[\d.])/,
  )
}

/** The bounds as they would be typed. */
function boundsIn(units: ReadonlyArray<Unit>, { min, max }: Bounds): WordedBounds {
  const write = (bound?: number): string | undefined =>
    Number.isFinite(bound) ? inUnits(units, bound!) : undefined
  return present({ min: write(min), max: write(max) })
}

/** Any unit that a duration may be written in. */
type TimeUnit =
  | `${'' | 'm' | 'u' | 'µ' | 'μ' | 'n'}s`
  | ('m' | 'h' | 'd' | 'w')
  | `${'millisecond' | 'sec' | 'second' | 'min' | 'minute' | 'hr' | 'hour' | 'day' | 'week'}${'' | 's'}`

/** What `duration` takes. The bounds are in milliseconds. */
export interface DurationOptions extends Bounds {
  /** The unit of a number that has none. */
  readonly unit?: TimeUnit
}

/**
 * A time span such as `500ms`, `1.5s`, `1h30m`, `2 days` or `PT30S`. It returns milliseconds. Only
 * `0` may go without a unit, unless `unit` gives one.
 *
 * @example
 * P.option('--timeout', P.duration(), { default: 5000 })
 */
export function duration(options: DurationOptions = {}): Value<number> {
  demandRecord(options, 'duration', "unit: 's'")
  const bounds = boundsIn(TIME_UNITS, options)
  const ends = Object.values(bounds)
  const expected = ends.length ? phrase('durationWithin', bounds) : phrase('duration')
  return {
    metavar: 'DURATION',
    expected,
    form: { ...options, given: options, kind: 'duration' },
    examples: [...ends, '0', '500ms', '1.5s', '1h30m', '2 days'],
    encode: (n) => (typeof n === 'number' ? inUnits(TIME_UNITS, n) : ''),
    decode: (word) => {
      const whole = /^[\d.]+$/.test(word) ? word + (options.unit ?? '') : word
      const total = whole === '0' ? 0 : sum(termsOf(whole), milliseconds)
      if (total <= Number.MAX_SAFE_INTEGER && within(total, options)) return E.right(total)
      return needs(expected, /^\d+$/.test(whole) && whole !== '0' ? phrase('addUnit') : undefined)
    },
  }
}

/**
 * A size such as `512` or `1.5GiB`. It returns bytes. As in GNU tools, `1kB` is 1000, while `1K`
 * and `1KiB` are 1024.
 *
 * @example
 * P.option('--limit', P.bytes())
 */
export function bytes(options: Bounds = {}): Value<number> {
  demandRecord(options, 'bytes', 'max: 1024')
  const bounds = boundsIn(SIZE_UNITS, options)
  const ends = Object.values(bounds)
  const expected = ends.length ? phrase('sizeWithin', bounds) : phrase('size')
  return {
    metavar: 'SIZE',
    expected,
    form: { ...options, given: options, kind: 'bytes' },
    examples: [...ends, '0', '512', '10kB', '4K', '1.5GiB'],
    encode: (n) => (typeof n === 'number' ? inUnits(SIZE_UNITS, n) : ''),
    decode: (word) => {
      const size = amount(SIZE_UNITS, lowered(word))
      // 1.1KiB is no whole number of bytes, yet people write it. Half a byte is a mistake.
      const whole = /[kmgtp]/i.test(word) ? Math.round(size) : size
      return Number.isSafeInteger(whole) && within(whole, options)
        ? E.right(whole)
        : needs(expected)
    },
  }
}
