/** Turns values into JSON. */
import {
  attempt,
  equal,
  filterMap,
  isObject,
  isRecord,
  present,
  rightOf,
} from '../../prelude/index.js'
import { withoutPasswords } from '../../words/mask.js'
import type { Form, Value } from '../../grammar/value/value.js'
import type { Json } from '../../grammar/parser/options.js'
import { MAX_FILE_NESTING } from '../../parse/scan/text-file.js'
import { choicesOf } from '../../parse/outline/items.js'
import { withoutStyles } from '../../render/terminal.js'
import type { Schema, ValueDescription } from './description.js'
import { embedded, typesIn } from './embedded.js'

/** A default as JSON, or `undefined` if it stands for "none" or has no JSON form. */
export function toJson(data: unknown, depth: number = 0): Json | undefined {
  if (typeof data === 'bigint' || (typeof data === 'number' && !Number.isFinite(data)))
    return String(data)
  if (typeof data === 'number') return data || 0
  if (typeof data === 'string') return withoutPasswords(data)
  if (data === null || typeof data === 'boolean') return data
  if (!isObject(data) || depth > MAX_FILE_NESTING || data._tag === 'None') return undefined
  if (typeof data.toJSON === 'function') return toJson(data.toJSON(), depth + 1)
  if (Array.isArray(data)) return data.map((item) => toJson(item, depth + 1) ?? null)
  const fields = Object.entries(data).map(([key, item]) => [key, toJson(item, depth + 1)])
  return Object.fromEntries(fields.filter(([, item]) => item !== undefined))
}

export function limitOf(max: number): number | null {
  return max === Infinity ? null : max
}

/** The JSON Schema of `z.coerce.boolean()` is that of `z.boolean()`, so only a trial tells them apart. */
function coercesToBoolean({ decode }: Value<unknown>, jsonSchema: Schema): boolean {
  if (!typesIn(embedded(jsonSchema)).includes('boolean')) return false
  const [yes, no, empty] = ['true', 'false', ''].map((word) => rightOf(attempt(() => decode(word))))
  return empty?._tag === 'Right' && equal(no, yes) && !equal(empty, yes)
}

/** A JSON Schema may hold defaults and examples, so a secret has none. */
export function describeValue(type: Value<unknown>, isSecret?: boolean): ValueDescription {
  const jsonSchema =
    !isSecret &&
    !type.isCustom &&
    rightOf(attempt(() => JSON.parse(JSON.stringify(type.form?.jsonSchema?.()))))
  const helps = filterMap(
    choicesOf(type),
    ({ word, description }) => !!description && [word, withoutStyles(description)],
  )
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
      numeric: form?.numeric || undefined,
      order,
      checks: checks && present(checks),
      separator,
      choiceHelp: helps.length && !item ? Object.fromEntries(helps) : undefined,
      jsonSchema: isRecord(jsonSchema) ? (jsonSchema as ValueDescription['jsonSchema']) : undefined,
      emptyIsFalse:
        (isRecord(jsonSchema) && coercesToBoolean(type, jsonSchema as Schema)) || undefined,
      item: item && describeValue(item, isSecret),
      oneOf: alternatives?.map((each) => describeValue(each, isSecret)),
      unit,
      protocols,
      refined: type.composed === 'refined' || undefined,
    }),
  }
}
