/** JSON Schema for a program's config files. */
import { distinct, groupBy, memoise, NONE, present, range } from '../../prelude/index.js'
import { inEnglish } from '../../words/phrase.js'
import { isOfKind, isParameter, isPlural } from '../../grammar/parser/leaf.js'
import type { Leaf, Node, Parameter } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { has, partsOf } from '../../grammar/parser/shape.js'
import { topScope } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import { wholeTree } from '../../parse/scope/tree.js'
import { stepsOf } from '../../parse/source/fallback.js'
import { helpOf } from '../../parse/outline/items.js'
import { type Use, usesIn } from '../../parse/outline/uses.js'
import { isConfigFile } from '../../config/options.js'
import { withoutStyles } from '../../render/terminal.js'
import type { Json } from './description.js'
import { describeValue, limitOf, toJson } from './json.js'
import { entriesSchema, inPattern, type Schema, valueSchema } from './value-schema.js'

/** One reader of a key, with the steps of the key that are still to be taken. */
interface Keyed {
  readonly steps: ReadonlyArray<ReadonlyArray<string>>
  readonly schema: Schema
}

/** The most repeats that lie around `leaf`. Each lets its key hold one more level of array. */
function repeatsAround(root: Node, leaf: Leaf): number {
  const below: (node: Node) => number = memoise((node: Node) => {
    const holders = partsOf(node).filter((part) => has(part, leaf))
    return Math.max(0, ...holders.map(below)) + +(node._tag === 'Repeat')
  })
  return below(root)
}

function occurrenceSchema(leaf: Parameter): Schema {
  const values = leaf.values.map(describeValue)
  const [first = {}, ...others] = values.map(valueSchema)
  if (!isPlural(leaf)) return first
  const least = leaf.ends.length ? 0 : leaf.min
  const items = isOfKind(leaf, 'optionTuple')
    ? { prefixItems: [first, ...others] }
    : { items: first }
  const array = {
    type: 'array',
    ...items,
    minItems: least,
    ...present({ maxItems: limitOf(leaf.max) ?? undefined }),
  }
  return {
    anyOf: [
      array,
      ...values.slice(0, 1).flatMap(entriesSchema),
      least > 1 ? { type: 'null' } : { ...first, not: { type: 'array' } },
    ],
  }
}

function leafSchema(leaf: Parameter, scope: Scope): Schema {
  const entries = leaf.values.slice(0, 1).map(describeValue).flatMap(entriesSchema)
  const inRounds = (one: Schema): Schema => ({
    anyOf: [one, { type: 'array', items: one }, ...entries],
  })
  const schema = range(0, repeatsAround(scope.root, leaf)).reduce(inRounds, occurrenceSchema(leaf))
  const about = [inEnglish(helpOf(leaf.info) ?? ''), leaf.info.details].filter(Boolean).join('\n\n')
  const use = usesIn(scope.root).find((each) => each.leaf === leaf)
  return {
    ...present({
      description: withoutStyles(about) || undefined,
      default: use && defaultFor(leaf, use),
      deprecated: leaf.info.deprecated ? true : undefined,
    }),
    ...schema,
  }
}

/** The default as a config would hold it: a duration is `"5s"`, not 5000. */
function defaultFor(leaf: Parameter, { fallback, data }: Use): Json | undefined {
  if (fallback === undefined) return undefined
  const kind = leaf.values[0]?.form?.kind ?? ''
  const isNative = Array.isArray(data)
    ? data.every((item) => typeof item === 'string')
    : typeof data === 'string'
  if (isNative || ['integer', 'number', 'boolean'].includes(kind)) return toJson(data)
  return Array.isArray(data) && kind !== 'list' ? undefined : fallback
}

function keysIn(scope: Scope): ReadonlyArray<Keyed> {
  return [...scope.sources].flatMap(([leaf, sources]) => {
    const isParents = scope.parent?.sources.has(leaf) && !has(scope.root, leaf)
    if (!isParameter(leaf) || !sources.keys.length || isParents) return []
    const schema = leafSchema(leaf, scope)
    return sources.keys.map((key) => ({ steps: stepsOf(key, sources), schema }))
  })
}

function anyOfSchemas(all: ReadonlyArray<Schema>): Schema {
  const schemas = distinct(all, (schema) => JSON.stringify(schema))
  return schemas[1] ? { anyOf: schemas } : schemas[0]!
}

/** Other spellings of a key are patterns, so that an editor checks them but offers only the first. */
function sectionSchema(
  keys: ReadonlyArray<Keyed>,
  isClosed: boolean,
  alsoKnown: ReadonlyArray<readonly [string, Schema]> = NONE,
): Schema {
  const bySpelling = groupBy(keys, ({ steps }) => steps[0]!)
  const schemaFor = (step: string): Schema => {
    const here = bySpelling.get(step)!
    const deeper = here
      .filter(({ steps }) => steps[1])
      .map(({ steps, schema }) => ({ steps: steps.slice(1), schema }))
    return anyOfSchemas([
      ...here.filter(({ steps }) => !steps[1]).map(({ schema }) => schema),
      ...(deeper.length ? [sectionSchema(deeper, isClosed)] : NONE),
    ])
  }
  const first = distinct(keys.map(({ steps }) => steps[0]![0]!))
  const others = [
    ...[...bySpelling.keys()]
      .filter((step) => !first.includes(step))
      .map((step) => [step, schemaFor(step)] as const),
    ...alsoKnown,
  ]
  return {
    ...(isClosed && { type: ['object', 'null'], additionalProperties: false }),
    properties: Object.fromEntries(first.map((step) => [step, schemaFor(step)])),
    ...(others.length && {
      patternProperties: Object.fromEntries(
        others.map(([step, schema]) => [`^${inPattern(step)}$`, schema]),
      ),
    }),
  }
}

/**
 * A JSON Schema (draft 2020-12) for the parser's config files, with which editors complete and check
 * them. It allows unknown keys unless `unknownKeys` is `'error'`. It forces lazy commands.
 */
export function configSchema(parser: Parser<unknown>): { readonly [keyword: string]: Json } {
  const scopes = wholeTree(topScope(parser))
  const files = scopes.flatMap(({ nodes }) => nodes.filter(isConfigFile))
  const isClosed =
    files.length > 0 && files.every(({ annotation }) => annotation.options.unknownKeys === 'error')
  const keys = scopes.flatMap(keysIn)
  const dotted = [
    ...groupBy(
      keys.filter(({ steps }) => steps[1]),
      ({ steps }) => [steps.map(([step]) => step).join('.')],
    ),
  ]
  const whole = dotted.map(
    ([key, readers]) => [key, anyOfSchemas(readers.map(({ schema }) => schema))] as const,
  )
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...sectionSchema(keys, isClosed, [...whole, ...(isClosed ? [['$schema', {}] as const] : NONE)]),
    type: 'object',
  }
}
