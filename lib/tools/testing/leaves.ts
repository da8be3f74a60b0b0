/** Random occurrences of one option or argument. */

import { type Arbitrary, array, constant, constantFrom, oneof, tuple } from 'fast-check'
import type { Kind } from '../../grammar/parser/kinds.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { Parameter } from '../../grammar/parser/node.js'
import type { Scope } from '../../parse/scope/scope.js'
import { isNegatable } from '../../parse/scope/sources.js'
import { occurrence, type Pieces } from '../unparse/pieces.js'
import { type GeneratorOptions, acceptedWords } from './words.js'

type Words = ReadonlyArray<string>

/** Gives the values of each occurrence. `word` makes a word for the value in that place. */
type Generator = (
  leaf: Parameter,
  word: (nth?: number) => Arbitrary<string>,
  scope: Scope,
) => Arbitrary<ReadonlyArray<Words>>

/** Shrinks towards the first. */
export function anyOne<A>(...options: ReadonlyArray<Arbitrary<A>>): Arbitrary<A> {
  return oneof({ withCrossShrink: true }, ...options)
}

export function times<A>(
  item: Arbitrary<A>,
  min: number,
  max: number,
): Arbitrary<ReadonlyArray<A>> {
  return array(item, { minLength: min, maxLength: Math.min(max, min + 3) })
}

function perhaps(values: Arbitrary<Words>): ReturnType<Generator> {
  return anyOne<ReadonlyArray<Words>>(constant([]), tuple(values))
}

const never: Generator = () => constant([])
const nameAlone: Generator = () => constant([[]])
const withValues: Generator = ({ min, max }, word) => tuple(times(word(), min, max))

const GENERATORS: Readonly<Record<Kind, Generator>> = {
  argument: withValues,
  flag: (leaf, _, { sources }) =>
    perhaps(isNegatable(leaf, sources.get(leaf)) ? constantFrom<Words>([], ['no']) : constant([])),
  count: () => times(constant([]), 0, 3),
  flagAs: nameAlone,
  literal: nameAlone,
  option: withValues,
  prefixed: withValues,
  optionList: withValues,
  optionMap: (_, word) => times(tuple(word()), 0, 3),
  optionTuple: ({ values }, word) => tuple(tuple(...values.map((_, nth) => word(nth)))),
  optionRest: withValues,
  optionUntil: ({ ends }, word) =>
    tuple(times(word(), 0, 3), constantFrom(...ends)).map(([words, end]) => [
      [...words.filter((each) => !ends.includes(each)), end],
    ]),
  rest: (_, word) => perhaps(times(word(), 1, 3)),
  unknownOptions: () => perhaps(times(constantFrom('--undeclared', '--un-declared=1', '-§'), 1, 2)),
  variable: never,
  setting: never,
  help: never,
  version: never,
}

export function leafPieces(
  leaf: Parameter,
  scope: Scope,
  options: GeneratorOptions,
): Arbitrary<Pieces> {
  const occurrences = GENERATORS[leaf.kind](
    leaf,
    (nth = 0) => acceptedWords(leaf, nth, options),
    scope,
  )
  return tuple(occurrences, constantFrom(nameOf(leaf), ...leaf.names)).map(([all, name]) =>
    all.map((values) => occurrence(leaf, values, name)),
  )
}
