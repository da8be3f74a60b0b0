/** JSON Schema for what one option accepts from a config. A number or boolean is read as the word it prints as. */
import { distinct, NONE, present } from '../../prelude/index.js'
import type { Json, ValueDescription } from './description.js'

export type Schema = { readonly [keyword: string]: Json }

const WHOLE = '^[+-]?(\\d[\\d_]*|0[xX][\\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+)$'
const DECIMAL = '^[+-]?(\\d[\\d_]*(\\.[\\d_]*)?|\\.\\d[\\d_]*)([eE][+-]?\\d[\\d_]*)?$'
const BOOLEAN_WORDS = ['true', 't', 'yes', 'y', 'on', '1', 'false', 'f', 'no', 'n', 'off', '0']
const SCALAR = ['string', 'number', 'boolean', 'null']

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

/** The numbers and booleans that print as one of `words`. */
function scalarsFor(words: ReadonlyArray<string>): ReadonlyArray<Json> {
  return words.flatMap((word) =>
    [Number(word), true, false].filter((each) => String(each) === word && Number.isFinite(+each)),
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

/** For an object of entries, which a list or a repeat of `keyValue` takes. */
export function entriesSchema({ type, item }: ValueDescription): ReadonlyArray<Schema> {
  return type === 'keyValue' ? [{ type: 'object', additionalProperties: valueSchema(item!) }] : NONE
}

/** `null` is always allowed: it leaves the option unset. */
export function valueSchema(value: ValueDescription): Schema {
  const bounds = present({ minimum: value.min, maximum: value.max })
  switch (value.type) {
    case 'integer':
    case 'bigint':
      return { type: ['integer', 'string', 'null'], ...bounds, pattern: WHOLE }
    case 'number':
      return { type: ['number', 'string', 'null'], ...bounds, pattern: DECIMAL }
    case 'boolean':
      return {
        type: ['boolean', 'integer', 'string', 'null'],
        minimum: 0,
        maximum: 1,
        pattern: inAnyCase(BOOLEAN_WORDS),
      }
    case 'choice':
      return choiceSchema(value)
    case 'string':
    case 'path':
      return { type: SCALAR }
    case 'url':
      return { type: ['string', 'null'], pattern: ':' }
    case 'date':
      return { type: ['string', 'integer', 'null'], pattern: '\\d' }
    case 'duration':
      return { type: ['string', 'integer', 'null'], minimum: 0, maximum: 0, pattern: '\\d' }
    case 'bytes':
      return { type: ['string', 'integer', 'null'], minimum: 0, pattern: '\\d' }
    case 'list':
      return {
        anyOf: [
          { type: 'array', items: valueSchema(value.item!) },
          ...entriesSchema(value.item!),
          { type: SCALAR },
        ],
      }
    case 'keyValue':
      return {
        anyOf: [
          { type: ['string', 'null'], pattern: '=' },
          { ...entriesSchema(value)[0], minProperties: 1, maxProperties: 1 },
        ],
      }
    case 'json':
      return {}
    case 'schema':
    case 'custom':
      return present({ examples: value.choices })
  }
}
