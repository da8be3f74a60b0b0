/** JSON Schema for a program's config files. */
import { filterMap, identity, indexBy, present, range } from '../../prelude/index.js'
import { inEnglish } from '../../words/phrase.js'
import { boolean } from '../../grammar/value/words.js'
import { isParameter, isPlural, valueFor } from '../../grammar/parser/leaf.js'
import { demandParser, type Leaf, type Node, type Parameter } from '../../grammar/parser/node.js'
import type { Json } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { fold, has, partsOf } from '../../grammar/parser/shape.js'
import { topScope } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import { treeLimit, wholeTree } from '../../parse/scope/tree.js'
import { addressesIn } from '../../parse/source/addresses.js'
import { exactKey, type Key } from '../../parse/source/keys.js'
import { helpOf } from '../../parse/outline/items.js'
import { type Use, usesIn } from '../../parse/outline/uses.js'
import { type ConfigFileOptions, isConfigFile } from '../../config/options.js'
import { withoutStyles } from '../../render/terminal.js'
import type { Schema } from './description.js'
import { describeValue, toJson } from './json.js'
import { keysSchema, type Reader } from './keys-schema.js'
import { ofTypes } from './schemas.js'
import { entriesSchema, VALUE_TYPES, valueSchema } from './value-types.js'

const PROFILE = '#/$defs/profile'

/** The most repeats that lie around `leaf`. Each lets its key hold one more level of array. */
function repeatsAround(root: Node, leaf: Leaf): number {
  const below: (node: Node) => number = fold((node: Node) => {
    const holders = partsOf(node).filter((part) => has(part, leaf))
    return Math.max(0, ...holders.map(below)) + +(node._tag === 'Repeat')
  })
  return below(root)
}

function occurrenceSchema(leaf: Parameter): Schema {
  const values = leaf.values.map((type) => describeValue(type, leaf.info.secret))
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
  const one = occurrenceSchema(leaf)
  const inRounds = (round: Schema): Schema => ({
    anyOf: [one, ofTypes({ array: { items: round }, ...entries })],
  })
  return range(0, repeatsAround(scope.root, leaf)).reduce(inRounds, one)
}

function aboutLeaf(leaf: Parameter, use: Use | undefined): Schema {
  const about = [inEnglish(helpOf(leaf.info) ?? ''), leaf.info.details].filter(Boolean).join('\n\n')
  return present({
    description: withoutStyles(about) || undefined,
    default: use && defaultFor(leaf, use),
    deprecated: leaf.info.deprecated ? true : undefined,
  })
}

/** The default as a config would hold it: a duration is `"5s"`, not 5000. */
function defaultFor(leaf: Parameter, { fallback, data }: Use): Json | undefined {
  if (fallback === undefined) return undefined
  // What a function made of the word is not what a config holds.
  const { form, composed } = valueFor(leaf, 0)
  if (composed && fallback !== String(data)) return fallback
  const kind = form?.kind ?? 'custom'
  const isNative = Array.isArray(data)
    ? data.every((item) => typeof item === 'string')
    : typeof data === 'string'
  if (isNative || VALUE_TYPES[kind].isPlainJson) return toJson(data)
  return Array.isArray(data) && kind !== 'list' ? undefined : fallback
}

function readersIn(scope: Scope): ReadonlyArray<Reader> {
  const uses = indexBy(usesIn(scope.root), ({ leaf }) => [leaf])
  return [...addressesIn(scope)].flatMap(([leaf, addresses]) => {
    const keys = addresses.filter(({ _tag }) => _tag === 'Config')
    const isParents = scope.parent?.sources.has(leaf) && !has(scope.root, leaf)
    if (!isParameter(leaf) || !keys.length || isParents) return []
    const [accepts, about] = [
      JSON.stringify(leafSchema(leaf, scope)),
      aboutLeaf(leaf, uses.get(leaf)),
    ]
    return keys.map((key) => ({ key, isOffered: !key.alias, accepts, about }))
  })
}

/** The keys that a `configFile` reads itself. */
function ownReaders({ extends: bases, profiles }: ConfigFileOptions): ReadonlyArray<Reader> {
  const reader = (key: Key, schema: Schema): Reader => ({
    key,
    isOffered: true,
    accepts: JSON.stringify(schema),
    about: {},
  })
  // A name with a dot may be a profile, or a key in one.
  const table = { additionalProperties: { $ref: PROFILE }, patternProperties: { '\\.': {} } }
  const names = { string: {}, array: { items: ofTypes({ string: {} }) } }
  return filterMap(
    [
      bases && reader(exactKey(bases.key), ofTypes(names)),
      !!profiles?.key &&
        reader({ ...exactKey(profiles.key), isOpen: true }, ofTypes({ object: table })),
    ],
    identity,
  )
}

/** What a file needs for its profiles. One holds the program's keys, but neither bases nor further profiles. */
function withProfiles(file: Schema, profile: Schema, areAtTop: boolean, isClosed: boolean): Schema {
  const $defs = { ...(file.$defs as Schema | undefined), profile }
  if (!areAtTop) return { ...file, $defs }
  const other = isClosed
    ? { $ref: PROFILE }
    : { anyOf: [{ $ref: PROFILE }, { not: { type: 'object' } }] }
  return { ...file, additionalProperties: other, $defs }
}

/**
 * Returns a JSON Schema (draft 2020-12) for the program's config files, with which editors
 * complete and check them. It allows unknown keys unless `unknownKeys` is `'error'`. It builds
 * every lazy command.
 *
 * @example
 * configSchema(P.option('--port', P.integer(), { config: 'port' }))
 */
export function configSchema(parser: Parser<unknown>): { readonly [keyword: string]: Json } {
  demandParser(parser, 'configSchema')
  const { scopes, isWhole } = wholeTree(topScope(parser))
  const files = scopes
    .flatMap(({ labels }) => labels.filter(isConfigFile))
    .map(({ annotation }) => annotation.options)
  const isClosed =
    isWhole && files.length > 0 && files.every(({ unknownKeys }) => unknownKeys === 'error')
  const readers = scopes.flatMap(readersIn)
  const file = keysSchema([...files.flatMap(ownReaders), ...readers], isClosed, '#')
  const keys = filterMap(files, ({ profiles }) => profiles?.key)
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    ...(!isWhole && { title: `This schema leaves commands out: ${treeLimit()}` }),
    ...(keys.length
      ? withProfiles(file, keysSchema(readers, isClosed, PROFILE), keys.includes(''), isClosed)
      : file),
    type: 'object',
  }
}
