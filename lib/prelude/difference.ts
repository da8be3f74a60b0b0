/** Deep equality. */
import { findMap } from './arrays.js'
import { isObject } from './objects.js'
import { distinct } from './tables.js'

/** A key as it is written after a value: `.name`, `[0]` or `["a b"]`. */
export function keyText(key: string | number): string {
  if (/^\d+$/.test(`${key}`)) return `[${key}]`
  return /^[\w$]+$/.test(`${key}`) ? `.${key}` : `[${JSON.stringify(key)}]`
}

/** What an object keeps outside its own keys. */
function unlistedIn(data: object): unknown {
  if (Symbol.iterator in data && !Array.isArray(data)) return [...(data as Iterable<unknown>)]
  const { toJSON, toString } = data as { readonly toJSON?: unknown; readonly toString?: unknown }
  if (typeof toJSON === 'function') return toJSON.call(data)
  return !Array.isArray(data) && typeof toString === 'function' ? toString.call(data) : undefined
}

/** The path to the first place where two values differ, or `undefined` if they are equal. */
export function difference(a: unknown, b: unknown, depth: number = 0): string | undefined {
  if (Object.is(a, b)) return undefined
  // The depth limit makes two cyclic values unequal, rather than endless.
  if (!isObject(a) || !isObject(b) || Array.isArray(a) !== Array.isArray(b) || depth > 500)
    return ''
  if (difference(unlistedIn(a), unlistedIn(b), depth + 1) !== undefined) return ''
  return findMap(distinct([...Object.keys(a), ...Object.keys(b)]), (key) => {
    const below =
      Object.hasOwn(a, key) && Object.hasOwn(b, key) ? difference(a[key], b[key], depth + 1) : ''
    return below === undefined ? undefined : keyText(key) + below
  })
}

export function equal(a: unknown, b: unknown): boolean {
  return difference(a, b) === undefined
}
