/** One key of a tool's input: its name, its JSON Schema, and the words for what it is given. */
import {
  attempt,
  distinct,
  E,
  type Either,
  equal,
  isRecord,
  NONE,
  present,
  RA,
  rightOf,
} from '../../prelude/index.js'
import {
  claimsIfValid,
  isKeyed,
  isNamed,
  isPlural,
  metavarOf,
  nameOf,
} from '../../grammar/parser/leaf.js'
import type { Json } from '../../grammar/parser/options.js'
import type { Range } from '../../grammar/parser/shape.js'
import { isWithin } from '../../parse/scope/positions.js'
import type { Rebuilt } from '../describe/rebuild.js'
import type { ParameterDescription, Schema } from '../describe/description.js'
import { eitherOf } from '../describe/embedded.js'
import { type Codec, codecOf, hasType, itemWords } from './codecs.js'
import type { Field } from './fields.js'
import { emptyWarning, helpLines, mergeNote } from './texts.js'

/** The values of each occurrence. */
type Occurrences = ReadonlyArray<ReadonlyArray<string>>

interface Writer {
  readonly schema: Schema
  /** Nothing for JSON of another type, or for which there are no words. */
  readonly write: (input: unknown) => Occurrences | undefined
}

export interface Property extends Writer, Field {
  readonly leaf: Rebuilt
  readonly key: string
}

/** A line has a word for each time that a flag is counted. */
const MAX_COUNT = 1000

function keyOf(leaf: Rebuilt): string {
  const name =
    isNamed(leaf) && leaf.meaning.spelling !== 'literal'
      ? nameOf(leaf).replace(/^[-+/]+|[.:=]$/g, '')
      : nameOf(leaf)
  return !isNamed(leaf) || claimsIfValid(leaf) || !name
    ? (leaf._tag === 'Argument' ? name : metavarOf(leaf)).toLowerCase()
    : name
}

function arraySchema(items: Schema, { min, max }: Range): Schema {
  return {
    type: 'array',
    items,
    ...(min && { minItems: min }),
    ...(max < Infinity && { maxItems: max }),
  }
}

function counted({ min, max }: Range): Writer {
  const most = Math.min(max, MAX_COUNT)
  const write = (n: unknown): Occurrences | undefined =>
    Number.isInteger(n) && isWithin(Number(n), { min: 0, max: most })
      ? RA.replicate(Number(n), NONE)
      : undefined
  return { schema: { type: 'integer', minimum: min, maximum: most }, write }
}

function switched({ info, takes }: Rebuilt): Writer {
  // A greedy flag would take the word after it.
  const [on, off] = [[takes === 'ifValid' ? ['true'] : NONE], info.negatable ? [['false']] : NONE]
  return {
    schema: { type: 'boolean' },
    write: (input) => (typeof input === 'boolean' ? (input ? on : off) : undefined),
  }
}

function keyed(item: Codec): Writer {
  const write = (input: unknown): Occurrences | undefined => {
    const keys = isRecord(input) ? Object.keys(input) : undefined
    const words = keys?.every((key) => /^[^=]+$/.test(key))
      ? itemWords(Object.values(input as object), () => item)
      : undefined
    return words?.map((word, nth) => [`${keys?.[nth]}=${word}`])
  }
  return { schema: { type: 'object', additionalProperties: item.schema }, write }
}

/** The schema of a tuple does not say which type has which place. */
function inOrder(codecs: ReadonlyArray<Codec>, { values }: ParameterDescription): string {
  const types = codecs.map(({ schema: { type, enum: choices } }, nth) =>
    Array.isArray(choices) ? choices.join('|') : (type ?? values[nth]!.metavar),
  )
  return `In this order: ${types.join(', ')}`
}

/** The writer of a leaf that no repeat is around. */
function writerOf(leaf: Rebuilt): Writer {
  const { values } = leaf.parameter
  const codecs = values.map((value) => codecOf((isKeyed(leaf) && value.item) || value))
  const [first] = codecs
  if (leaf.kind === 'count') return counted({ min: 0, max: Infinity })
  if (!leaf.max || !first) return switched(leaf)
  if (isKeyed(leaf)) return keyed(first)
  if (!isPlural(leaf))
    return {
      schema: first.schema,
      write: (input) => itemWords([input], () => first)?.map((word) => [word]),
    }
  const isTuple = leaf.kind === 'optionTuple'
  const write = (input: unknown): Occurrences | undefined => {
    const words = itemWords(input, (nth) => (isTuple ? codecs[nth] : first))
    return words && (words.length || isNamed(leaf) ? [[...words, ...leaf.ends.slice(0, 1)]] : NONE)
  }
  const items = eitherOf(codecs.map(({ schema }) => schema))
  const schema = arraySchema(items, { min: leaf.ends.length ? 0 : leaf.min, max: leaf.max })
  const isMixed = !equal(items, first.schema)
  return {
    schema: isMixed ? { ...schema, description: inOrder(codecs, leaf.parameter) } : schema,
    write,
  }
}

function repeatedWriter(leaf: Rebuilt, bounds: Range): Writer {
  const one = writerOf(leaf)
  const write = (input: unknown): Occurrences | undefined => {
    const all = Array.isArray(input) ? input.map(one.write) : undefined
    return all?.every((each) => !!each) ? all.flat() : undefined
  }
  return leaf.max ? { schema: arraySchema(one.schema, bounds), write } : counted(bounds)
}

/** The default in the key's own type: `"5s"` for a duration, and `80` for a port. */
function jsonDefault(
  { fallback }: Field,
  { default: word }: ParameterDescription,
  { schema, write }: Writer,
): Json | undefined {
  const forms =
    word === undefined
      ? NONE
      : [
          typeof fallback === 'string' && fallback ? word : fallback,
          word,
          rightOf(attempt(() => JSON.parse(word))),
        ]
  const isListed = (each: unknown): boolean =>
    !Array.isArray(schema.enum) || schema.enum.includes(each)
  return forms.find(
    (each) => each !== undefined && hasType(each, schema) && isListed(each) && write(each),
  )
}

export function propertyOf(field: Field, leaf: Rebuilt): Property {
  const { parameter } = leaf
  const { deprecated, variables = NONE, keys = NONE } = parameter
  const writer = field.repeat ? repeatedWriter(leaf, field.repeat) : writerOf(leaf)
  const wordless = [false, 0, [], {}].find((each) => writer.write(each)?.length === 0)
  const lines = [
    ...helpLines(parameter),
    writer.schema.description,
    mergeNote(parameter),
    wordless !== undefined && emptyWarning(parameter, wordless),
  ]
  const about = present({
    description: distinct(lines.filter(Boolean)).join('\n') || undefined,
    default: jsonDefault(field, parameter, writer),
    deprecated: deprecated === undefined ? undefined : true,
  })
  const isRequired = field.isRequired && !variables.length && !keys.length
  return {
    ...field,
    ...writer,
    schema: { ...writer.schema, ...about },
    leaf,
    key: keyOf(leaf),
    isRequired,
  }
}

/** The words of each occurrence, or what is wrong with the input. */
export function occurrencesFor(
  { key, schema, write, fallback }: Property,
  input: unknown,
): Either<string, Occurrences> {
  const all = write(input)
  if (!all && !hasType(input, schema))
    return E.left(`${key} must be of the type ${schema.type ?? 'that its schema gives'}`)
  // With no word at all, the default would stand in.
  const isLost =
    !all?.length && fallback !== undefined && fallback !== null && !equal(fallback, input)
  return all && !isLost
    ? E.right(all)
    : E.left(`${key} holds an item of a wrong type, or a value that no command line can give`)
}
