/** Gives the options and arguments of a tool their keys, which are unique and which every client accepts. */
import {
  distinct,
  equal,
  groupBy,
  indexBy,
  iterateToEnd,
  type NonEmpty,
  present,
  range,
} from '../../prelude/index.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import { lineageOf, type Scope } from '../../parse/scope/scope.js'
import type { Schema } from '../describe/description.js'
import { isStructured } from '../describe/embedded.js'
import type { Property } from './properties.js'

/** One key. It stands for several options if they share a name in different branches. */
export interface Key {
  readonly name: string
  readonly schema: Schema
  readonly properties: NonEmpty<Property>
  /** Whether something else has the same plain name, as `FILE` has beside `--file`. */
  readonly hasNamesake: boolean
}

/** A name that is taken gets a number, which no other of the names has. */
export function uniqueNames(wanted: ReadonlyArray<string>): ReadonlyArray<string> {
  const names = wanted.map((name) => name.slice(0, 64))
  const firsts = indexBy(range(0, names.length).toReversed(), (nth) => [names[nth]])
  return names.map((name, nth) => {
    const withNumber = (n: number): string => `${name.slice(0, 54)}_${n}`
    return firsts.get(name) === nth
      ? name
      : withNumber(
          iterateToEnd(nth + 1, (n) => (firsts.has(withNumber(n)) ? n + names.length : undefined)),
        )
  })
}

/** The leaves that a word with the leaf's name sets. */
export function twinsOf(leaf: Leaf, scope: Scope): ReadonlyArray<Leaf> {
  const entries = lineageOf(scope).flatMap(({ names, prefixes }) => [
    names.get(nameOf(leaf)),
    ...prefixes,
  ])
  return entries.find((entry) => entry?.leaves.includes(leaf))?.leaves ?? [leaf]
}

/** What twins must have in common. Any two tuples can share a key, and a `schema` of several types takes a text. */
function kindOf({ leaf, schema }: Property): Schema {
  const isText = schema.anyOf && !leaf.parameter.values[0]?.oneOf && !isStructured(schema)
  const items = leaf.kind === 'optionTuple' ? undefined : schema.items
  return present({ type: isText ? 'string' : schema.type, items })
}

/** Twins of different types have no schema, since the word, and not a key, decides which one reads it. */
function sharedSchema(twins: NonEmpty<Property>): Schema | undefined {
  const [first, second] = twins
  // Inputs for twin prefixes have always been `args`.
  if (second?.leaf.meaning.spelling === 'prefix') return undefined
  if (twins.every(({ schema }) => equal(schema, first.schema))) return first.schema
  if (!twins.every((twin) => equal(kindOf(twin), kindOf(first)))) return undefined
  const { items, description } = first.schema
  const choices = twins.map(({ schema }) => schema.enum)
  return present({
    ...kindOf(first),
    items,
    description,
    enum: choices.every(Array.isArray) ? distinct(choices.flat()) : undefined,
  })
}

/** Of namesakes, the first argument keeps the plain name, or else the option of the innermost command. */
function namesakeKeys(same: ReadonlyArray<Property>, scope: Scope): ReadonlyArray<Key | undefined> {
  const leaderOf = (property: Property): Property =>
    property.leaf._tag === 'Argument'
      ? property
      : same.find(({ leaf }) => twinsOf(leaf, scope).includes(property.leaf))!
  const groups = [...groupBy(same, (property) => [leaderOf(property)]).values()]
  const isArgument = ([{ leaf }]: NonEmpty<Property>): boolean => leaf._tag === 'Argument'
  const ranked = [
    ...groups.filter(isArgument),
    ...groups.filter((each) => !isArgument(each)).toReversed(),
  ]
  return ranked.map((properties, nth) => {
    const [{ key, leaf }] = properties
    const [schema, hasNamesake] = [sharedSchema(properties), groups.length > 1]
    const name = key.replace(/[^\w.-]+/g, '_') + (nth ? `_${nth + 1}` : '')
    const label = `The ${leaf._tag.toLowerCase()} ${nameOf(leaf)}`
    const description = [label, schema?.description].filter(Boolean).join('\n')
    const isUnclear = hasNamesake || name !== key
    return (
      schema && {
        name,
        schema: isUnclear ? { ...schema, description } : schema,
        properties,
        hasNamesake,
      }
    )
  })
}

/** Nothing, if some twins cannot share a key. */
export function keysFor(
  properties: ReadonlyArray<Property>,
  scope: Scope,
): ReadonlyArray<Key> | undefined {
  const byPlainName = groupBy(properties, ({ key }) => [key])
  const keys = [...byPlainName.values()].flatMap((same) => namesakeKeys(same, scope))
  if (!keys.every((key) => !!key)) return undefined
  // A name that had to change never takes one that 0.5.0 gave to something else.
  const isPlain = ({ name, properties: [{ key }] }: Key): boolean =>
    name === key && name.length <= 64
  const ranked = [...keys.filter(isPlain), ...keys.filter((key) => !isPlain(key))]
  const reserved = keys.some(({ hasNamesake }) => hasNamesake) ? ['args'] : []
  const names = uniqueNames([...reserved, ...ranked.map(({ name }) => name)]).slice(reserved.length)
  const nameFor = new Map(ranked.map((key, nth) => [key, names[nth]!]))
  return keys.map((key) => ({ ...key, name: nameFor.get(key)! }))
}
