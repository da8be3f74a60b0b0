/** Turns values into JSON. */
import { isObject, present } from '../../prelude/index.js'
import type { Form, Value } from '../../grammar/value/value.js'
import { MAX_FILE_NESTING } from '../../parse/scan/text-file.js'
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
  const fields = Object.entries(data).map(([key, item]) => [key, toJson(item, depth + 1)])
  return Object.fromEntries(fields.filter(([, item]) => item !== undefined))
}

export function limitOf(max: number): number | null {
  return max === Infinity ? null : max
}

export function describeValue(type: Value<unknown>): ValueDescription {
  const form = type.isCustom ? undefined : type.form
  const {
    min,
    max,
    order,
    checks,
    separator,
    item,
    synonyms = {},
    ignoreCase,
  }: Omit<Form, 'kind'> = form ?? {}
  const finite = (bound?: number): number | undefined =>
    Number.isFinite(bound) ? bound : undefined
  return {
    type: form?.kind ?? 'custom',
    metavar: type.metavar,
    ...present({
      min: finite(min),
      max: finite(max),
      choices: item || form?.kind === 'boolean' ? undefined : type.choices,
      synonyms: Object.keys(synonyms).length ? synonyms : undefined,
      ignoreCase: ignoreCase || undefined,
      order,
      checks: checks && present(checks),
      separator,
      item: item && describeValue(item),
    }),
  }
}
