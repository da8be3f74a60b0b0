import { E, type Either, NONE, pipe } from '../../prelude/index.js'
import { phrase, worded } from '../../words/phrase.js'
import { dataFor, type Datum, partWith, takesStructure } from '../../grammar/value/datum.js'
import { overflows } from '../../grammar/value/numbers.js'
import { needs, type Refusal } from '../../grammar/value/value.js'
import { isPlural, nameOf, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf, Parameter } from '../../grammar/parser/node.js'
import type { ParseError } from '../outcome/errors.js'
import { invalidFile } from '../scan/text-file.js'
import { type Fallback, placeOf, switchIn } from '../source/fallback.js'
import { itemsOf } from '../source/series.js'
import { type Context, fallbackOf, type Input } from './context.js'
import { expectedBy, type Items, readItems, refusedItem } from './decode.js'
import { atFallback } from './evidence.js'
import { failure, type Reading, success } from './reading.js'
import { invalid } from './refusal.js'

/** Reads an option or argument that was not typed, from the stack of sources. */

/** The words that a source gives an `optionUntil` need no end, and one source of several may add nothing. */
function withinBounds<A>(
  leaf: Parameter,
  all: ReadonlyArray<A>,
): Either<Refusal, ReadonlyArray<A>> {
  const mayBeShort = leaf.ends.length || (leaf.info.merge && !all.length)
  if (all.length < leaf.min && !mayBeShort) return needs(expectedBy(leaf))
  return all.length > leaf.max ? needs(phrase('atMostValues', leaf.max)) : E.right(all)
}

/** A flaw is the file's fault, where there is one. */
function refusedFlaw(leaf: Parameter, found: Fallback, { flaw = '', line }: Datum): ParseError {
  const { origin, layer } = found
  return layer.file
    ? invalidFile(layer.file, origin, flaw, line)
    : invalid(atFallback(leaf, found), worded({ message: flaw }), NONE)
}

export function readFallback(
  leaf: Parameter,
  { settings }: Input,
  found: Fallback,
  next: number,
): Reading {
  const flawed = partWith(found.datum, ({ flaw }) => flaw)
  if (flawed) return failure([refusedFlaw(leaf, found, flawed)], next)
  const isHuge = ({ value, text = '' }: Datum): boolean =>
    typeof value === 'number' && overflows(text)
  if (takesStructure(valueFor(leaf, 0)) && partWith(found.datum, isHuge))
    return failure(
      [invalid(atFallback(leaf, found), worded({ message: phrase('numberTooLarge') }), NONE)],
      next,
    )
  if (switchIn(leaf, found)) return success(leaf.meaning.give(NONE, leaf, false), next)
  const toDecode = (all: ReadonlyArray<Fallback>): Items => ({
    count: all.length,
    dataAt: (nth) => dataFor(valueFor(leaf, nth), (all[nth] ?? found).datum),
    evidenceAt: (nth) => atFallback(leaf, all[nth] ?? found),
  })
  if (!isPlural(leaf)) return readItems(leaf, placeOf(found, settings), toDecode([found]), next)
  return pipe(
    itemsOf(leaf, found),
    E.flatMap((all) => withinBounds(leaf, all)),
    E.match(
      (problem) => failure([refusedItem(leaf, problem, toDecode([found]), 0)], next),
      (all) => readItems(leaf, placeOf(found, settings), toDecode(all), next),
    ),
  )
}

export function readUntyped(leaf: Parameter, context: Context, next: number): Reading {
  const found = fallbackOf(leaf, context)
  if (found) return readFallback(leaf, context.input, found, next)
  const { absent } = leaf.meaning
  return absent ? success(absent(), next) : failure([missing(leaf)], next)
}

export function missing(leaf: Leaf): ParseError {
  return { _tag: 'Missing', names: [nameOf(leaf)] }
}
