/** JSON Schema for what one option accepts from a config. A number or boolean is read as the word it prints as. */
import { attempt, distinct, NONE, present, rightOf } from '../../prelude/index.js'
import type { Json } from '../../grammar/parser/options.js'
import type { Schema, ValueDescription } from './description.js'
import { embedded, isStructured } from './embedded.js'

const WHOLE = '^[+-]?(\\d[\\d_]*|0[xX][\\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+)$'
const DECIMAL = '^[+-]?(\\d[\\d_]*(\\.[\\d_]*)?|\\.\\d[\\d_]*)([eE][+-]?\\d[\\d_]*)?$'
const BOOLEAN_WORDS = ['true', 't', 'yes', 'y', 'on', '1', 'false', 'f', 'no', 'n', 'off', '0']

export function inPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
}

/** JSON Schema's patterns have no flag for case. */
function inAnyCase(words: ReadonlyArray<string>): string {
  const either = (character: string): string => {
    const cases = distinct([character, character.toLowerCase(), character.toUpperCase()]).filter(
      (each) => [...each].length === 1,
    )
    return cases[1] ? `[${cases.join('')}]` : inPattern(character)
  }
  return `^(${words.map((word) => [...word].map(either).join('')).join('|')})$`
}

/** One of some types, each with its keywords, or `null`. Strict validators refuse a list of types. */
export function ofTypes(types: Readonly<Record<string, Schema>>): Schema {
  const all = Object.entries({ ...types, null: {} })
  return { anyOf: all.map(([type, keywords]) => ({ type, ...keywords })) }
}

/** The numbers and booleans that can be written as one of `words`. */
function scalarsFor(words: ReadonlyArray<string>): ReadonlyArray<Json> {
  const parsed = words.map((word): unknown => rightOf(attempt(() => JSON.parse(word))))
  return distinct(
    parsed.filter(
      (each): each is number | boolean => typeof each === 'boolean' || Number.isFinite(each),
    ),
  )
}

function choiceSchema({ choices = NONE, synonyms = {}, ignoreCase }: ValueDescription): Schema {
  const words = distinct([...choices, ...Object.keys(synonyms)])
  const exact = {
    enum: [
      ...words,
      ...scalarsFor(distinct(words.map((word) => (ignoreCase ? word.toLowerCase() : word)))),
      null,
    ],
  }
  return ignoreCase ? { anyOf: [exact, { type: 'string', pattern: inAnyCase(words) }] } : exact
}

/** For `ofTypes`: the object of entries that a list or a repeat of `keyValue` takes. */
export function entriesSchema({ type, item }: ValueDescription): Readonly<Record<string, Schema>> {
  return type === 'keyValue' && item
    ? { object: { additionalProperties: { anyOf: [valueSchema(item), { type: 'object' }] } } }
    : {}
}

/** `null` is always allowed: it leaves the option unset. */
export function valueSchema(value: ValueDescription): Schema {
  const bounds = present({ minimum: value.min, maximum: value.max })
  const scalar = { string: {}, number: {}, boolean: {} }
  const item = value.item ? valueSchema(value.item) : {}
  if (value.oneOf) return { anyOf: value.oneOf.map(valueSchema) }
  switch (value.type) {
    case 'integer':
    case 'bigint':
      return ofTypes({ integer: bounds, string: { pattern: WHOLE } })
    case 'number':
      return ofTypes({ number: bounds, string: { pattern: DECIMAL } })
    case 'boolean':
      return ofTypes({
        boolean: {},
        integer: { minimum: 0, maximum: 1 },
        string: { pattern: inAnyCase(BOOLEAN_WORDS) },
      })
    case 'choice':
      return choiceSchema(value)
    case 'string':
    case 'path':
      return ofTypes(scalar)
    case 'url':
      return ofTypes({
        string: { pattern: value.protocols ? inAnyCase(value.protocols).replace(/\$$/, ':') : ':' },
      })
    case 'date':
      return ofTypes({ string: { pattern: '\\d' }, integer: {} })
    case 'duration':
      return ofTypes({
        string: { pattern: '\\d' },
        ...(value.unit ? { number: { minimum: 0 } } : { integer: { minimum: 0, maximum: 0 } }),
      })
    case 'bytes':
      return ofTypes({ string: { pattern: '\\d' }, integer: { minimum: 0, ...bounds } })
    case 'list':
      return ofTypes({
        array: { items: item },
        ...(value.item && entriesSchema(value.item)),
        ...scalar,
      })
    case 'keyValue':
      return ofTypes({
        string: { pattern: '=' },
        object: { additionalProperties: item, minProperties: 1, maxProperties: 1 },
      })
    case 'json':
      return {}
    case 'schema':
    case 'custom': {
      // A scalar is read as a word, which may be JSON, so only objects and arrays are held to the schema.
      const own = embedded(value.jsonSchema ?? {})
      return isStructured(own)
        ? { anyOf: [own, ofTypes(scalar)] }
        : present({ examples: value.choices })
    }
  }
}
