/** Turns values into JSON. */
import { isObject, type Value } from '../value/index.js'
import { MAX_FILE_NESTING } from '../scan/index.js'
import type { Json, ValueDescription } from './description.js'

/** A default as JSON, or `undefined` if it stands for "none" or has no JSON form. */
export function toJson(data: unknown, depth: number = 0): Json | undefined {
  if (typeof data === 'bigint' || (typeof data === 'number' && !Number.isFinite(data)))
    return String(data)
  if (typeof data === 'number') return data || 0
  if (data === null || typeof data === 'string' || typeof data === 'boolean') return data
  if (!isObject(data) || depth > MAX_FILE_NESTING || data._tag === 'None') return undefined
  if (typeof data.toJSON === 'function') return toJson(data.toJSON(), depth + 1)
  if (Array.isArray(data)) return data.map((item) => toJson(item, depth + 1) ?? null)
  return present(
    Object.fromEntries(Object.entries(data).map(([key, item]) => [key, toJson(item, depth + 1)])),
  )
}

type Present<R> = { [K in keyof R]?: Exclude<R[K], undefined> }

/** The record without the fields that are `undefined`, which JSON cannot hold. */
export function present<R extends object>(
  record: R,
): Present<R> & { readonly [key: string]: Json } {
  return Object.fromEntries(
    Object.entries(record).filter(([, value]) => value !== undefined),
  ) as never
}

export function limitOf(max: number): number | null {
  return max === Infinity ? null : max
}

export function describeValue(type: Value<unknown>): ValueDescription {
  const form = type.isCustom ? undefined : type.form
  const common = { type: form?.kind ?? 'custom', metavar: type.metavar } as const
  const finite = (bound: number | undefined): number | undefined =>
    Number.isFinite(bound) ? bound : undefined
  switch (form?.kind) {
    case 'integer':
    case 'number':
      return { ...common, ...present({ min: finite(form.min), max: finite(form.max) }) }
    case 'choice':
      return {
        ...common,
        choices: type.choices!,
        ...(Object.keys(form.synonyms).length && { synonyms: form.synonyms }),
        ...(form.ignoreCase && { ignoreCase: true }),
      }
    case 'date':
      return { ...common, ...present({ order: form.order }) }
    case 'path':
      return { ...common, checks: present(form.checks) }
    case 'list':
      return { ...common, separator: form.separator, item: describeValue(form.item) }
    case 'keyValue':
      return { ...common, item: describeValue(form.item) }
    case 'schema':
    case undefined:
      return { ...common, ...present({ choices: type.choices }) }
    default:
      return common
  }
}
