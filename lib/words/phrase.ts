/** Built-in text, kept as data until it is shown. */
import { distinct, filterMap, isObject, NONE } from '../prelude/index.js'
import { type Catalogue, englishFor, type Translation } from './english.js'

type Key = keyof Catalogue

/** One use of an entry of `Messages`. It is plain data, so an `Exit` can hold it. */
export interface Phrase {
  readonly key: Key
  readonly parts: ReadonlyArray<unknown>
}

/** A phrase, or text of the program's own. */
export type Wording = string | Phrase

type Loosened<P> = { readonly [N in keyof P]: string extends P[N] ? Wording : P[N] }

/** An entry's parameters, where any text may be a phrase. */
type Parts<K extends Key> = Loosened<Parameters<Catalogue[K]>>

/** Settings or a layout. */
interface Language {
  readonly messages?: Translation | undefined
}

/* @__NO_SIDE_EFFECTS__ */
export function phrase<K extends Key>(key: K, ...parts: Parts<K>): Phrase {
  return { key, parts }
}

export function isPhrase(part: unknown): part is Phrase {
  return isObject(part) && 'parts' in part
}

export function translate(wording: Wording, language: Language): string {
  if (typeof wording === 'string') return wording
  const { key, parts } = wording
  const entry = (language.messages?.[key as keyof Translation] ?? englishFor(key)) as (
    ...parts: Array<unknown>
  ) => string
  const inWords = (part: unknown): unknown =>
    Array.isArray(part) ? part.map(inWords) : isPhrase(part) ? translate(part, language) : part
  return entry(...parts.map(inWords))
}

export function inEnglish(wording: Wording): string {
  return translate(wording, {})
}

export function say<K extends Key>(language: Language, key: K, ...parts: Parts<K>): string {
  return translate({ key, parts }, language)
}

/** "a, b or c". A list among the items is joined in, and a long one is cut short. */
export function anyOf(items: ReadonlyArray<Wording>): Phrase {
  const itemsIn = (each: Wording): ReadonlyArray<Wording> =>
    isPhrase(each) && each.key === 'anyOf' && !each.parts[1]
      ? (each.parts[0] as Array<Wording>)
      : [each]
  const all = items.some(isPhrase) ? distinct(items.flatMap(itemsIn), inEnglish) : items
  const shown = all.length > 13 ? all.slice(0, 12) : all
  return { key: 'anyOf', parts: [shown, all.length - shown.length] }
}

type Field = 'message' | 'expected' | 'hint'

export type Worded = {
  /** @internal The phrase behind each of the texts beside it. */
  readonly phrases?: { readonly [F in Field]?: Phrase }
}

/** The fields in English, as errors and refusals have them, with their phrases beside them. */
export function worded<F extends { readonly [_ in Field]?: Wording | undefined }>(
  fields: F,
): { readonly [K in keyof F]: string } & Worded {
  const given = Object.entries<Wording | undefined>(fields)
  const texts = filterMap(given, ([field, wording]) => !!wording && [field, inEnglish(wording)])
  const phrases = given.filter(([, wording]) => isPhrase(wording))
  return {
    ...Object.fromEntries(texts),
    ...(phrases.length && { phrases: Object.fromEntries(phrases) }),
  }
}

/** `wordingOf`, to go inside another phrase. A text of the program's own is marked as such. */
export function partFrom(
  owner: Parameters<typeof wordingOf>[0],
  field: Field,
  given: ReadonlyArray<string> = NONE,
): Wording {
  const wording = wordingOf(owner, field)
  return wording && typeof wording === 'string' ? phrase('foreign', wording, given) : wording
}

/** A field's phrase, unless the program has since put a text of its own there. It is empty if the field is absent. */
export function wordingOf(
  owner: Worded & { readonly [_ in Field]?: string | undefined },
  field: Field,
): Wording {
  const kept = owner.phrases?.[field]
  return kept && inEnglish(kept) === owner[field] ? kept : (owner[field] ?? '')
}
