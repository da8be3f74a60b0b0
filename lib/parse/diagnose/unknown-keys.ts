/** Finds the keys of a config file, or of a layer, that no command reads. */
import {
  distinct,
  filterMap,
  groupBy,
  isRecord,
  lazyTable,
  memoise,
  NONE,
  once,
  present,
} from '../../prelude/index.js'
import { revealed } from '../../words/blanks.js'
import { MASK } from '../../words/mask.js'
import { anyOf, type Phrase, phrase } from '../../words/phrase.js'
import { type Datum, entriesIn, isSet } from '../../grammar/value/datum.js'
import type { Origin } from '../../grammar/parser/origin.js'
import { type Errors, type Warning, warning } from '../outcome/errors.js'
import type { ConfigLayer, Layer } from '../outcome/settings.js'
import type { Scanned } from '../scan/scanned.js'
import { keyError } from '../scan/text-file.js'
import { addressesIn } from '../source/addresses.js'
import { type Key, lookUp, type Match, spells } from '../source/keys.js'
import { type KeyFindings, unknownKeyWarnings } from './claimants.js'
import { nearest } from './nearest.js'
import { programOf } from './program.js'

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

const STYLES = [/_/, /-/, /[a-z][A-Z]/]

/** Some steps of a key, each spelt in the style of `like` where it has that spelling. */
function written({ steps }: Key, from: number, to: number, like: string = ''): string {
  const style = STYLES.find((mark) => mark.test(like))
  return steps
    .slice(from, to)
    .map((spellings) => spellings.find((each) => style?.test(each)) ?? spellings[0])
    .join('.')
}

/** Each place in the keys, under every spelling of its step. */
const placesIn = memoise((keys: ReadonlyArray<Key>) =>
  groupBy(
    keys.flatMap((key) => key.steps.map((_, from) => ({ key, from }))),
    ({ key, from }) => key.steps[from]!,
  ),
)

/** Where in the real keys a name would be right. Only a table would be right as a section. */
export function homesOf(
  name: string,
  real: ReadonlyArray<Key>,
  isTable: boolean,
): ReadonlyArray<string> {
  const steps = name.split('.')
  const homes = filterMap(
    placesIn(real).get(steps[0]!) ?? NONE,
    ({ key, from }) =>
      (isTable || key.isOpen || key.steps.length <= from + steps.length) &&
      spells(name, { ...key, isOpen: false }, from) &&
      written(key, 0, from + steps.length, name),
  )
  return distinct(homes)
}

const namesIn = memoise((_: ReadonlyArray<Key>) => lazyTable<ReadonlyArray<string>>())

/** The names that a name may be a slip for, among the keys that go on from its section. */
export function namesNear(
  name: string,
  neighbours: ReadonlyArray<Key>,
  depth: number,
): ReadonlyArray<string> {
  const [to, style] = [depth + name.split('.').length, STYLES.findIndex((mark) => mark.test(name))]
  const names = namesIn(neighbours)(`${depth} ${to} ${style}`, () =>
    neighbours.map((key) => written(key, depth, to, name)),
  )
  return nearest(name, names)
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
  const inFile = (place: string): string => (profile ? `${profile.key}.${place}` : place)
  const key = inFile([...path.slice(0, -1), shown].join('.'))
  const origin: Origin = { _tag: 'Config', key, ...present({ file, line: datum.line }) }
  const homes = homesOf(name, real, isRecord(datum.value))
  const table = placesIn(neighbours)
    .get(name.split('.')[0]!)
    ?.find((place) => place.from === depth && place.key.steps.length === depth + 1)?.key
  const known =
    mistake ??
    (table && phrase('misplacedKey', key, inFile(written(table, 0, depth + 1)))) ??
    (homes.length ? phrase('misplacedKey', key, anyOf(homes.map(inFile))) : undefined)
  if (name === 'extends' && path.length === 1 && !known)
    return warning(phrase('notExtended', key), origin)
  if (known) return warning(known, origin)
  const suggestions = namesNear(name, neighbours, depth)
  if (!all && !suggestions.length) return undefined
  return {
    ...warning(phrase('unknownKey', key), origin),
    ...(suggestions.length && { suggestions }),
  }
}

/** How the last step of each secret's key may be written, in any command. */
export function secretKeys(scanned: Scanned): ReadonlyArray<string> {
  const addresses = programOf(scanned).scopes.flatMap((scope) =>
    scope.secrets.flatMap((leaf) => addressesIn(scope).get(leaf) ?? NONE),
  )
  return distinct(
    addresses.flatMap(({ _tag, steps }) => (_tag === 'Config' && steps.at(-1)) || NONE),
  )
}

/** A layer whose keys are to be checked. */
export interface LayerToCheck {
  readonly layer: ConfigLayer
  readonly unknownKeys: Layer['unknownKeys']
  /** Keys that no option reads, but that it may have. */
  readonly reserved?: ReadonlyArray<Key>
  /** What else is wrong with its keys. */
  readonly mistakes?: (scanned: Scanned) => ReadonlyArray<Warning>
}

/** The keys that are not read: by default, only the likely mistakes. */
function keyWarnings(all: ReadonlyArray<LayerToCheck>, scanned: Scanned): ReadonlyArray<Warning> {
  const secrets = once(() => secretKeys(scanned))
  const tables = all.filter(({ layer }) => isRecord(layer.datum.value))
  const judge = (keys: ReadonlyArray<Key>): KeyFindings => {
    const strays = tables.flatMap(({ layer, unknownKeys, reserved = NONE }) => {
      const [real, wantsAll] = [[...keys, ...reserved], !!unknownKeys]
      return straysIn(layer.datum, { path: NONE, datum: layer.datum }, real, 0)
        .slice(0, MAX_STRAYS)
        .map((stray) => ({ wantsAll, said: warningFor(stray, real, layer, wantsAll, secrets) }))
    })
    return {
      warnings: filterMap(strays, ({ said }) => said),
      hasStrays: strays.length > 0,
      mustBeSure: strays.some(({ wantsAll }) => wantsAll),
    }
  }
  const data = tables.map(({ layer }) => layer.datum)
  return [
    ...(data.length ? unknownKeyWarnings(scanned, data, judge) : NONE),
    ...all.flatMap(({ mistakes }) => mistakes?.(scanned) ?? NONE),
  ]
}

/** What each layer's `unknownKeys` makes of its keys. The warnings are worked out only if they are asked for. */
export function checkKeys(
  all: ReadonlyArray<LayerToCheck>,
  scanned: Scanned,
): { readonly errors: Errors; readonly warnings: () => ReadonlyArray<Warning> } {
  const under = (...modes: ReadonlyArray<LayerToCheck['unknownKeys']>): ReadonlyArray<Warning> =>
    keyWarnings(
      all.filter(({ unknownKeys }) => modes.includes(unknownKeys)),
      scanned,
    )
  return { errors: under('error').map(keyError), warnings: () => under('warn', undefined) }
}
