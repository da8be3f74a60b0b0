/** Finds the keys of a config file that no command reads. */
import { distinct, groupBy, isRecord, NONE, ownField } from '../prelude/index.js'
import { type Phrase, phrase, worded } from '../words/phrase.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { ParseError, Warning } from '../parse/outcome/errors.js'
import type { Scope } from '../parse/scope/scope.js'
import { wholeTree } from '../parse/scope/tree.js'
import { type Scanned, scopesReached } from '../parse/scan/scanned.js'
import { isSet, type Layer, originOf, stepsOf } from '../parse/source/fallback.js'
import { nearest } from '../parse/diagnose/nearest.js'
import { visibleScopes } from '../parse/diagnose/suggest.js'

/** The steps of a real key that are still to be taken, each with its spellings. */
type Steps = ReadonlyArray<ReadonlyArray<string>>

interface Stray {
  readonly path: ReadonlyArray<string>
  readonly message: Phrase
  /** For an unknown key, the real ones in its section. */
  readonly neighbours?: ReadonlyArray<string>
}

/** A file with more strays than this is not meant for this program alone. */
const MAX_STRAYS = 1000

function keysReadIn(scopes: ReadonlyArray<Scope>): ReadonlyArray<Steps> {
  const sources = distinct(scopes.flatMap((scope) => [...scope.sources.values()]))
  return sources.flatMap((each) =>
    each.keys.flatMap((key) => [stepsOf(key, each), ...(key.includes('.') ? [[[key]]] : [])]),
  )
}

function straysIn(
  section: Readonly<Record<string, unknown>>,
  real: ReadonlyArray<Steps>,
  above: ReadonlyArray<string>,
): ReadonlyArray<Stray> {
  const byStep = groupBy(real, ([first]) => first!)
  const neighbours = distinct(real.map(([first]) => first![0]!))
  return Object.entries(section).flatMap(([step, data]): ReadonlyArray<Stray> => {
    const path = [...above, step]
    const key = path.join('.')
    const matching = byStep.get(step)
    if (!matching)
      return step === '$schema' ? NONE : [{ path, message: phrase('unknownKey', key), neighbours }]
    const ends = matching.filter(({ length }) => length === 1)
    const winners = ends.map(([spellings]) =>
      spellings!.find((each) => isSet(ownField(section, each))),
    )
    if (!isSet(data) || winners.includes(step)) return NONE
    const [winner] = winners
    if (winner)
      return [
        {
          path,
          message: phrase('respeltKey', key, winner),
        },
      ]
    if (isRecord(data))
      return straysIn(
        data,
        matching.map((steps) => steps.slice(1)),
        path,
      )
    return [{ path, message: phrase('notSection', key) }]
  })
}

/**
 * With `all`, every key that is not read; otherwise only likely mistakes. Commands that were not
 * entered are compiled only if there is a stray without them, and lazy ones only if it is still there.
 */
export function keyWarnings(layer: Layer, scanned: Scanned, all: boolean): ReadonlyArray<Warning> {
  const strays = (scopes: ReadonlyArray<Scope>): ReadonlyArray<Stray> =>
    straysIn(layer.data as Record<string, unknown>, keysReadIn(scopes), NONE).slice(0, MAX_STRAYS)
  const warnings = (scopes: ReadonlyArray<Scope>): ReadonlyArray<Warning> =>
    strays(scopes).flatMap(({ path, message, neighbours }) => {
      const suggestions = nearest(path.at(-1)!, neighbours ?? NONE)
      if (!all && neighbours && !suggestions.length) return []
      const origin = originOf({
        data: undefined,
        path,
        layer,
        origin: { _tag: 'Config', key: path.join('.'), file: layer.file! },
      })
      return [{ ...worded({ message }), origin, ...(suggestions.length && { suggestions }) }]
    })
  const entered = scopesReached(scanned)
  if (!strays(entered).length || !warnings([...entered, ...visibleScopes(scanned)]).length)
    return []
  return warnings([...entered, ...wholeTree(scanned.top)])
}

export function asError({ origin, ...warning }: Warning): ParseError {
  const { key, file = '', line } = origin as Origin & { readonly _tag: 'Config' }
  return { _tag: 'InvalidFile', path: file, ...(line && { line }), key, ...warning, origin }
}
