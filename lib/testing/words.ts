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
import type { Value } from '../value/index.js'
import { type ArgumentNode, nameOf, type OptionNode, valueFor } from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import { satisfying } from './satisfying.js'

export interface GeneratorOptions {
  /** The settings that the lines will be run with. */
  readonly settings?: Settings
  /** Words to use, by option name (`'--port'`) or metavar (`'FILE'`). Refused ones are dropped. */
  readonly words?: Readonly<Record<string, ReadonlyArray<string> | Arbitrary<string>>>
}

const AWKWARD = [
  '',
  '-',
  '--',
  '-x',
  '--help',
  '-5',
  'a b',
  'k=v',
  '=',
  '@x',
  "it's",
  '"',
  'é',
  '日本',
  '\n',
]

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
  return oneof(
    { withCrossShrink: true },
    within(10),
    within(200),
    within(70_000),
    within(Infinity),
  ).map(String)
}

function guessesFor({ form, choices = [], examples = [] }: Value<unknown>): Arbitrary<string> {
  if (form?.kind === 'list')
    return array(guessesFor(form.item), { maxLength: 3 }).map((items) => items.join(form.separator))
  if (choices.length || examples.length) return constantFrom(...choices, ...examples)
  switch (form?.kind) {
    case 'integer':
      return wholeNumbers(form.min, form.max)
    case 'bigint':
      return wholeNumbers()
    case 'number': {
      const { min = -1e9, max = Math.max(min, 1e9) } = form
      return oneof(
        wholeNumbers(min, max),
        double({ min: Math.min(min, max), max, noNaN: true }).map(String),
      )
    }
    case 'keyValue':
      return tuple(constantFrom('k', 'key', '__proto__'), guessesFor(form.item)).map((pair) =>
        pair.join('='),
      )
    case 'schema':
    case undefined:
      return oneof(text(), wholeNumbers(), constantFrom('true', 'false'))
    default:
      return text()
  }
}

export function wordsFor(
  leaf: OptionNode | ArgumentNode,
  nth: number,
  { settings = {}, words = {} }: GeneratorOptions,
): Arbitrary<string> {
  const value = valueFor(leaf, nth)
  const key = [nameOf(leaf), ...leaf.names, leaf.info.metavar, value.metavar].find(
    (each) => each && Object.hasOwn(words, each),
  )
  const own = key && words[key]!
  return satisfying(
    !own ? guessesFor(value) : 'generate' in own ? own : constantFrom(...own),
    (word) => value.decode(word, settings)._tag === 'Right',
    () => `${nameOf(leaf)} accepts no generated word; give it some in the "words" option`,
  )
}
