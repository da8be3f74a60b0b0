/** Built-in text, kept in a form that can still be translated when it is shown. */
import type { Messages } from './messages.js'

/** One use of an entry of `Messages`. It is plain data, so an `Exit` can hold it. */
export interface Phrase {
  readonly key: keyof Messages
  readonly english: string
  readonly parts: ReadonlyArray<unknown>
}

/** A phrase, or text of the program's own. */
export type Wording = string | Phrase

/** An entry's parameters, where any text may be a phrase. */
export type PartsOf<P> = { readonly [N in keyof P]: string extends P[N] ? Wording : P[N] }

/* @__NO_SIDE_EFFECTS__ */
export function phrase<K extends keyof Messages>(
  key: K,
  english: string,
  ...parts: PartsOf<Parameters<Messages[K]>>
): Phrase {
  return { key, english, parts }
}

export function inEnglish(wording: Wording): string {
  return typeof wording === 'string' ? wording : wording.english
}

function isPhrase(part: unknown): part is Phrase {
  return typeof part === 'object' && part !== null && 'english' in part
}

export function translate(wording: Wording, messages: Partial<Messages> | undefined): string {
  if (typeof wording === 'string') return wording
  const entry = messages?.[wording.key] as ((...parts: Array<unknown>) => string) | undefined
  return entry
    ? entry(...wording.parts.map((part) => (isPhrase(part) ? translate(part, messages) : part)))
    : wording.english
}

/** "a, b or c". A long list is cut short. */
export function anyOf(words: ReadonlyArray<string>): Phrase {
  const shown = words.length > 13 ? words.slice(0, 12) : words
  const more = words.length - shown.length
  const all = more ? [...shown, `${more} more`] : shown
  const english = all.length > 1 ? `${all.slice(0, -1).join(', ')} or ${all.at(-1)}` : all.join()
  return phrase('anyOf', english, shown, more)
}

export interface Worded {
  /** @internal The phrases behind the texts beside it. */
  readonly phrases?: ReadonlyArray<Phrase>
}

/** The fields in English, as errors and refusals have them, with their phrases beside them. */
export function worded<F extends Readonly<Record<string, Wording | undefined>>>(
  fields: F,
): { readonly [K in keyof F]: string } & Worded {
  const texts = Object.entries(fields).flatMap(([key, wording]) =>
    wording ? [[key, inEnglish(wording)]] : [],
  )
  const phrases = Object.values(fields).filter(isPhrase)
  return { ...Object.fromEntries(texts), ...(phrases.length && { phrases }) }
}

/** Undoes `worded` for one text. */
export function wordingOf(text: string, owner: Worded): Wording {
  return owner.phrases?.find(({ english }) => english === text) ?? text
}
