/**
 * Makes another library's JSON Schema fit to stand inside ours. Its references point at its own root,
 * so they are followed here. Only keywords are kept that a strict validator knows, and that mean just
 * what the library checks: a `pattern` has lost its flags, and a `format` is each library's own idea.
 */
import { distinct, filterMap, groupBy, isRecord, NONE, ownField } from '../../prelude/index.js'
import type { Json } from '../../grammar/parser/options.js'
import type { Schema } from './description.js'

/** What lies deeper, as all of a recursive schema does in the end, is accepted unchecked. */
const MAX_DEPTH = 8

const NUMBERS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum']
const KEPT: Readonly<Record<string, ReadonlyArray<string>>> = {
  string: ['maxLength'],
  number: NUMBERS,
  integer: NUMBERS,
  boolean: [],
  null: [],
  array: ['minItems', 'maxItems'],
  object: [],
}

function referredTo(pointer: string, root: Schema): unknown {
  const steps = pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'))
  return pointer[0] === '#' ? steps.reduce<unknown>(ownField, root) : undefined
}

/** A schema for what any of these accepts. */
export function eitherOf(schemas: ReadonlyArray<Schema>): Schema {
  const all = distinct(schemas, (each) => JSON.stringify(each))
  return all.length > 1 ? { anyOf: all } : (all[0] ?? {})
}

/** The two drafts that clients use write a tuple differently, so each item may be that of any place. */
function itemsIn({
  prefixItems,
  items,
}: Readonly<Record<string, unknown>>): ReadonlyArray<unknown> {
  return Array.isArray(prefixItems)
    ? [...prefixItems, ...(items === false ? NONE : [items])]
    : [items]
}

export function embedded(
  root: Schema,
  own: unknown = root,
  above: ReadonlyArray<unknown> = NONE,
): Schema {
  if (!isRecord(own) || above.includes(own) || above.length > MAX_DEPTH) return {}
  const inner = (part: unknown): Schema => embedded(root, part, [...above, own])
  const picked = (keys: ReadonlyArray<string>): Schema =>
    Object.fromEntries(filterMap(keys, (key) => key in own && [key, own[key] as Json]))
  const {
    $ref,
    type,
    anyOf: branches = own.oneOf,
    properties,
    required,
    additionalProperties: others,
  } = own
  if (typeof $ref === 'string') return inner(referredTo($ref, root))
  if (Array.isArray(type)) return { anyOf: type.map((each) => inner({ ...own, type: each })) }
  if (
    !type &&
    Array.isArray(own.enum) &&
    own.enum.every((each) => !each || typeof each !== 'object')
  ) {
    const byType = groupBy(own.enum, (each) => [each === null ? 'null' : typeof each])
    return eitherOf([...byType].map(([each, some]) => inner({ ...own, type: each, enum: some })))
  }
  const about = picked(['description', 'enum', 'const'])
  if (typeof type !== 'string' || !Object.hasOwn(KEPT, type))
    return Array.isArray(branches) && branches.length
      ? { ...about, anyOf: branches.map(inner) }
      : about
  const fields = Object.entries(type === 'object' && isRecord(properties) ? properties : {})
  return {
    type,
    ...about,
    ...picked(KEPT[type] ?? NONE),
    ...(type === 'array' && { items: eitherOf(itemsIn(own).map(inner)) }),
    ...(type === 'object' && {
      properties: Object.fromEntries(fields.map(([key, part]) => [key, inner(part)])),
      required: filterMap(
        fields,
        ([key]) => Array.isArray(required) && required.includes(key) && key,
      ),
      ...(others !== undefined &&
        !own.patternProperties && { additionalProperties: others !== false && inner(others) }),
    }),
  }
}

/** Whether all that it takes is objects and arrays. */
export function isStructured(schema: Schema): boolean {
  return typesIn(schema).every((type) => type === 'object' || type === 'array')
}

/** The types that it takes, with `undefined` for a branch that names none. */
export function typesIn({ type, anyOf: branches }: Schema): ReadonlyArray<unknown> {
  return Array.isArray(branches) ? branches.flatMap(typesIn) : [type]
}
