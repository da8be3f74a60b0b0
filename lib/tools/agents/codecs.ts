/** For each kind of value, its JSON Schema in a tool's input, and the word for such JSON. */
import {
  attempt,
  distinct,
  equal,
  filterMap,
  findMap,
  isRecord,
  once,
  ownField,
  present,
  rightOf,
} from '../../prelude/index.js'
import { typeFrom } from '../breaking/rebuild.js'
import type { Schema, ValueDescription } from '../describe/description.js'
import { embedded, isStructured } from '../describe/embedded.js'

export interface Codec {
  readonly schema: Schema
  /** Nothing for JSON of another type, or for which there is no word. */
  readonly wordFor: (input: unknown) => string | undefined
}

/** What a schema cannot say of some strings. */
const FORMS: Readonly<Record<string, Schema>> = {
  date: { examples: ['2026-08-01', '2026-08-01T10:00Z'] },
  duration: { examples: ['30s', '1h30m'] },
  bytes: { examples: ['512', '10kB'] },
  url: { examples: ['https://example.com'] },
  keyValue: { pattern: '^[^=]+=' },
  bigint: { pattern: '^-?[0-9]+$' },
}

/** Whether the input has the type, or one of the types, that a schema asks for. */
export function hasType(input: unknown, { type, anyOf: branches }: Schema): boolean {
  if (Array.isArray(branches)) return branches.some((each) => hasType(input, each))
  if (type === 'integer') return Number.isInteger(input)
  if (type === 'number') return Number.isFinite(input)
  if (type === 'object') return isRecord(input)
  return type === 'array' ? Array.isArray(input) : !type || typeof input === type
}

function scalar(schema: Schema): Codec {
  return { schema, wordFor: (input) => (hasType(input, schema) ? String(input) : undefined) }
}

function asJson(schema: Schema): Codec {
  return {
    schema,
    wordFor: (input) =>
      hasType(input, schema) ? rightOf(attempt(() => JSON.stringify(input))) : undefined,
  }
}

/** The word for each item, if the input is an array and each has one. */
export function itemWords(
  input: unknown,
  codecAt: (nth: number) => Codec | undefined,
): ReadonlyArray<string> | undefined {
  const words = Array.isArray(input)
    ? filterMap(input, (each, nth) => codecAt(nth)?.wordFor(each))
    : undefined
  return words?.length === ownField(input, 'length') ? words : undefined
}

function listOf(item: Codec, separator: string): Codec {
  const wordFor = (input: unknown): string | undefined => {
    const words = itemWords(input, () => item)
    const word = words?.join(separator)
    return equal(word ? word.split(separator) : [], words) ? word : undefined
  }
  return { schema: { type: 'array', items: item.schema }, wordFor }
}

/** An earlier alternative may take the word of a later one, as `integer()` does that of the text `"5"`. */
function anyOfCodecs(
  value: ValueDescription,
  alternatives: ReadonlyArray<ValueDescription>,
): Codec {
  const whole = once(() => typeFrom(value))
  const all = alternatives.map((each) => ({ ...codecOf(each), type: once(() => typeFrom(each)) }))
  const wordFor = (input: unknown): string | undefined =>
    findMap(all, (each) => {
      const word = each.wordFor(input)
      return word !== undefined &&
        equal(rightOf(whole().decode(word)), rightOf(each.type().decode(word)))
        ? word
        : undefined
    })
  return { schema: { anyOf: all.map(({ schema }) => schema) }, wordFor }
}

export function codecOf(value: ValueDescription): Codec {
  const { type, item, oneOf: alternatives, choices } = value
  if (alternatives) return anyOfCodecs(value, alternatives)
  if (type === 'list' && item) return listOf(codecOf(item), value.separator ?? ',')
  if (type === 'integer' || type === 'number')
    return scalar({ type, ...present({ minimum: value.min, maximum: value.max }) })
  if (type === 'boolean') return scalar({ type })
  if (type === 'json') return asJson({})
  if (choices?.length && value.numeric)
    return scalar({ type: 'number', enum: distinct(choices.map(Number)) })
  if (choices?.length) return scalar({ type: 'string', enum: distinct(choices) })
  const own = embedded(value.jsonSchema ?? {})
  if (isStructured(own)) return asJson(own)
  return scalar(
    typeof own.type === 'string' && own.type !== 'null' ? own : { type: 'string', ...FORMS[type] },
  )
}
