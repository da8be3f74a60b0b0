/** Turns the JSON that a tool's input holds for a value into the word for that value. */
import {
  attempt,
  equal,
  filterMap,
  findMap,
  isRecord,
  once,
  ownField,
  rightOf,
} from '../../prelude/index.js'
import type { Schema, ValueDescription } from '../describe/description.js'
import { isStructured } from '../describe/embedded.js'
import { inputSchema, typeFrom } from '../describe/value-types.js'

export interface Codec {
  readonly schema: Schema
  /** Nothing for JSON of another type, or for which there is no word. */
  readonly wordFor: (input: unknown) => string | undefined
}

/** Whether the input has the type, or one of the types, that a schema asks for. */
export function hasType(input: unknown, { type, anyOf: branches }: Schema): boolean {
  if (Array.isArray(branches)) return branches.some((each) => hasType(input, each))
  if (type === 'integer') return Number.isInteger(input)
  if (type === 'number') return Number.isFinite(input)
  if (type === 'object') return isRecord(input)
  return type === 'array' ? Array.isArray(input) : !type || typeof input === type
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

function listWord(item: Codec, separator: string): Codec['wordFor'] {
  return (input) => {
    const words = itemWords(input, () => item)
    const word = words?.join(separator)
    return equal(word ? word.split(separator) : [], words) ? word : undefined
  }
}

/** An earlier alternative may take the word of a later one, as `integer()` does that of the text `"5"`. */
function alternativeWord(
  value: ValueDescription,
  alternatives: ReadonlyArray<ValueDescription>,
): Codec['wordFor'] {
  const whole = once(() => typeFrom(value))
  const all = alternatives.map((each) => ({ ...codecOf(each), type: once(() => typeFrom(each)) }))
  return (input) =>
    findMap(all, (each) => {
      const word = each.wordFor(input)
      return word !== undefined &&
        equal(rightOf(whole().decode(word)), rightOf(each.type().decode(word)))
        ? word
        : undefined
    })
}

/** Whether a schema takes the word as a text, which is the reading that it is offered first. */
function takesAsText(word: string, { type, anyOf: branches, ...keywords }: Schema): boolean {
  if (Array.isArray(branches)) return branches.some((each) => takesAsText(word, each))
  const listed = keywords.enum ?? [keywords.const ?? word]
  return type === 'string' && Array.isArray(listed) && listed.includes(word)
}

/** For a schema of several types. A text is always its own word, since 0.5.0 asked for nothing else. */
function unionWord(schema: Schema): Codec['wordFor'] {
  return (input) => {
    if (typeof input === 'string') return input
    const word = hasType(input, schema) ? rightOf(attempt(() => JSON.stringify(input))) : undefined
    return word && takesAsText(word, schema) ? undefined : word
  }
}

function plainWord(schema: Schema): Codec['wordFor'] {
  if (schema.anyOf && !isStructured(schema)) return unionWord(schema)
  const write = schema.type && !isStructured(schema) ? String : JSON.stringify
  return (input) => (hasType(input, schema) ? rightOf(attempt(() => write(input))) : undefined)
}

export function codecOf(value: ValueDescription): Codec {
  const { type, item, oneOf: alternatives, separator = ',' } = value
  const schema = inputSchema(value)
  if (alternatives) return { schema, wordFor: alternativeWord(value, alternatives) }
  if (type === 'list' && item) return { schema, wordFor: listWord(codecOf(item), separator) }
  const wordFor = plainWord(schema)
  return {
    schema,
    wordFor: (input) => (input === false && value.emptyIsFalse ? '' : wordFor(input)),
  }
}
