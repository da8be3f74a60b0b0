/** Reads an option or argument that was not typed, from the stack of sources. */
import { distinct, E, type Either, findMap, NONE, pipe } from '../../../prelude/index.js'
import { phrase, worded } from '../../../words/phrase.js'
import {
  dataFor,
  type Datum,
  entriesIn,
  partWith,
  takesStructure,
} from '../../../grammar/value/datum.js'
import { overflows } from '../../../grammar/value/numbers.js'
import { needs, type Refusal } from '../../../grammar/value/value.js'
import { isPlural, nameOf, valueFor } from '../../../grammar/parser/leaf.js'
import type { Leaf, Parameter } from '../../../grammar/parser/node.js'
import type { ErrorOf, ParseError } from '../../outcome/errors.js'
import { placeFor } from '../../outcome/settings.js'
import { invalidFile } from '../../scan/text-file.js'
import { itemsOf } from '../../source/series.js'
import { placeOf, type Supply, switchIn } from '../../source/stack.js'
import { type Context, type Input, supplyOf } from '../context.js'
import { expectedBy, type Items, readItems, refusedItem } from './decode.js'
import { atSupply, invalid } from '../evidence.js'
import { failure, type Reading, success, withMarks } from '../reading.js'

/** The words that a source gives an `optionUntil` need no end, and one source of several may add nothing. */
function withinBounds<A>(
  leaf: Parameter,
  all: ReadonlyArray<A>,
): Either<Refusal, ReadonlyArray<A>> {
  const mayBeShort = leaf.ends.length || (leaf.info.merge && !all.length)
  if (all.length < leaf.min && !mayBeShort) return needs(expectedBy(leaf))
  return all.length > leaf.max ? needs(phrase('atMostValues', leaf.max)) : E.right(all)
}

/** The error names the file, where there is one. */
function errorForFault(
  leaf: Parameter,
  found: Supply,
  { fault: said = '', line }: Datum,
): ParseError {
  const { origin, layer } = found
  const fault = typeof said === 'string' ? phrase('thrown', said) : said
  return layer.file
    ? { ...invalidFile(layer.file, origin, fault, line), leaves: [leaf] }
    : invalid(atSupply(leaf, found), worded({ message: fault }))
}

function decodeSupply(leaf: Parameter, { settings }: Input, found: Supply, next: number): Reading {
  const isTakenWhole = takesStructure(valueFor(leaf, 0))
  const parts = isTakenWhole ? NONE : entriesIn(found.datum).map(([, part]) => part)
  const faulty = findMap([found.datum, ...parts], (each) => partWith(each, ({ fault }) => fault))
  if (faulty) return failure([errorForFault(leaf, found, faulty)], next)
  const isHuge = ({ value, text = '' }: Datum): boolean =>
    typeof value === 'number' && overflows(text)
  if (isTakenWhole && partWith(found.datum, isHuge))
    return failure(
      [invalid(atSupply(leaf, found), worded({ message: phrase('numberTooLarge') }))],
      next,
    )
  if (switchIn(leaf, found)) return success(leaf.meaning.give(NONE, leaf, false), next)
  const place = placeOf(found, placeFor(leaf, settings))
  const toDecode = (all: ReadonlyArray<Supply>): Items => ({
    count: all.length,
    dataAt: (nth) => dataFor(valueFor(leaf, nth), (all[nth] ?? found).datum),
    evidenceAt: (nth) => atSupply(leaf, all[nth] ?? found),
  })
  if (!isPlural(leaf)) return readItems(leaf, place, toDecode([found]), next)
  return pipe(
    itemsOf(leaf, found),
    E.flatMap((all) => withinBounds(leaf, all)),
    E.match(
      (reason) => failure([refusedItem(leaf, reason, toDecode([found]), 0)], next),
      (all) => readItems(leaf, place, toDecode(all), next),
    ),
  )
}

export function readSupply(leaf: Parameter, input: Input, supply: Supply, next: number): Reading {
  return withMarks(decodeSupply(leaf, input, supply, next), [{ _tag: 'Used', supply }])
}

export function readUntyped(leaf: Parameter, context: Context, next: number): Reading {
  const found = supplyOf(leaf, context)
  if (found) return readSupply(leaf, context.input, found, next)
  const { absent } = leaf.meaning
  return absent ? success(absent(), next) : failure([missing([leaf])], next)
}

/** The error for leaves of which any one would do. */
export function missing(leaves: ReadonlyArray<Leaf>): ErrorOf<'Missing'> {
  return { _tag: 'Missing', names: distinct(leaves.map(nameOf)), leaves }
}
