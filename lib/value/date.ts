import type { Either } from 'fp-ts/lib/Either.js'
import { phrase } from '../wording/index.js'
import { right } from './either.js'
import { needs, type Refusal, refuse, type Value } from './value.js'

type Order = 'dmy' | 'mdy'
type Day = readonly [year: number, month: number, day: number]

const A_DATE = phrase('date', 'a date such as 2026-08-01 or 2026-08-01T10:00Z')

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
    ? refuse(
        phrase('ambiguousDate', 'the order of day and month is ambiguous'),
        phrase('writeIsoDate', 'write it as YYYY-MM-DD'),
      )
    : right((order ? order === 'dmy' : a > 12) ? [year, b, a] : [year, a, b])
}

function dayOf(text: string, order?: Order): Either<Refusal, Day> {
  const iso = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text)
  if (iso) return right([+iso[1]!, +iso[3]!, +iso[4]!])
  const numeric = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/.exec(text)
  if (numeric) return numericDay(+numeric[1]!, +numeric[3]!, +numeric[4]!, order)
  const named = (
    /^(?<day>\d\d?)(?:st|nd|rd|th)?[ -](?<month>[a-z]{3,9})\.?,?[ -](?<year>\d{4})$/i.exec(text) ??
    /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i.exec(text)
  )?.groups
  const month = named && monthOf(named.month!)
  return month ? right([+named.year!, month, +named.day!]) : needs(A_DATE)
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

function decodeDate(word: string, order?: Order): Either<Refusal, Date> {
  if (word.length > MAX_DATE_LENGTH) return needs(A_DATE)
  const [lead = '', name = ''] = /^((?:sun|mon|tue|wed|thu|fri|sat)[a-z]*),? +/i.exec(word) ?? []
  const text = inUsualOrder(word.slice(lead.length))
  const time = TIME.exec(text)
  const day = dayOf(text.slice(0, time?.index), order)
  if (day._tag === 'Left') return day
  const zone = time?.[9]
  // An offset says it all. A name alone does not: CST is three different zones.
  if (zone && !time[6])
    return refuse(
      phrase('unknownZone', `the zone ${zone} is not known`, zone),
      phrase('useOffset', 'use UTC, or an offset such as +02:00'),
    )
  const [start, offset] = [midnight(day.right), timeOf(time ?? [])]
  if (Number.isNaN(start)) return refuse(phrase('noSuchDay', 'there is no such day'))
  if (Number.isNaN(offset)) return refuse(phrase('noSuchTime', 'there is no such time'))
  return WEEKDAYS.split(' ')[new Date(start).getUTCDay()]!.startsWith(name.toLowerCase())
    ? right(new Date(start + offset))
    : refuse(phrase('wrongWeekday', `that day is not a ${name}`, name))
}

/**
 * A date, with or without a time. It is in UTC unless it names an offset, whatever the host's zone.
 * `01/02/2026` is refused as ambiguous unless `order` says how to read it.
 */
export function date({ order }: { readonly order?: Order } = {}): Value<Date> {
  return {
    metavar: 'DATE',
    expected: A_DATE,
    form: { kind: 'date', order },
    examples: ['2026-08-01', '2024/2/29', '1 Aug 2026', 'August 1, 2026', '1969-12-31T23:59+02:00'],
    encode: (a) => (a instanceof Date ? String(a.toJSON()).replace('T00:00:00.000Z', '') : ''),
    decode: (word) => decodeDate(word, order),
  }
}
