/** Variables and config values that hold several things. */
import { E, type Either, isRecord, NONE, pipe, present } from '../../prelude/index.js'
import { STORED } from '../../words/dialects.js'
import { splitAs } from '../../words/split.js'
import {
  type Datum,
  entriesIn,
  isSet,
  itemsIn,
  type Keyed,
  tableDatum,
} from '../../grammar/value/datum.js'
import { type Refusal, refuse } from '../../grammar/value/value.js'
import { isPlural, takesPairs, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf, Parameter } from '../../grammar/parser/node.js'
import { MAX_FILE_NESTING } from '../scan/text-file.js'
import { combineSources } from './combine.js'
import { type Supply, variableDatum } from './stack.js'

function element(found: Supply, suffix: string, datum: Datum): Supply {
  const { origin } = found
  const inside = origin._tag === 'Config' && {
    ...origin,
    key: origin.key + suffix,
    ...present({ line: datum.line }),
  }
  return { ...found, datum, origin: inside || origin, isElement: true }
}

function elements(found: Supply, items: ReadonlyArray<Datum>): ReadonlyArray<Supply> {
  return items.map((item, nth) => element(found, `[${nth}]`, item))
}

/** The entries of a table, each as a table of its own, which is how `keyValue` takes them. A key may have dots. */
function pairs(leaf: Parameter, found: Supply): ReadonlyArray<Supply> {
  const item = valueFor(leaf, 0).form?.item
  const isFlat = !item?.decodeData
  const entries = (table: Datum, above: string, depth: number): ReadonlyArray<Keyed> =>
    entriesIn(table).flatMap(([key, datum]) =>
      isFlat && isRecord(datum.value) && !datum.fault && depth < MAX_FILE_NESTING
        ? entries(datum, `${above}${key}.`, depth + 1)
        : [[above + key, datum]],
    )
  return entries(found.datum, '', 0)
    .filter(([, datum]) => isSet(datum))
    .map((entry) => element(found, `.${entry[0]}`, tableDatum([entry], entry[1].line)))
}

function holdsPairs(leaf: Parameter, { datum }: Supply): boolean {
  return isRecord(datum.value) && !datum.fault && takesPairs(leaf)
}

/** The parts of a variable that has an `envSeparator`, unless it is one of them already. */
function separated(
  { info }: Leaf,
  { datum, origin, isElement }: Supply,
): ReadonlyArray<Datum> | undefined {
  return origin._tag === 'Env' && info.envSeparator && !isElement
    ? datum.text?.split(info.envSeparator).map((part) => variableDatum(part))
    : undefined
}

/** One supply for each round of a repeat, if the strongest holds a series of them. */
export function seriesOf(
  leaf: Leaf,
  supplies: ReadonlyArray<Supply>,
): ReadonlyArray<Supply | undefined> | undefined {
  const [found] = supplies
  if (!found || leaf._tag === 'Command' || found.datum.fault) return undefined
  const isPair = found.isElement && entriesIn(found.datum).length === 1
  // Unlike an `optionMap`, a repeat of pairs takes the table of every layer.
  if (holdsPairs(leaf, found) && !isPlural(leaf) && !isPair)
    return combineSources({
      merge: 'append',
      typed: NONE,
      supplies: supplies.filter((each) => holdsPairs(leaf, each)),
      itemsIn: (layer) => layer.toReversed().flatMap((each) => pairs(leaf, each)),
      keyOf: ({ datum }) => entriesIn(datum)[0]?.[0],
    })
  const items = itemsIn(found.datum)
  const isSeries = items && (!isPlural(leaf) || !items[0] || Array.isArray(items[0].value))
  const all = isSeries ? items : separated(leaf, found)
  return all && elements(found, all).map((each) => (isSet(each.datum) ? each : undefined))
}

/** The values of a list: a variable holds them as a shell would write them; a config, as an array. */
export function itemsOf(leaf: Parameter, found: Supply): Either<Refusal, ReadonlyArray<Supply>> {
  if (holdsPairs(leaf, found)) return E.right(pairs(leaf, found))
  const items = itemsIn(found.datum) ?? separated(leaf, found)
  // A blank item is skipped, unless each place has a type of its own.
  if (items)
    return E.right(elements(found, items).filter(({ datum }) => isSet(datum) || leaf.values[1]))
  if (found.origin._tag !== 'Env') return E.right([found])
  return pipe(
    splitAs(found.datum.text ?? '', STORED),
    E.map((words) =>
      elements(
        found,
        words.map((word) => variableDatum(word)),
      ),
    ),
    E.orElseW(({ fault }) => refuse(fault)),
  )
}
