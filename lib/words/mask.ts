/** Takes secrets, and the passwords in URLs, out of a text that is about to be shown. */
import {
  attempt,
  breadthFirst,
  filterMap,
  isObject,
  NONE,
  occurrencesOf,
  rightOf,
  scanLeft,
} from '../prelude/index.js'

/** Stands for a secret. */
export const MASK = '***'

/** What a value holds. The `_tag` of an `Option` and the `origin` of `withOrigin` are the library's own. */
function fieldsIn(data: unknown): ReadonlyArray<unknown> {
  if (!isObject(data)) return NONE
  if (data instanceof URL) {
    const { href, origin, host, hostname, username, password, pathname, search, hash } = data
    const decoded = rightOf(attempt(() => decodeURIComponent(password)))
    return [
      href,
      origin,
      host,
      hostname,
      username,
      password,
      decoded,
      pathname,
      search,
      hash,
      ...data.searchParams.values(),
    ]
  }
  if (ArrayBuffer.isView(data)) return [new TextDecoder().decode(data as never)]
  if (typeof data.toJSON === 'function') return [data.toJSON()]
  if (Symbol.iterator in data && 'size' in data)
    return [...(data as unknown as Set<unknown>).values()]
  return filterMap(
    Object.entries(data),
    ([key, each]) => key !== '_tag' && !(key === 'origin' && isObject(each)) && each,
  )
}

/** The ways in which a message may quote a text: whole, line by line, escaped, or by a field of the JSON in it. */
function formsOf(text: string): ReadonlyArray<unknown> {
  const lines = text.split(/[\r\n]+/).map((line) => line.trim())
  const escaped = lines.map((line) => JSON.stringify(line).slice(1, -1))
  return [...lines, ...escaped, /^\s*[[{]/.test(text) && rightOf(attempt(() => JSON.parse(text)))]
}

/** Every text that is a secret of these, or a part of one. */
export function secretTexts(secrets: ReadonlyArray<unknown>): ReadonlyArray<string> {
  const written = (data: unknown): string | false =>
    !!data && data !== true && typeof data !== 'function' && !isObject(data) && String(data)
  const parts = (all: unknown): ReadonlyArray<string> =>
    filterMap(
      breadthFirst(all, (each) => rightOf(attempt(() => fieldsIn(each))) ?? NONE),
      written,
    )
  const whole = parts(secrets)
  // A line such as `}` tells nothing.
  return [
    ...whole,
    ...parts(whole.flatMap(formsOf)).filter((text) => /[^\s!-/:-@[-`{-~]/.test(text)),
  ].filter((text) => text !== '/')
}

/** `host:80/a@b` has a port, and no password. */
const PASSWORD = /(:\/\/[^\s/:?#[]{0,256}:)(?!\d+[/?#])(?:(?!:\/\/)\S){1,1024}@/g

export function withoutPasswords(text: string): string {
  return text.includes('://') ? text.replace(PASSWORD, `$1${MASK}@`) : text
}

/** Makes the function that masks a text. A secret of a few letters is also a part of many a word, so it counts only where it stands alone. */
export function masking(secrets: ReadonlyArray<unknown>): (text: string) => string {
  if (!secrets.length) return withoutPasswords
  const needles = new Set(secretTexts(secrets))
  return (text) => {
    const isLetter = (at: number): boolean => /\w/.test(text.charAt(at))
    const spans = occurrencesOf(text, needles).filter(
      ({ from, to }) => to - from > 3 || !(isLetter(from - 1) || isLetter(to)),
    )
    // Secrets that overlap share a mask.
    const pieces = scanLeft(spans, { shown: '', end: 0 }, ({ end }, { from, to }) => ({
      shown: from < end ? '' : text.slice(end, from) + MASK,
      end: Math.max(end, to),
    }))
    return withoutPasswords(
      pieces.map(({ shown }) => shown).join('') + text.slice(pieces.at(-1)?.end),
    )
  }
}
