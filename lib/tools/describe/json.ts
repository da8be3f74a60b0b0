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
  const { kind, min, max, checks, item, alternatives }: Partial<Form> = form ?? {}
  const { order, separator, unit, protocols, ignoreCase }: Partial<Form> = form ?? {}
  const synonyms = Object.entries(form?.synonyms ?? {}).map(([word, a]) => [word, String(a)])
  const finite = (bound?: number): number | undefined =>
    Number.isFinite(bound) ? bound : undefined
  return {
    // The format is older than `oneOf`, and its own list of types cannot grow.
    type: !kind || kind === 'oneOf' ? 'custom' : kind,
    metavar: type.metavar,
    ...present({
      min: finite(min),
      max: finite(max),
      choices: item || kind === 'boolean' ? undefined : type.choices,
      synonyms: synonyms.length ? Object.fromEntries(synonyms) : undefined,
      ignoreCase: ignoreCase || undefined,
      order,
      checks: checks && present(checks),
      separator,
      item: item && describeValue(item),
      oneOf: alternatives?.map(describeValue),
      unit,
      protocols,
      refined: type.composed === 'refined' || undefined,
    }),
  }
}
