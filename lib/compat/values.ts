/** Compares the types of values. */
import { concatMap, NONE } from '../loops.js'
import { anyOf } from '../wording/index.js'
import { equal } from '../write/index.js'
import type { ValueDescription } from '../data/index.js'
import { typeFrom } from './rebuild.js'
import { sampleOf } from './samples.js'

/** How a type has narrowed, with words that it may no longer accept. */
export interface Narrowing {
  readonly what: string
  readonly words: ReadonlyArray<string>
}

/** For each type, others that read all of its words as it does. */
const WIDER: Readonly<Record<string, ReadonlyArray<string>>> = {
  choice: ['string'],
  path: ['string'],
  integer: ['bigint'],
}

const ODD_WORDS = [
  'x',
  '',
  '1',
  '-1',
  '1.5',
  '0x1F',
  'true',
  '01/02/2026',
  '13/02/2026',
  '02/13/2026',
]

function narrowerBounds(
  before: ValueDescription,
  after: ValueDescription,
): ReadonlyArray<Narrowing> {
  const [{ min = -Infinity, max = Infinity }, { min: least = -Infinity, max: most = Infinity }] = [
    before,
    after,
  ]
  const words = (...numbers: ReadonlyArray<number>): ReadonlyArray<string> =>
    numbers.filter(Number.isFinite).map(String)
  return [
    ...(least > min
      ? [
          {
            what: `no longer takes numbers below ${least}`,
            words: words(Math.ceil(least) - 1, min),
          },
        ]
      : NONE),
    ...(most < max
      ? [{ what: `no longer takes numbers above ${most}`, words: words(Math.floor(most) + 1, max) }]
      : NONE),
  ]
}

function lostChoices(before: ValueDescription, after: ValueDescription): ReadonlyArray<Narrowing> {
  const words = [...(before.choices ?? NONE), ...Object.keys(before.synonyms ?? {})]
  const [old, now] = [typeFrom(before), typeFrom(after)]
  const lost = words.filter((word) => !equal(old.decode(word), now.decode(word)))
  const inOtherCase = concatMap(words, (word) => [word.toUpperCase(), word.toLowerCase()])
  return [
    ...lost.map((word) => ({
      what:
        now.decode(word)._tag === 'Left'
          ? `no longer takes ${word}`
          : `reads ${word} as another choice`,
      words: [word],
    })),
    ...(before.ignoreCase && !after.ignoreCase
      ? [{ what: 'no longer ignores case', words: inOtherCase }]
      : NONE),
  ]
}

function newChecks(
  { checks: old = {} }: ValueDescription,
  { checks: now = {} }: ValueDescription,
): ReadonlyArray<Narrowing> {
  const added = (['kind', 'exists', 'readable', 'writable'] as const).filter(
    (key) => (key === 'exists' ? now[key] !== undefined : now[key]) && now[key] !== old[key],
  )
  return added.map((key) => ({ what: `now checks its path for ${key}: ${now[key]}`, words: NONE }))
}

export function narrowings(
  before: ValueDescription,
  after: ValueDescription,
): ReadonlyArray<Narrowing> {
  const odd = [sampleOf(before), ...ODD_WORDS]
  if (before.type !== after.type)
    return WIDER[before.type]?.includes(after.type) && !before.synonyms && !before.ignoreCase
      ? NONE
      : [{ what: `now takes ${after.type}, not ${before.type}`, words: odd }]
  const inItem = before.item && after.item ? narrowings(before.item, after.item) : NONE
  const twoItems = before.item
    ? [[sampleOf(before.item), sampleOf(before.item)].join(before.separator)]
    : NONE
  return [
    ...narrowerBounds(before, after),
    ...lostChoices(before, after),
    ...(!before.choices && after.choices
      ? [{ what: `now takes only ${anyOf(after.choices).english}`, words: odd }]
      : NONE),
    ...newChecks(before, after),
    ...(before.order !== after.order
      ? [{ what: 'reads day and month in another order', words: ODD_WORDS }]
      : NONE),
    ...(before.separator !== after.separator
      ? [{ what: `now parts its items at "${after.separator}"`, words: twoItems }]
      : NONE),
    ...inItem.map(({ what, words }) => ({
      what,
      words: words.map((word) => (before.type === 'keyValue' ? `k=${word}` : word)),
    })),
  ]
}
