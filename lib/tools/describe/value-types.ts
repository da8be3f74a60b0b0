/** What the tools know of each type of value. A new type does not compile until it has a row here. */
import { distinct, E, NONE, present } from '../../prelude/index.js'
import { oneOf } from '../../grammar/value/combinators.js'
import { json, keyValue, list } from '../../grammar/value/compound.js'
import { date } from '../../grammar/value/date.js'
import { bigint, integer, number } from '../../grammar/value/numbers.js'
import { path } from '../../grammar/value/path.js'
import { bytes, duration, type DurationOptions } from '../../grammar/value/units.js'
import { url } from '../../grammar/value/url.js'
import type { Form, Value } from '../../grammar/value/value.js'
import { boolean, choice, string } from '../../grammar/value/words.js'
import type { Schema, ValueDescription } from './description.js'
import { embedded, isStructured, typesIn } from './embedded.js'
import { BOOLEAN_WORDS, choiceSchema, DECIMAL, inAnyCase, ofTypes, WHOLE } from './schemas.js'

interface ValueType {
  /** Makes the value again. What cannot be seen into accepts every word, or every one that it lists. */
  readonly rebuild: (value: ValueDescription) => Value<unknown>
  /** JSON Schema for it in a config, where a number or boolean is read as the word that it prints as. */
  readonly inConfig: (value: ValueDescription) => Schema
  /** JSON Schema for it in the input of a tool. */
  readonly inTool: (value: ValueDescription) => Schema
  /** A word that it accepts, for a type that lists no choices or examples. */
  readonly sample?: (value: ValueDescription) => string | number
  /** For a type with an `item`: what makes a word of it out of a word of the item. */
  readonly beforeItem?: string
  /** Another type that reads all of its words as it does. */
  readonly widensTo?: ValueDescription['type']
  /** A config holds its result as it is, and not the word for it. */
  readonly isPlainJson?: true
  /** A function of the user's decides which words it accepts. */
  readonly isOpaque?: true
}

const SCALARS = { string: {}, number: {}, boolean: {} }
const WITH_DIGIT = { pattern: '\\d' }

function boundsOf({ min, max }: ValueDescription): Schema {
  return present({ minimum: min, maximum: max })
}

function listedWords(value: ValueDescription): Value<string> {
  const { choices, synonyms = {}, ignoreCase = false } = value
  return choices?.length ? choice(choices, { synonyms, ignoreCase }) : string()
}

/** A string with these keywords, unless the value lists its choices or has a schema of its own. */
function asText(keywords: Schema = {}): ValueType['inTool'] {
  return ({ choices = NONE, numeric, jsonSchema = {} }) => {
    if (choices.length && numeric) return { type: 'number', enum: distinct(choices.map(Number)) }
    if (choices.length) return { type: 'string', enum: distinct(choices) }
    const own = embedded(jsonSchema)
    const isTyped = typesIn(own).every(Boolean) && typesIn(own).some((type) => type !== 'null')
    return isTyped ? own : { type: 'string', ...keywords }
  }
}

/** A string with these examples. Where bounds or protocols refuse them all, it has one of the value's own. */
function withExamples(...usual: ReadonlyArray<string>): ValueType['inTool'] {
  return (value) => {
    const { decode, examples: own = NONE } = typeFrom(value)
    const isAccepted = (word: string): boolean => E.isRight(decode(word))
    const examples = usual.some(isAccepted)
      ? usual.filter(isAccepted)
      : own.filter(isAccepted).slice(0, 1)
    return asText(examples.length ? { examples } : {})(value)
  }
}

const OPAQUE: ValueType = {
  rebuild: listedWords,
  inConfig: ({ jsonSchema = {}, choices }) => {
    // A scalar is read as a word, which may be JSON, so only objects and arrays are held to the schema.
    const own = embedded(jsonSchema)
    return isStructured(own) ? { anyOf: [own, ofTypes(SCALARS)] } : present({ examples: choices })
  },
  inTool: asText(),
  isOpaque: true,
}

export const VALUE_TYPES: Readonly<Record<Form['kind'] | 'custom', ValueType>> = {
  string: { rebuild: () => string(), inConfig: () => ofTypes(SCALARS), inTool: asText() },
  path: {
    rebuild: () => path(),
    inConfig: () => ofTypes(SCALARS),
    inTool: asText(),
    widensTo: 'string',
  },
  boolean: {
    rebuild: () => boolean(),
    inConfig: () =>
      ofTypes({
        boolean: {},
        integer: { minimum: 0, maximum: 1 },
        string: { pattern: inAnyCase(BOOLEAN_WORDS) },
      }),
    inTool: () => ({ type: 'boolean' }),
    isPlainJson: true,
  },
  integer: {
    rebuild: integer,
    inConfig: (value) => ofTypes({ integer: boundsOf(value), string: { pattern: WHOLE } }),
    inTool: (value) => ({ type: 'integer', ...boundsOf(value) }),
    sample: ({ min = 1, max = Infinity }) => Math.min(Math.max(1, Math.ceil(min)), Math.floor(max)),
    widensTo: 'bigint',
    isPlainJson: true,
  },
  bigint: {
    rebuild: () => bigint(),
    inConfig: () => ofTypes({ integer: {}, string: { pattern: WHOLE } }),
    inTool: asText({ pattern: '^-?[0-9]+$' }),
    sample: () => 1,
  },
  number: {
    rebuild: number,
    inConfig: (value) => ofTypes({ number: boundsOf(value), string: { pattern: DECIMAL } }),
    inTool: (value) => ({ type: 'number', ...boundsOf(value) }),
    sample: ({ min = 1, max = Infinity }) => Math.min(Math.max(1, min), max),
    isPlainJson: true,
  },
  choice: {
    rebuild: listedWords,
    inConfig: choiceSchema,
    inTool: asText(),
    widensTo: 'string',
    isPlainJson: true,
  },
  date: {
    rebuild: date,
    inConfig: () => ofTypes({ string: WITH_DIGIT, integer: {} }),
    inTool: withExamples('2026-08-01', '2026-08-01T10:00Z'),
  },
  duration: {
    rebuild: (value) => duration(value as DurationOptions),
    inConfig: ({ unit }) =>
      ofTypes({
        string: WITH_DIGIT,
        ...(unit ? { number: { minimum: 0 } } : { integer: { minimum: 0, maximum: 0 } }),
      }),
    inTool: withExamples('30s', '1h30m'),
  },
  bytes: {
    rebuild: bytes,
    inConfig: (value) =>
      ofTypes({ string: WITH_DIGIT, integer: { minimum: 0, ...boundsOf(value) } }),
    inTool: withExamples('512', '10kB'),
  },
  url: {
    rebuild: url,
    inConfig: ({ protocols }) =>
      ofTypes({ string: { pattern: protocols ? inAnyCase(protocols).replace(/\$$/, ':') : ':' } }),
    inTool: withExamples('https://example.com'),
  },
  json: { rebuild: () => json(), inConfig: () => ({}), inTool: () => ({}) },
  list: {
    rebuild: ({ item, separator }) => list(typeFrom(item!), separator),
    inConfig: ({ item }) =>
      ofTypes({ array: { items: valueSchema(item!) }, ...entriesSchema(item!), ...SCALARS }),
    inTool: ({ item }) => ({ type: 'array', items: inputSchema(item!) }),
    beforeItem: '',
  },
  keyValue: {
    rebuild: ({ item }) => keyValue(typeFrom(item!)),
    inConfig: ({ item }) =>
      ofTypes({
        string: { pattern: '=' },
        object: { additionalProperties: valueSchema(item!), minProperties: 1, maxProperties: 1 },
      }),
    inTool: asText({ pattern: '^[^=]+=' }),
    beforeItem: 'k=',
  },
  oneOf: {
    rebuild: (value) => oneOf(...(value.oneOf!.map(typeFrom) as [Value<unknown>])),
    inConfig: (value) => ({ anyOf: value.oneOf!.map(valueSchema) }),
    inTool: (value) => ({ anyOf: value.oneOf!.map(inputSchema) }),
    sample: (value) => sampleOf(value.oneOf![0]!),
  },
  schema: OPAQUE,
  custom: OPAQUE,
}

/** The stored format calls a `oneOf` custom, and lists its alternatives beside that. */
export function rowOf(value: ValueDescription): ValueType {
  return VALUE_TYPES[value.oneOf ? 'oneOf' : value.type]
}

export function typeFrom(value: ValueDescription): Value<unknown> {
  return rowOf(value).rebuild(value)
}

/** What one option accepts from a config. `null` is always allowed: it leaves the option unset. */
export function valueSchema(value: ValueDescription): Schema {
  return rowOf(value).inConfig(value)
}

export function inputSchema(value: ValueDescription): Schema {
  return rowOf(value).inTool(value)
}

/** For `ofTypes`: the object of entries that a list or a repeat of `keyValue` takes. */
export function entriesSchema({ type, item }: ValueDescription): Readonly<Record<string, Schema>> {
  return type === 'keyValue' && item
    ? { object: { additionalProperties: { anyOf: [valueSchema(item), { type: 'object' }] } } }
    : {}
}

/** A word that the value accepts. */
export function sampleOf(value: ValueDescription): string {
  const { sample, beforeItem } = rowOf(value)
  if (sample) return String(sample(value))
  if (beforeItem !== undefined) return beforeItem + sampleOf(value.item!)
  const { choices, examples } = typeFrom(value)
  return choices?.[0] ?? examples?.[0] ?? 'x'
}

/** Whether a description is not enough to tell which words the value accepts. */
export function isOpaque(value: ValueDescription): boolean {
  const { item, checks = {}, oneOf: parts = item ? [item] : NONE, refined } = value
  const looksAtDisk =
    checks.kind || checks.exists !== undefined || checks.readable || checks.writable
  return !!(refined || looksAtDisk || rowOf(value).isOpaque) || parts.some(isOpaque)
}
