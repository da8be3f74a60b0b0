/** JSON Schema for a program's config files. */
import {
  distinct,
  filterMap,
  groupBy,
  NONE,
  present,
  range,
  scanLeft,
} from '../../prelude/index.js'
import { inEnglish } from '../../words/phrase.js'
import { boolean } from '../../grammar/value/words.js'
import { isParameter, isPlural, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf, Node, Parameter } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { fold, has, partsOf } from '../../grammar/parser/shape.js'
import { topScope } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import { wholeTree } from '../../parse/scope/tree.js'
import { type Address, addressesIn, type Steps } from '../../parse/source/addresses.js'
import { helpOf } from '../../parse/outline/items.js'
import { type Use, usesIn } from '../../parse/outline/uses.js'
import { isConfigFile } from '../../config/options.js'
import { withoutStyles } from '../../render/terminal.js'
import type { Json } from './description.js'
import { describeValue, toJson } from './json.js'
import { entriesSchema, inPattern, ofTypes, type Schema, valueSchema } from './value-schema.js'

/** One reader of a key, with the steps of the key that are still to be taken. */
interface Reader extends Pick<Address, 'steps' | 'alias'> {
  readonly schema: Schema
}

/** The most repeats that lie around `leaf`. Each lets its key hold one more level of array. */
function repeatsAround(root: Node, leaf: Leaf): number {
  const below: (node: Node) => number = fold((node: Node) => {
    const holders = partsOf(node).filter((part) => has(part, leaf))
    return Math.max(0, ...holders.map(below)) + +(node._tag === 'Repeat')
  })
  return below(root)
}

function occurrenceSchema(leaf: Parameter): Schema {
  const values = leaf.values.map(describeValue)
  const [first = {}, ...others] = values.map(valueSchema)
  // A count also takes a yes or a no, and an option whose value is optional a true or a false.
  if (leaf.meaning.combine === 'count')
    return { anyOf: [first, valueSchema(describeValue(boolean()))] }
  if (!isPlural(leaf))
    return leaf.max && !leaf.min ? { anyOf: [first, { type: 'boolean' }] } : first
  const least = leaf.ends.length || leaf.info.merge ? 0 : leaf.min
  const items = others.length ? { prefixItems: [first, ...others] } : { items: first }
  const array = { ...items, minItems: least, ...(leaf.max < Infinity && { maxItems: leaf.max }) }
  const several = ofTypes({ array, ...entriesSchema(describeValue(valueFor(leaf, 0))) })
  return least > 1 ? several : { anyOf: [several, { ...first, not: { type: 'array' } }] }
}

function leafSchema(leaf: Parameter, scope: Scope): Schema {
  const entries = entriesSchema(describeValue(valueFor(leaf, 0)))
  const inRounds = (one: Schema): Schema => ({
    anyOf: [one, ofTypes({ array: { items: one }, ...entries })],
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

function keysIn(scope: Scope): ReadonlyArray<Reader> {
  return [...addressesIn(scope)].flatMap(([leaf, addresses]) => {
    const keys = addresses.filter(({ _tag }) => _tag === 'Config')
    const isParents = scope.parent?.sources.has(leaf) && !has(scope.root, leaf)
    if (!isParameter(leaf) || !keys.length || isParents) return []
    const schema = leafSchema(leaf, scope)
    return keys.map((address) => ({ ...address, schema }))
  })
}

function anyOfSchemas(all: ReadonlyArray<Schema>): Schema {
  const [only = {}, ...others] = distinct(all, (schema) => JSON.stringify(schema))
  return others.length ? { anyOf: [only, ...others] } : only
}

/** Joined steps have as many spellings as their product, so only this many are listed. */
const MAX_SPELLINGS = 64

/** Each key of one table that starts these steps, with how many it spells. */
function spellingsWithDots(steps: Steps): ReadonlyArray<readonly [name: string, used: number]> {
  const joined = scanLeft<ReadonlyArray<string>, ReadonlyArray<string>>(
    steps,
    [''],
    (starts, spellings, nth) =>
      starts
        .flatMap((start) => spellings.map((step) => (nth ? `${start}.${step}` : step)))
        .slice(0, MAX_SPELLINGS),
  )
  return joined.flatMap((names, nth) => names.map((name) => [name, nth + 1] as const))
}

/** Other spellings of a key, with dots in any place, are patterns: an editor checks them, but offers only the first. */
function sectionSchema(keys: ReadonlyArray<Reader>, isClosed: boolean): Schema {
  const ways = keys.flatMap((key) =>
    spellingsWithDots(key.steps).map(([name, used]) => ({
      name,
      key: { ...key, steps: key.steps.slice(used) },
    })),
  )
  const schemaFor = (here: typeof ways): Schema => {
    const deeper = here.map(({ key }) => key).filter(({ steps }) => steps.length)
    const ends = filterMap(here, ({ key }) => !key.steps.length && key.schema)
    return anyOfSchemas(deeper.length ? [...ends, sectionSchema(deeper, isClosed)] : ends)
  }
  const offered = new Set(keys.map(({ steps, alias }) => !alias && steps[0]?.[0]))
  const all = [...groupBy(ways, ({ name }) => [name])].map(
    ([name, here]) => [name, schemaFor([...here])] as const,
  )
  const others = [
    ...all.filter(([name]) => !offered.has(name)),
    ...(isClosed && !offered.has('$schema') ? [['$schema', {}] as const] : NONE),
  ]
  return {
    type: ['object', 'null'],
    ...(isClosed && { additionalProperties: false }),
    properties: Object.fromEntries(all.filter(([name]) => offered.has(name))),
    ...(others.length && {
      patternProperties: Object.fromEntries(
        others.map(([name, schema]) => [`^${inPattern(name)}$`, schema]),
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
  const $schema = 'https://json-schema.org/draft/2020-12/schema'
  return { $schema, ...sectionSchema(scopes.flatMap(keysIn), isClosed), type: 'object' }
}
