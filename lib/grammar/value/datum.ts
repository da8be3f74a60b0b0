/** What a variable or a config holds, and what a value makes of it. */
import {
  attempt,
  E,
  findMap,
  isObject,
  isPromise,
  isRecord,
  memoise,
  messageIn,
  NONE,
  pipe,
} from '../../prelude/index.js'
import { type Phrase, phrase, type Wording } from '../../words/phrase.js'
import { decodeAny, partsOfForm, type Value } from './value.js'

/** A scalar, a list or a table, with what is known of how it was written. */
export interface Datum {
  /** In the format's own types. */
  readonly value: unknown
  /** A scalar as it was written: `3.10`, where the value is 3.1. */
  readonly text?: string
  readonly line?: number | undefined
  /** Why it cannot be what its author meant. That is an error only where it is read. */
  readonly fault?: Wording | undefined
  /** Its parts. Plain JavaScript data has only its value. */
  readonly items?: ReadonlyArray<Datum>
  readonly entries?: ReadonlyMap<string, Datum>
}

export type Keyed = readonly [key: string, datum: Datum]

export function listDatum(items: ReadonlyArray<Datum>, line?: number): Datum {
  return { value: items.map(({ value }) => value), line, items }
}

export function tableDatum(entries: ReadonlyArray<Keyed>, line?: number): Datum {
  const value = Object.fromEntries(entries.map(([key, datum]) => [key, datum.value]))
  return { value, line, entries: new Map(entries) }
}

export function isSet({ value, fault }: Datum): boolean {
  return (value !== undefined && value !== null) || !!fault
}

export function itemsIn({ value, items }: Datum): ReadonlyArray<Datum> | undefined {
  const isList = Array.isArray(value) || value instanceof Set
  return items ?? (isList ? [...value].map((each) => ({ value: each })) : undefined)
}

/** A getter that throws spoils only its own key. */
function fieldOf(table: Readonly<Record<string, unknown>>, key: string): Datum {
  return pipe(
    attempt((): Datum => ({ value: table[key] })),
    E.getOrElse((error): Datum => ({ value: undefined, fault: messageIn(error) })),
  )
}

/** The entries of a table, or the items of a list under their indices. */
export const entriesIn = memoise(({ value, entries, items }: Datum): ReadonlyArray<Keyed> => {
  if (value instanceof Map) return [...value].map(([key, each]) => [String(key), { value: each }])
  if (!isObject(value)) return NONE
  return Object.keys(value).map((key) => [
    key,
    entries?.get(key) ?? items?.[+key] ?? fieldOf(value, key),
  ])
})

/** Whether a value takes an array or object as it is, rather than word by word. */
export function takesStructure(type: Value<unknown>): boolean {
  const { form } = type
  return form?.kind === 'json' || form?.kind === 'schema' || partsOfForm(form).some(takesStructure)
}

/** A scalar is the word as written, unless only its plain form will do, as `1e3` is 1000 for `integer()`. */
function wordFor(type: Value<unknown>, text: string, value: unknown): string {
  const accepts = (word: string): boolean => E.isRight(type.decode(word))
  const plain = typeof value === 'number' || typeof value === 'boolean' ? String(value) : text
  // Among choices, 3.10 is not 3.1.
  if (plain === text || (type.choices && plain.includes('.'))) return text
  return !accepts(text) && accepts(plain) ? plain : text
}

/** The data for `type` to decode. A blank item of a list is skipped. */
export function dataFor(type: Value<unknown>, datum: Datum): unknown {
  const { value, text } = datum
  if (text !== undefined) return wordFor(type, text, value)
  const { item, alternatives } = type.form ?? {}
  if (alternatives) {
    const all = alternatives.filter(({ decodeData }) => decodeData)
    const taker = all.find((each) => E.isRight(decodeAny(each, dataFor(each, datum)))) ?? all[0]
    return taker ? dataFor(taker, datum) : value
  }
  if (!item || (takesStructure(type) && !(value instanceof Map))) return value
  const items = itemsIn(datum)
  if (items) return items.filter(isSet).map((each) => dataFor(item, each))
  const inner = type.form?.kind === 'list' ? (item.form?.item ?? item) : item
  const entries = entriesIn(datum).map(([key, each]) => [key, dataFor(inner, each)])
  return isRecord(value) ? Object.fromEntries(entries) : value
}

/** The first part of it that passes `test`. */
export function partWith(datum: Datum, test: (part: Datum) => unknown): Datum | undefined {
  if (test(datum)) return datum
  return findMap(datum.items ?? [...(datum.entries?.values() ?? NONE)], (part) =>
    partWith(part, test),
  )
}

/** Why a datum cannot be a whole config. One that is not set, as an empty YAML file gives, is an empty one. */
export function whyNotSettings(datum: Datum): Phrase | undefined {
  const { value } = datum
  if (typeof value === 'function') return phrase('notSettingsBut', 'function')
  if (isPromise(value)) return phrase('notSettingsBut', 'promise')
  return isSet(datum) && !isRecord(value) ? phrase('notSettings') : undefined
}
