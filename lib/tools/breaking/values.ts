/** Compares the types of values. */
import { E, equal, NONE } from '../../prelude/index.js'
import { anyOf, inEnglish } from '../../words/phrase.js'
import { encodeAny } from '../../grammar/value/value.js'
import type { ValueDescription } from '../describe/description.js'
import { rowOf, sampleOf, typeFrom } from '../describe/value-types.js'

/** How a type has narrowed, with words that it may no longer accept. */
export interface Narrowing {
  readonly what: string
  readonly words: ReadonlyArray<string>
}

const ODD_DATES = ['01/02/2026', '13/02/2026', '02/13/2026']
const ODD_WORDS = ['x', '', '1', '-1', '1.5', '0x1F', 'true', ...ODD_DATES]

function narrowing(
  holds: unknown,
  what: string,
  words: ReadonlyArray<string>,
): ReadonlyArray<Narrowing> {
  return holds ? [{ what, words }] : NONE
}

function narrowerBounds(
  before: ValueDescription,
  after: ValueDescription,
): ReadonlyArray<Narrowing> {
  const { min = -Infinity, max = Infinity } = before
  const { min: least = -Infinity, max: most = Infinity } = after
  const write = (n: number): string => encodeAny(typeFrom(before), n) ?? ''
  const words = (...numbers: ReadonlyArray<number>): ReadonlyArray<string> =>
    numbers.filter(Number.isFinite).map(write)
  return [
    ...narrowing(
      least > min,
      `no longer takes numbers below ${write(least)}`,
      words(Math.ceil(least) - 1, min),
    ),
    ...narrowing(
      most < max,
      `no longer takes numbers above ${write(most)}`,
      words(Math.floor(most) + 1, max),
    ),
  ]
}

function lostChoices(before: ValueDescription, after: ValueDescription): ReadonlyArray<Narrowing> {
  const words = [...(before.choices ?? NONE), ...Object.keys(before.synonyms ?? {})]
  const [old, now] = [typeFrom(before), typeFrom(after)]
  const lost = words.filter((word) => !equal(old.decode(word), now.decode(word)))
  const inOtherCase = words.flatMap((word) => [word.toUpperCase(), word.toLowerCase()])
  const fate = (word: string): string =>
    E.isLeft(now.decode(word)) ? `no longer takes ${word}` : `reads ${word} as another choice`
  return [
    ...lost.map((word) => ({ what: fate(word), words: [word] })),
    ...narrowing(before.ignoreCase && !after.ignoreCase, 'no longer ignores case', inOtherCase),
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

function lostProtocols(
  before: ValueDescription,
  { protocols }: ValueDescription,
): ReadonlyArray<Narrowing> {
  const lost = (before.protocols ?? ['https', 'ftp', 'other']).filter(
    (each) => protocols?.includes(each) === false,
  )
  const words = lost.map((each) => `${each}://example.com`)
  return narrowing(
    lost.length,
    `now takes only URLs of ${inEnglish(anyOf(protocols ?? NONE))}`,
    words,
  )
}

function alternativesOf(type: ValueDescription): ReadonlyArray<ValueDescription> {
  return type.oneOf?.flatMap(alternativesOf) ?? [type]
}

/** Each old alternative needs an heir, and no new one before that may take its words. */
function lostAlternatives(
  before: ValueDescription,
  after: ValueDescription,
): ReadonlyArray<Narrowing> {
  const [old, now, heirs] = [typeFrom(before), typeFrom(after), alternativesOf(after)]
  return alternativesOf(before).flatMap((part) => {
    const words = [
      ...(part.choices ?? NONE),
      ...Object.keys(part.synonyms ?? {}),
      sampleOf(part),
      ...ODD_WORDS,
    ]
    const changed = words.filter(
      (word) =>
        E.isRight(typeFrom(part).decode(word)) && !equal(old.decode(word), now.decode(word)),
    )
    if (
      heirs.some((heir) => !narrowings(part, heir).length) ||
      (part.type === 'choice' && !part.ignoreCase)
    )
      return narrowing(changed.length, `no longer reads ${changed[0]} as it did`, changed)
    const heir = heirs.find(({ type }) => type === part.type)
    return heir ? narrowings(part, heir) : [{ what: `no longer takes ${part.type}`, words }]
  })
}

export function narrowings(
  before: ValueDescription,
  after: ValueDescription,
): ReadonlyArray<Narrowing> {
  const { widensTo, beforeItem = '' } = rowOf(before)
  const odd = [sampleOf(before), ...ODD_WORDS]
  const newCheck = narrowing(after.refined && !before.refined, 'has a new check on its value', odd)
  if (before.oneOf || after.oneOf) return [...newCheck, ...lostAlternatives(before, after)]
  if (before.type !== after.type)
    return widensTo === after.type && !before.synonyms && !before.ignoreCase
      ? newCheck
      : [{ what: `now takes ${after.type}, not ${before.type}`, words: odd }]
  const listed = inEnglish(anyOf(after.choices ?? NONE))
  const inItem = before.item && after.item ? narrowings(before.item, after.item) : NONE
  const twoItems = before.item
    ? [[sampleOf(before.item), sampleOf(before.item)].join(before.separator)]
    : NONE
  return [
    ...newCheck,
    ...narrowerBounds(before, after),
    ...narrowing(
      before.unit && before.unit !== after.unit,
      `no longer reads a bare number as ${before.unit}`,
      ['1'],
    ),
    ...lostProtocols(before, after),
    ...lostChoices(before, after),
    ...narrowing(!before.choices && after.choices, `now takes only ${listed}`, odd),
    ...newChecks(before, after),
    ...narrowing(before.order !== after.order, 'reads day and month in another order', ODD_WORDS),
    ...narrowing(
      before.separator !== after.separator,
      `now parts its items at "${after.separator}"`,
      twoItems,
    ),
    ...inItem.map(({ what, words }) => ({ what, words: words.map((word) => beforeItem + word) })),
  ]
}
