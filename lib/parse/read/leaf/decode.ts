/** Decodes the words or the data of one occurrence. */
import { isRecord, NONE, partitionMap } from '../../../prelude/index.js'
import { anyOf, phrase, worded, type Wording, wordingOf } from '../../../words/phrase.js'
import type { Place } from '../../../grammar/value/files.js'
import { decodeAny, type Refusal, refusalOf } from '../../../grammar/value/value.js'
import { KINDS } from '../../../grammar/parser/kinds.js'
import { isKeyed, valueFor } from '../../../grammar/parser/leaf.js'
import type { Parameter } from '../../../grammar/parser/node.js'
import type { ParseError } from '../../outcome/errors.js'
import { type Evidence, invalid } from '../evidence.js'
import { hasErrors, type Reading, success } from '../reading.js'

/** Completes "--size needs …". */
export function expectedBy(leaf: Parameter): Wording {
  const { min, max, ends } = leaf
  if (ends.length) return phrase('endWord', anyOf(ends))
  if (max < 2 || min < 2) return valueFor(oneKeyOf(leaf), 0).expected ?? phrase('value')
  return min === max ? phrase('exactlyValues', min) : phrase('atLeastValues', min)
}

/** The option that one key of an `optionMap` is. Any other leaf stays as it is. */
export function oneKeyOf<L extends Parameter>(leaf: L): L {
  const item = isKeyed(leaf) && leaf.values[0]?.form?.item
  return item ? { ...leaf, meaning: KINDS.option, min: 1, max: 1, values: [item] } : leaf
}

/** Some words or config data to decode, and a way to point at each. */
export interface Items {
  readonly count: number
  readonly dataAt: (nth: number) => unknown
  readonly evidenceAt: (nth: number) => Evidence
}

/** Decodes the items to an array, with no object kept for each. */
export function decodeAll(leaf: Parameter, place: Place, items: Items, next: number): Reading {
  const { lefts, rights } = partitionMap(
    items.count,
    (nth) => decodeAny(valueFor(leaf, nth), items.dataAt(nth), place),
    (reason, nth) => refusedItem(leaf, reason, items, nth),
  )
  return { value: rights, errors: lefts, next, marks: NONE }
}

export function refusedItem(
  leaf: Parameter,
  reason: string | Refusal,
  items: Items,
  nth: number,
): ParseError {
  const [type, data, evidence] = [valueFor(leaf, nth), items.dataAt(nth), items.evidenceAt(nth)]
  const found = typeof data === 'function' ? 'function' : !type.decodeData && structureOf(data)
  if (!found || !leaf.info.secret) return invalid(evidence, reason, type.choices)
  // A mask would hide what is wrong, which is that this is no text.
  const { value: _, ...place } = evidence
  const message = phrase('isNoText', found)
  return invalid(place, worded({ expected: wordingOf(refusalOf(reason), 'expected'), message }))
}

function structureOf(data: unknown): 'list' | 'object' | false {
  return Array.isArray(data) ? 'list' : isRecord(data) && 'object'
}

/** The value of one occurrence that has these items. */
export function readItems(leaf: Parameter, place: Place, items: Items, next: number): Reading {
  const reading = decodeAll(leaf, place, items, next)
  return hasErrors(reading)
    ? reading
    : success(leaf.meaning.give(reading.value as ReadonlyArray<unknown>, leaf, false), next)
}
