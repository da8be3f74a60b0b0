/** Pieces of JSON Schema for config files. */
import { attempt, distinct, NONE, rightOf } from '../../prelude/index.js'
import type { Json } from '../../grammar/parser/options.js'
import type { Schema, ValueDescription } from './description.js'

export const WHOLE = '^[+-]?(\\d[\\d_]*|0[xX][\\da-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+)$'
export const DECIMAL = '^[+-]?(\\d[\\d_]*(\\.[\\d_]*)?|\\.\\d[\\d_]*)([eE][+-]?\\d[\\d_]*)?$'
export const BOOLEAN_WORDS = [
  'true',
  't',
  'yes',
  'y',
  'on',
  '1',
  'false',
  'f',
  'no',
  'n',
  'off',
  '0',
]

export function inPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
}

/** JSON Schema's patterns have no flag for case. */
export function inAnyCase(words: ReadonlyArray<string>): string {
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

export function choiceSchema({
  choices = NONE,
  synonyms = {},
  ignoreCase,
}: ValueDescription): Schema {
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
