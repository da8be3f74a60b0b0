/** The ways to write the value of one option or argument. */
import {
  attempt,
  E,
  equal,
  filterMap,
  isRecord,
  NONE,
  ownField,
  RA,
  rightOf,
} from '../../prelude/index.js'
import type { Place } from '../../grammar/value/files.js'
import { encodeAny } from '../../grammar/value/value.js'
import type { Kind } from '../../grammar/parser/kinds.js'
import { isNamed, valueFor } from '../../grammar/parser/leaf.js'
import type { Parameter } from '../../grammar/parser/node.js'
import { isWithin } from '../../parse/scope/positions.js'
import type { Scope } from '../../parse/scope/scope.js'
import { isNegatable } from '../../parse/scope/sources.js'
import { type Fragment, occurrence, type Pieces } from './pieces.js'

type Words = ReadonlyArray<string>

/** One way: the values of each occurrence. */
type Way = ReadonlyArray<Words>

/** Gives the ways to write `a`, with `false` for those that do not apply. */
type Writer = (
  leaf: Parameter,
  a: unknown,
  place: Place,
  scope: Scope,
) => ReadonlyArray<Way | false>

const ABSENT: Way = []
const NAME_ALONE: Way = [[]]
const MAX_COUNT = 1e6

/** The words that decode to `items`, if each has one. */
function wordsFor(leaf: Parameter, items: ReadonlyArray<unknown>, place: Place): Words | false {
  const words = filterMap(items, (item, nth) => {
    const type = valueFor(leaf, nth)
    const word = encodeAny(type, item)
    return typeof word === 'string' && equal(type.decode(word, place), E.right(item)) && word
  })
  return words.length === items.length && words
}

function one(leaf: Parameter, a: unknown, place: Place): ReturnType<Writer> {
  const write = (): Words | false => wordsFor(leaf, [a], place)
  const isBare = !leaf.min && equal(a, leaf.constant)
  // The bare value need not be of the value's type, so `encode` may throw on it.
  const words = isBare ? rightOf(attempt(write)) : write()
  return [isBare && NAME_ALONE, !!words && [words]]
}

function several(leaf: Parameter, a: unknown, place: Place): ReturnType<Writer> {
  const fits = Array.isArray(a) && isWithin(a.length, leaf)
  const words = fits && wordsFor(leaf, a, place)
  return [words && (words.length || isNamed(leaf) ? [words] : ABSENT)]
}

function byKey(leaf: Parameter, a: unknown, place: Place): ReturnType<Writer> {
  const words = isRecord(a) && wordsFor(leaf, Object.entries(a), place)
  return [words && words.map((word) => [word])]
}

function untilEnd({ ends }: Parameter, a: unknown): ReturnType<Writer> {
  const [words, end] = [ownField(a, 'words'), ends.find((each) => each === ownField(a, 'end'))]
  const isPlain = (word: unknown): word is string =>
    typeof word === 'string' && !ends.includes(word)
  return [Array.isArray(words) && words.every(isPlain) && end !== undefined && [[...words, end]]]
}

// `undefined` is the value that `apFirst` and `apSecond` dropped.

function fixed({ constant }: Parameter, a: unknown): ReturnType<Writer> {
  return [(a === undefined || equal(a, constant)) && NAME_ALONE]
}

const WRITERS: Readonly<Record<Kind, Writer>> = {
  argument: one,
  flag: (leaf, a, _, { sources }) => [
    a === true && NAME_ALONE,
    (a === false || a === undefined) && ABSENT,
    typeof a === 'boolean' && isNegatable(leaf, sources.get(leaf)) && [[a ? 'yes' : 'no']],
  ],
  count: (_, a) => [
    typeof a === 'number' &&
      Number.isInteger(a) &&
      a >= 0 &&
      a <= MAX_COUNT &&
      RA.replicate(a, NONE),
  ],
  flagAs: fixed,
  literal: fixed,
  option: one,
  prefixed: one,
  optionList: several,
  optionMap: byKey,
  optionTuple: several,
  optionRest: several,
  optionUntil: untilEnd,
  rest: several,
  unknownOptions: several,
  variable: () => [ABSENT],
  setting: () => [ABSENT],
  help: () => [ABSENT],
  version: () => [ABSENT],
}

export function waysForLeaf(
  leaf: Parameter,
  a: unknown,
  place: Place,
  scope: Scope,
): ReadonlyArray<Pieces> {
  const ways = filterMap(
    WRITERS[leaf.kind](leaf, a, place, scope),
    (way) => way && way.map((values) => occurrence(leaf, values)),
  )
  // With `keepEquals`, `-d -v` gets a warning, and `-d-v` works only where there are clusters.
  const joined = (piece: Fragment): Fragment => ({ ...piece, words: [piece.words.join('')] })
  const mayBeWarnedOf = (way: Pieces): boolean =>
    way.some(({ words }) => /^[-+/]/.test(words[1] ?? ''))
  return leaf.info.keepEquals
    ? [...ways, ...ways.filter(mayBeWarnedOf).map((way) => way.map(joined))]
    : ways
}
