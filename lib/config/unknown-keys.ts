/** Finds the keys of a config file that no command reads. */
import { distinct, filterMap, groupBy, isRecord, NONE, present } from '../prelude/index.js'
import { anyOf, type Phrase, phrase, worded } from '../words/phrase.js'
import { type Datum, entriesIn, isSet } from '../grammar/value/datum.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { ParseError, Warning } from '../parse/outcome/errors.js'
import type { Layer } from '../parse/outcome/settings.js'
import type { Scope } from '../parse/scope/scope.js'
import { wholeTree } from '../parse/scope/tree.js'
import { type Scanned, scopesReached } from '../parse/scan/scanned.js'
import {
  type Address,
  addressesRead,
  lookUp,
  type Match,
  spells,
} from '../parse/source/addresses.js'
import { nearest } from '../parse/diagnose/nearest.js'
import { visibleScopes } from '../parse/diagnose/suggest.js'

interface Stray extends Match {
  /** How many steps of a real key lead to its section, and the real keys that go on from there. */
  readonly depth: number
  readonly neighbours: ReadonlyArray<Address>
  /** What is wrong, where the key itself is known. */
  readonly mistake?: Phrase
}

/** A file with more strays than this is not meant for this program alone. */
const MAX_STRAYS = 1000

function straysIn(
  root: Datum,
  section: Match,
  neighbours: ReadonlyArray<Address>,
  depth: number,
): ReadonlyArray<Stray> {
  const byStep = groupBy(neighbours, ({ steps }) => steps[depth] ?? NONE)
  return entriesIn(section.datum).flatMap(([name, datum]): ReadonlyArray<Stray> => {
    const stray = { path: [...section.path, name], datum, depth, neighbours }
    const [first = '', ...more] = name.split('.')
    const matching = byStep.get(first)?.filter(({ steps }) => spells(name, steps, depth))
    if (!matching?.length) return name === '$schema' ? NONE : [stray]
    const [key, below] = [stray.path.join('.'), depth + 1 + more.length]
    const winners = filterMap(
      matching,
      (address) => address.steps.length === below && lookUp(root, address),
    )
    if (!isSet(datum) || datum.fault || winners.some((winner) => winner.datum === datum))
      return NONE
    if (winners[0])
      return [{ ...stray, mistake: phrase('respeltKey', key, winners[0].path.join('.')) }]
    return isRecord(datum.value)
      ? straysIn(root, stray, matching, below)
      : [{ ...stray, mistake: phrase('notSection', key) }]
  })
}

/** Some steps of a key, in their first spelling. */
function written({ steps }: Address, from: number, to: number): string {
  return steps
    .slice(from, to)
    .map(([spelling]) => spelling)
    .join('.')
}

/** The warning for a stray, if it is a likely mistake or `all` are wanted. */
function warningFor(
  stray: Stray,
  real: ReadonlyArray<Address>,
  { file }: Layer,
  all: boolean,
): Warning | undefined {
  const { path, datum, depth, neighbours, mistake } = stray
  const [key, name = ''] = [path.join('.'), path.at(-1)]
  const { length } = name.split('.')
  const origin: Origin = { _tag: 'Config', key, ...present({ file, line: datum.line }) }
  const homes = real.flatMap((address) =>
    filterMap(
      address.steps,
      (_, from) => spells(name, address.steps, from) && written(address, 0, from + length),
    ),
  )
  const [table] = neighbours.filter(
    ({ steps }) => steps.length === depth + 1 && steps[depth]?.includes(name.split('.')[0] ?? ''),
  )
  const known =
    mistake ??
    (table && phrase('misplacedKey', key, written(table, 0, depth + 1))) ??
    (homes.length ? phrase('misplacedKey', key, anyOf(distinct(homes))) : undefined)
  if (known) return { ...worded({ message: known }), origin }
  const suggestions = nearest(
    name,
    neighbours.map((address) => written(address, depth, depth + length)),
  )
  if (!all && !suggestions.length) return undefined
  return {
    ...worded({ message: phrase('unknownKey', key) }),
    origin,
    ...(suggestions.length && { suggestions }),
  }
}

/**
 * With `all`, every key that is not read; otherwise only likely mistakes. Commands that were not
 * entered are compiled only if there is a stray without them, and lazy ones only if it is still there.
 */
export function keyWarnings(layer: Layer, scanned: Scanned, all: boolean): ReadonlyArray<Warning> {
  if (layer._tag !== 'Config') return NONE
  const keysIn = (others: ReadonlyArray<Scope>): ReadonlyArray<Address> =>
    addressesRead([...scopesReached(scanned), ...others], 'Config')
  const strays = (real: ReadonlyArray<Address>): ReadonlyArray<Stray> =>
    straysIn(layer.datum, { path: NONE, datum: layer.datum }, real, 0).slice(0, MAX_STRAYS)
  const warnings = (real: ReadonlyArray<Address>): ReadonlyArray<Warning> =>
    filterMap(strays(real), (stray) => warningFor(stray, real, layer, all))
  if (!strays(keysIn(NONE)).length || !warnings(keysIn(visibleScopes(scanned))).length) return NONE
  return warnings(keysIn(wholeTree(scanned.top)))
}

export function asError({ origin, ...warning }: Warning): ParseError {
  const { key, file = '', line } = origin as Origin & { readonly _tag: 'Config' }
  return { _tag: 'InvalidFile', path: file, ...(line && { line }), key, ...warning, origin }
}
