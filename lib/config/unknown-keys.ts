/** Finds the keys of a config file that no command reads. */
import {
  distinct,
  filterMap,
  groupBy,
  identity,
  isRecord,
  NONE,
  once,
  present,
} from '../prelude/index.js'
import { revealed } from '../words/blanks.js'
import { anyOf, type Phrase, phrase } from '../words/phrase.js'
import { type Datum, entriesIn, isSet } from '../grammar/value/datum.js'
import type { Origin } from '../grammar/parser/origin.js'
import { leavesOf } from '../grammar/parser/shape.js'
import { MASK, type Warning, warning } from '../parse/outcome/errors.js'
import type { ConfigLayer } from '../parse/outcome/settings.js'
import type { Scanned } from '../parse/scan/scanned.js'
import { addressesIn } from '../parse/source/addresses.js'
import { exactKey, type Key, lookUp, type Match, spells } from '../parse/source/keys.js'
import { nearest } from '../parse/diagnose/nearest.js'
import { unknownKeyWarnings, type Verdict } from './claimants.js'
import type { Opened } from './extends.js'
import { secretKeys } from './loading.js'
import { notTable } from './profiles.js'

interface Stray extends Match {
  /** How many steps of a real key lead to its section, and the real keys that go on from there. */
  readonly depth: number
  readonly neighbours: ReadonlyArray<Key>
  /** What is wrong, where the key itself is known. */
  readonly mistake?: Phrase
}

/** A file with more strays than this is not meant for this program alone. */
const MAX_STRAYS = 1000

function straysIn(
  root: Datum,
  section: Match,
  neighbours: ReadonlyArray<Key>,
  depth: number,
): ReadonlyArray<Stray> {
  const byStep = groupBy(neighbours, ({ steps }) => steps[depth] ?? NONE)
  return entriesIn(section.datum).flatMap(([name, datum]): ReadonlyArray<Stray> => {
    const stray = { path: [...section.path, name], datum, depth, neighbours }
    const [first = '', ...more] = name.split('.')
    const matching = byStep.get(first)?.filter((real) => spells(name, real, depth))
    if (!matching?.length) return name === '$schema' ? NONE : [stray]
    const [key, below] = [stray.path.join('.'), depth + 1 + more.length]
    if (matching.some(({ steps }) => steps.length < below)) return NONE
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
function written({ steps }: Key, from: number, to: number): string {
  return steps
    .slice(from, to)
    .map(([spelling]) => spelling)
    .join('.')
}

/** The warning for a stray, if it is a likely mistake or `all` are wanted. */
function warningFor(
  stray: Stray,
  real: ReadonlyArray<Key>,
  { file, profile }: ConfigLayer,
  all: boolean,
  secrets: () => ReadonlyArray<string>,
): Warning | undefined {
  const { path, datum, depth, neighbours, mistake } = stray
  const name = path.at(-1) ?? ''
  // In a damaged file, a secret's value may have become part of its key.
  const secret = /[^\w.-]/.test(name) && secrets().find((each) => name.includes(each))
  const shown = secret ? name.slice(0, name.indexOf(secret) + secret.length) + MASK : revealed(name)
  const key = [...(profile ? [profile.key] : NONE), ...path.slice(0, -1), shown].join('.')
  const { length } = name.split('.')
  const origin: Origin = { _tag: 'Config', key, ...present({ file, line: datum.line }) }
  const homes = real.flatMap((address) =>
    filterMap(
      address.steps,
      (_, from) =>
        spells(name, { ...address, isOpen: false }, from) && written(address, 0, from + length),
    ),
  )
  const [table] = neighbours.filter(
    ({ steps }) => steps.length === depth + 1 && steps[depth]?.includes(name.split('.')[0] ?? ''),
  )
  const known =
    mistake ??
    (table && phrase('misplacedKey', key, written(table, 0, depth + 1))) ??
    (homes.length ? phrase('misplacedKey', key, anyOf(distinct(homes))) : undefined)
  if (name === 'extends' && path.length === 1 && !known)
    return warning(phrase('notExtended', key), origin)
  if (known) return warning(known, origin)
  const suggestions = nearest(
    name,
    neighbours.map((address) => written(address, depth, depth + length)),
  )
  if (!all && !suggestions.length) return undefined
  return {
    ...warning(phrase('unknownKey', key), origin),
    ...(suggestions.length && { suggestions }),
  }
}

/** A profile cannot choose a profile, so the key of `chosenBy` does nothing there. */
function choosingKeys(
  { datum, file, profile }: ConfigLayer,
  { deepest }: Scanned,
): ReadonlyArray<Warning> {
  const keys = (profile ? leavesOf(profile.chosenBy) : NONE).flatMap(
    (leaf) => addressesIn(deepest).get(leaf) ?? NONE,
  )
  return filterMap(keys, (address) => {
    const found = address._tag === 'Config' && lookUp(datum, address)
    const key = `${profile?.key}.${address.name}`
    return (
      found &&
      warning(phrase('misplacedKey', key, address.name), {
        _tag: 'Config',
        key,
        ...present({ file, line: found.datum.line }),
      })
    )
  })
}

/** The keys of the files, and of all their profiles, that are not read: by default, only the likely mistakes. */
export function keyWarnings(
  files: ReadonlyArray<Opened>,
  scanned: Scanned,
): ReadonlyArray<Warning> {
  const secrets = once(() => secretKeys(scanned))
  const layers = files.flatMap(({ top, profiles, node }) => {
    const { unknownKeys, extends: bases, profiles: named } = node.annotation.options
    // These have been taken out of the file, but a key may be a slip for one.
    const reserved = filterMap([bases, named], (each) => each && exactKey(each.key))
    const all = filterMap([top, ...profiles.map(([, layer]) => layer)], identity)
    return all.map((layer) => ({
      layer,
      wantsAll: !!unknownKeys,
      reserved: layer.profile ? NONE : reserved,
    }))
  })
  const tables = layers.filter(({ layer }) => isRecord(layer.datum.value))
  const judge = (keys: ReadonlyArray<Key>): Verdict => {
    const strays = tables.flatMap(({ layer, wantsAll, reserved }) => {
      const real = [...keys, ...reserved]
      const own = straysIn(layer.datum, { path: NONE, datum: layer.datum }, real, 0).slice(
        0,
        MAX_STRAYS,
      )
      return own.map((stray) => ({
        wantsAll,
        said: warningFor(stray, real, layer, wantsAll, secrets),
      }))
    })
    const warnings = filterMap(strays, ({ said }) => said)
    return {
      warnings,
      hasStrays: strays.length > 0,
      mustBeSure: strays.some(({ wantsAll }) => wantsAll),
    }
  }
  return [
    ...(tables.length
      ? unknownKeyWarnings(
          scanned,
          tables.map(({ layer }) => layer.datum),
          judge,
        )
      : NONE),
    ...filterMap(layers, ({ layer }) => layer.profile && notTable(layer, layer.profile.key)),
    ...tables.flatMap(({ layer }) => choosingKeys(layer, scanned)),
  ]
}
