import { demandRecord, E, type Either, NONE, pipe } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { needs, type Refusal, refuse, type Value } from './value.js'

type Order = 'dmy' | 'mdy'
type Day = readonly [year: number, month: number, day: number]

const A_DATE = phrase('date')

/** No date is this long, and the patterns need not be linear. */
const MAX_DATE_LENGTH = 120

const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'

const MONTHS =
  'january february march april may june july august september october november december'

const TIME =
  /(?:T|,? )(\d\d?):(\d\d)(?::(\d\d)([.,]\d{1,9})?)?(?: ?([ap])m)?(?: ?(?:Z|UTC|GMT))?(?: ?([+-])(\d\d)(?::?(\d\d))?)?(?: ([a-z]{2,5}))?$/i

/** Rewrites what other programs print as the day, then the time, then the zone. */
function inUsualOrder(word: string): string {
  return (
    word
      // ISO 8601's basic form, and its time that has only hours.
      .replace(/^(\d{4})(\d\d)(\d\d)(?=T|$)/i, '$1-$2-$3')
      .replace(/(?<=\dT)(\d\d)(\d\d)(\d\d)?(?=[.,Z+-]|$)/i, (_, h, m, s = '00') => `${h}:${m}:${s}`)
      .replace(/(?<=\dT\d\d)(?=[Z+-])/i, ':00')
      // `date` pads the day, and puts the year after the time. JavaScript adds the zone's name.
      .replace(/^([a-z]+) {2}/i, '$1 ')
      .replace(/^(\S+ \S+)( \d\d?:\d\d.*?)( \d{4})( [+-]\d{4})?$/, '$1$3$2$4')
      .replace(/(?<=[+-]\d{4}) \([^)]*\)$/, '')
  )
}

/** 1 to 12, or 0 for a word that names no month. */
function monthOf(name: string): number {
  return MONTHS.split(' ').findIndex((month) => month.startsWith(name.toLowerCase())) + 1
}

function numericDay(a: number, b: number, year: number, order?: Order): Either<Refusal, Day> {
  return !order && a !== b && Math.max(a, b) <= 12 && Math.min(a, b) > 0
    ? refuse(phrase('ambiguousDate'), phrase('writeIsoDate'))
    : E.right((order ? order === 'dmy' : a > 12) ? [year, b, a] : [year, a, b])
}

function dayOf(text: string, order?: Order): Either<Refusal, Day> {
  const [, a = '', , b = '', c = ''] = /^(\d+)([-/.])(\d\d?)\2(\d+)$/.exec(text) ?? []
  if (a.length === 4 && c.length < 3) return E.right([+a, +b, +c])
  if (c.length === 4 && a.length < 3) return numericDay(+a, +b, +c, order)
  const { day, month, year } =
    (
      /^(?<day>\d\d?)(?:st|nd|rd|th)?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})$/i.exec(
        text,
      ) ?? /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i.exec(text)
    )?.groups ?? {}
  return month && monthOf(month)
    ? E.right([Number(year), monthOf(month), Number(day)])
    : needs(A_DATE)
}

/** Milliseconds from midnight UTC, or NaN for a time that no clock shows. */
function timeOf(match: ReadonlyArray<string | undefined>): number {
  const [, h = 0, m = 0, s = 0, fraction = 0, half, sign, zoneH = 0, zoneM = 0] = match
  if ((half ? +h < 1 || +h > 12 : +h > 23) || +m > 59 || +s > 59 || +zoneH > 23 || +zoneM > 59)
    return NaN
  const hours = half ? (+h % 12) + (/p/i.test(half) ? 12 : 0) : +h
  const zone = (sign === '-' ? -1 : 1) * (+zoneH * 60 + +zoneM)
  const millis = Number(String(fraction).slice(1, 4).padEnd(3, '0'))
  return ((hours * 60 + +m - zone) * 60 + +s) * 1000 + millis
}

/** Midnight UTC, or NaN for a day that is not in the calendar. */
function midnight(day: Day): number {
  const text = day.map((n, index) => String(n).padStart(index ? 2 : 4, '0')).join('-')
  const found = new Date(`${text}T00:00Z`)
  return found.getUTCDate() === day[2] ? found.getTime() : NaN
}

function instantOf(
  day: Day,
  time: ReadonlyArray<string | undefined>,
  weekday: string,
): Either<Refusal, Date> {
  const { 6: offsetSign, 9: zone } = time
  // An offset says it all. A name alone does not: CST is three different zones.
  if (zone && !offsetSign)
    return refuse(phrase('unknownZone', phrase('quoted', zone)), phrase('useOffset'))
  const [start, offset] = [midnight(day), timeOf(time)]
  if (Number.isNaN(start)) return refuse(phrase('noSuchDay'))
  if (Number.isNaN(offset)) return refuse(phrase('noSuchTime'))
  return WEEKDAYS.split(' ')[new Date(start).getUTCDay()]?.startsWith(weekday.toLowerCase())
    ? E.right(new Date(start + offset))
    : refuse(phrase('wrongWeekday', phrase('quoted', weekday)))
}

function decodeDate(word: string, order?: Order): Either<Refusal, Date> {
  if (word.length > MAX_DATE_LENGTH) return needs(A_DATE)
  const [lead = '', weekday = ''] = /^((?:sun|mon|tue|wed|thu|fri|sat)[a-z]*),? +/i.exec(word) ?? []
  const text = inUsualOrder(word.slice(lead.length))
  const time = TIME.exec(text)
  return pipe(
    dayOf(text.slice(0, time?.index), order),
    E.flatMap((day) => instantOf(day, time ?? NONE, weekday)),
  )
}

/** What `date` takes. */
export interface DateOptions {
  /** How to read `01/02/2026`: day first, or month first. */
  readonly order?: Order
}

/**
 * A date, with or without a time. It is in UTC unless it has an offset, whatever the machine's
 * time zone. `01/02/2026` is refused as ambiguous unless `order` says how to read it.
 *
 * @example
 * P.option('--since', P.date()) // --since 2026-08-01
 */
export function date(options: DateOptions = {}): Value<Date> {
  demandRecord(options, 'date', "order: 'dmy'")
  const { order } = options
  return {
    metavar: 'DATE',
    expected: A_DATE,
    form: { kind: 'date', order, given: options },
    examples: ['2026-08-01', '2024/2/29', '1 Aug 2026', 'August 1, 2026', '1969-12-31T23:59+02:00'],
    encode: (a) => (a instanceof Date ? String(a.toJSON()).replace('T00:00:00.000Z', '') : ''),
    decode: (word) => decodeDate(word, order),
  }
}
