/** What a variable or a config holds, and what a value makes of it. */
import {
  attempt,
  distinct,
  E,
  findMap,
  isObject,
  isPlainObject,
  isPromise,
  isRecord,
  memoise,
  messageIn,
  NONE,
  pipe,
  unfold,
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

/** The name of an object's built-in class, such as `Response`. Plain data, and a class of the user's, give `Object`. */
function classOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1)
}

/** What `import()` gives, or CommonJS that was compiled from a module. */
export function isModule(value: unknown): value is Readonly<Record<string, unknown>> {
  return isObject(value) && (!!value.__esModule || classOf(value) === 'Module')
}

/** An object's own keys, then the values and getters that it inherits. Methods are no settings. */
function keysOf(value: object): ReadonlyArray<string> {
  if (isPlainObject(value) && !Object.keys(Object.getPrototypeOf(value) ?? {}).length)
    return Object.keys(value)
  const parents =
    classOf(value) === 'Object'
      ? unfold(value, (each): object | undefined => Object.getPrototypeOf(each) ?? undefined)
      : NONE
  const inherited = parents
    .filter((parent) => !Object.hasOwn(parent, 'hasOwnProperty'))
    .flatMap((parent) => Object.entries(Object.getOwnPropertyDescriptors(parent)))
    .filter(([, field]) => field.get ?? (field.enumerable && typeof field.value !== 'function'))
  return distinct([...Object.keys(value), ...inherited.map(([key]) => key)])
}

/** The entries of a table, or the items of a list under their indices. */
export const entriesIn: (datum: Datum) => ReadonlyArray<Keyed> = memoise(
  ({ value, entries, items }: Datum): ReadonlyArray<Keyed> => {
    if (value instanceof Map) return [...value].map(([key, each]) => [String(key), { value: each }])
    if (!isObject(value)) return NONE
    if (entries && isModule(value)) return [...entries]
    const all = keysOf(value).map((key): Keyed => [
      key,
      entries?.get(key) ?? items?.[+key] ?? fieldOf(value, key),
    ])
    if (!isModule(value) || !isRecord(value.default)) return all
    // A module holds its default export, and beside that its named ones.
    const named = all.filter(([key]) => !['default', 'module.exports', '__esModule'].includes(key))
    return [...new Map([...entriesIn({ value: value.default }), ...named])]
  },
)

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
  const value = isModule(datum.value) ? (datum.value.default ?? datum.value) : datum.value
  if (typeof value === 'function') return phrase('notSettingsBut', 'function')
  if (isPromise(value)) return phrase('notSettingsBut', 'promise')
  const kind = isRecord(value) && classOf(value)
  if (kind && ['Object', 'Map', 'Module'].includes(kind)) return undefined
  // Another class may still keep settings in keys of its own.
  const holdsNone = kind && (ArrayBuffer.isView(value) || !Object.keys(value).length)
  if (holdsNone) return phrase('notParsed', kind === 'Uint8Array' ? 'Buffer' : kind)
  return isSet(datum) && !kind ? phrase('notSettings') : undefined
}
