/** Words that a value accepts. */

import {
  type Arbitrary,
  array,
  constantFrom,
  double,
  integer,
  oneof,
  string,
  tuple,
} from 'fast-check'
import { E } from '../../prelude/index.js'
import type { Value } from '../../grammar/value/value.js'
import { nameOf, valueFor } from '../../grammar/parser/leaf.js'
import type { Parameter } from '../../grammar/parser/node.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { satisfying } from './satisfying.js'

/** What the generators take. */
export interface GeneratorOptions {
  /** The settings that the lines will be run with. */
  readonly settings?: Settings
  /** Words to use, by option name (`'--port'`) or metavar (`'FILE'`). Refused ones are dropped. */
  readonly words?: Readonly<Record<string, ReadonlyArray<string> | Arbitrary<string>>>
}

const LIKE_OPTIONS = ['-', '--', '-x', '--help', '-5']
const AWKWARD = ['', ...LIKE_OPTIONS, 'a b', 'k=v', '=', '@x', "it's", '"', 'é', '日本', '\n']

function text(): Arbitrary<string> {
  return oneof(
    { withCrossShrink: true },
    { arbitrary: constantFrom('a', 'b', 'name', 'file.txt', 'dir/file'), weight: 3 },
    { arbitrary: constantFrom(...AWKWARD), weight: 2 },
    { arbitrary: string(), weight: 1 },
  )
}

function wholeNumbers(min: number = -Infinity, max: number = Infinity): Arbitrary<string> {
  const within = (reach: number): Arbitrary<number> => {
    const middle = Math.min(Math.max(0, min), max)
    const low = Math.ceil(Math.max(min, middle - reach, Number.MIN_SAFE_INTEGER))
    return integer({
      min: low,
      max: Math.max(low, Math.floor(Math.min(max, middle + reach, Number.MAX_SAFE_INTEGER))),
    })
  }
  return oneof({ withCrossShrink: true }, ...[10, 200, 70_000, Infinity].map(within)).map(String)
}

/** This is no column of `VALUE_TYPES`, because only this entry point may import fast-check. */
function guessesFor(value: Value<unknown>): Arbitrary<string> {
  const { form, composed, choices = [], examples = [] } = value
  const listed = [...choices, ...examples]
  if (listed.length && form?.kind !== 'oneOf' && form?.kind !== 'list')
    return constantFrom(...listed)
  switch (form?.kind) {
    case 'oneOf':
      return oneof(...form.alternatives!.map(guessesFor))
    case 'list':
      return array(guessesFor(form.item!), { maxLength: 3 }).map((all) => all.join(form.separator))
    case 'keyValue':
      return tuple(constantFrom('k', 'key', '__proto__'), guessesFor(form.item!)).map((pair) =>
        pair.join('='),
      )
    case 'integer':
    case 'bigint':
      return wholeNumbers(form.min, form.max)
    case 'number': {
      const { min = -1e9, max = Math.max(min, 1e9) } = form
      const fractions = double({ min: Math.min(min, max), max, noNaN: true })
      return oneof(wholeNumbers(min, max), fractions.map(String))
    }
    case 'string':
    case 'path':
    case 'boolean':
    case 'choice':
    case 'date':
    case 'duration':
    case 'bytes':
    case 'url':
    case 'json':
      return composed ? anyWord() : text()
    case 'schema':
    case undefined:
      return anyWord()
  }
}

function anyWord(): Arbitrary<string> {
  return oneof(text(), wholeNumbers(), constantFrom('true', 'false'))
}

export function acceptedWords(
  leaf: Parameter,
  nth: number,
  { settings = {}, words = {} }: GeneratorOptions,
): Arbitrary<string> {
  const value = valueFor(leaf, nth)
  const key = [nameOf(leaf), ...leaf.names, leaf.info.metavar, value.metavar].find(
    (each) => each && Object.hasOwn(words, each),
  )
  const own = key && words[key]
  return satisfying(
    !own ? guessesFor(value) : 'generate' in own ? own : constantFrom(...own),
    (word) => E.isRight(value.decode(word, settings)),
    () => `${nameOf(leaf)} accepts no generated word; give it some in the "words" option`,
  )
}
