/** Questions about data of an unknown type. */

export function isObject(data: unknown): data is Readonly<Record<string, unknown>> {
  return typeof data === 'object' && data !== null
}

/** `URL` is no part of the language, so a bare engine may lack it. */
export function isUrl(data: unknown): data is URL {
  return typeof URL === 'function' && data instanceof URL
}

/** Whether it is an object that is no array, no date and no URL. */
export function isRecord(data: unknown): data is Readonly<Record<string, unknown>> {
  return isObject(data) && !Array.isArray(data) && !(data instanceof Date) && !isUrl(data)
}

/** Whether it is an object of no class, so that its keys are all that it holds. */
export function isPlainObject(data: unknown): data is Readonly<Record<string, unknown>> {
  return isObject(data) && !Object.getPrototypeOf(Object.getPrototypeOf(data) ?? data)
}

/** What an object holds under a key of its own. An inherited one, such as `constructor`, is absent. */
export function ownField(data: unknown, key: string | number): unknown {
  return isObject(data) && Object.hasOwn(data, key) ? data[key] : undefined
}

/** A record as a function takes it: a key that may be absent may be `undefined` too. */
export type Loose<R> = { readonly [K in keyof R]?: R[K] | undefined }

type Present<R> = { [K in keyof R]?: Exclude<R[K], undefined> }

/** The record without the fields that are `undefined`, which JSON cannot hold. */
export function present<R extends object>(record: R): Present<R> {
  return Object.fromEntries(
    Object.entries(record).filter(([, value]) => value !== undefined),
  ) as Present<R>
}

/** What something that was thrown says. */
export function messageIn(error: unknown): string {
  return String((isObject(error) && error.message) || error)
}

export function isPromise(data: unknown): boolean {
  return isObject(data) && typeof data.then === 'function'
}

/** A copy of plain data with every string changed. Any other object, and what lies very deep, stays as it is. */
export function mapStrings<A>(data: A, change: (text: string) => string, depth: number = 16): A {
  if (typeof data === 'string') return change(data) as A
  if (!isObject(data) || !depth) return data
  const below = (each: unknown): unknown => mapStrings(each, change, depth - 1)
  if (Array.isArray(data)) return data.map(below) as A
  if (!isPlainObject(data)) return data
  return Object.fromEntries(Object.entries(data).map(([key, each]) => [key, below(each)])) as A
}

/**
 * Whether data would have more than `most` characters as a file. It copies nothing, calls no getter,
 * and looks no further than it has to, or than `depth` levels.
 */
export function isLargerThan(data: unknown, most: number, depth: number): boolean {
  let size = 0
  const add = (part: unknown, levels: number): boolean => {
    if (typeof part === 'string') size += part.length
    else if (!isObject(part) || ArrayBuffer.isView(part)) size++
    else if (!levels) return false
    else if (Array.isArray(part)) {
      for (let index = 0; index < part.length && size <= most; index++) {
        size += `${index}`.length + 1
        if (!add(part[index], levels - 1)) return false
      }
    } else
      for (const key of Object.keys(part)) {
        size += key.length
        if (size > most || !add(Object.getOwnPropertyDescriptor(part, key)?.value, levels - 1))
          return false
      }
    return true
  }
  add(data, depth)
  return size > most
}
