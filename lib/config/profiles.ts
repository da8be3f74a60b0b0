/** Tables of a config file that count only when they are chosen by name. */
import { distinct, filterMap, groupBy, isRecord, memoise, NONE } from '../prelude/index.js'
import { anyOf, phrase, worded } from '../words/phrase.js'
import { sectionsAbove } from '../words/spellings.js'
import { type Datum, entriesIn, isSet, type Keyed, tableDatum } from '../grammar/value/datum.js'
import { isFlag } from '../grammar/parser/leaf.js'
import { configOrigin } from '../grammar/parser/origin.js'
import { leavesOf } from '../grammar/parser/shape.js'
import { type Errors, notice, type Warning, warning } from '../parse/outcome/errors.js'
import type { ConfigLayer } from '../parse/outcome/settings.js'
import { namingInside } from '../parse/scope/sources.js'
import type { Scanned } from '../parse/scan/scanned.js'
import { keyError } from '../parse/scan/text-file.js'
import { addressesIn, addressesRead } from '../parse/source/addresses.js'
import {
  anySpelling,
  exactKey,
  type Key,
  lookUp,
  lookUpWithFlatKeys,
  spells,
  without,
} from '../parse/source/keys.js'
import { truthOf } from '../parse/source/stack.js'
import {
  type Context,
  contextsFrom,
  type Input,
  type Prepared,
  tokensOf,
  topContext,
} from '../parse/read/context.js'
import { atSupply, evidenceFor, invalid } from '../parse/read/evidence.js'
import { read } from '../parse/read/read.js'
import { type Mark, NO_OPERANDS } from '../parse/read/reading.js'
import { readStep, type Step, stepFor } from '../parse/read/trace.js'
import { nearest } from '../parse/diagnose/nearest.js'
import { type Program, programOf } from '../parse/diagnose/program.js'
import { keysOfRun } from './loading.js'
import type { ConfigFileNode } from './options.js'

/** One file, as its top level and a layer for each profile. */
export interface FileLayers {
  readonly top?: ConfigLayer
  readonly profiles: ReadonlyArray<readonly [name: string, layer: ConfigLayer]>
  readonly errors: Errors
}

/** The error for a layer that has to be a table, if it is none. A blank one is empty. */
function notTable({ datum, file }: ConfigLayer, key: string): Warning | false {
  const message =
    datum.fault ?? (isSet(datum) && !isRecord(datum.value) && phrase('notSection', key))
  return !!message && warning(message, configOrigin(key, file, datum.line))
}

/** The keys of every command, and the sections of the lazy ones that are beyond the bound. */
const knownKeys = memoise(({ scopes, isOpen }: Program): ReadonlyArray<Key> => {
  const sections = scopes.flatMap((scope) =>
    filterMap(scope.commands, (command) => !isOpen(command) && namingInside(scope, command).key),
  )
  return [
    ...addressesRead(scopes, 'Config'),
    ...sections.map((key) => ({ ...anySpelling(key.slice(0, -1)), takesTable: true })),
  ]
})

function isReadFrom(entry: Keyed, keys: ReadonlyArray<Key>): boolean {
  const table = tableDatum([entry])
  return keys.some((key) => {
    const found = lookUpWithFlatKeys(table, key)
    return found && (found.datum !== entry[1] || key.takesTable)
  })
}

/** Whether it is a section with a slip in it, as `db: { hots }` is for `db.host`, and would set nothing as a profile. */
function isMistypedSection([name, datum]: Keyed, keys: ReadonlyArray<Key>): boolean {
  const depth = name.split('.').length
  const inside = keys.flatMap((key) => (spells(name, key, 0) && key.steps[depth]) || NONE)
  return (
    inside.length > 0 &&
    !keys.some((key) => lookUpWithFlatKeys(datum, key)) &&
    entriesIn(datum).some(([key]) => nearest(key, inside).length)
  )
}

/** Whether the program reads something from a table of that name. It is then a section, and no profile. */
function isSection(entry: Keyed, input: Input): boolean {
  if (isReadFrom(entry, keysOfRun(input))) return true
  const keys = knownKeys(programOf(input.scanned))
  return isReadFrom(entry, keys) || isMistypedSection(entry, keys)
}

/** Each profile's name and data. A dot in `prod.port` leads to a key of `prod`, but a name such as `3.10` may have one too. */
function profilesIn(table: Datum, input: Input): ReadonlyArray<Keyed> {
  const isProfile = ([name, datum]: Keyed): boolean =>
    isRecord(datum.value) &&
    !sectionsAbove(name).some((above) => isSection([name.slice(above.length + 1), datum], input))
  const names = new Set(filterMap(entriesIn(table), (entry) => isProfile(entry) && entry[0]))
  const ownerOf = ([name]: Keyed): ReadonlyArray<string> => [
    [...sectionsAbove(name), name].findLast((each) => names.has(each)) ?? name.replace(/\..*/, ''),
  ]
  return [...groupBy(entriesIn(table), ownerOf)].map(([name, own]) => [
    name,
    lookUpWithFlatKeys(tableDatum(own), { ...exactKey(name), isOpen: true })?.datum ??
      tableDatum(NONE),
  ])
}

export function withProfilesApart(
  layer: ConfigLayer,
  node: ConfigFileNode,
  input: Input,
): FileLayers {
  const {
    options: { profiles },
    chosenBy,
  } = node.annotation
  const whole = { top: layer, profiles: NONE, errors: NONE }
  if (!profiles || !chosenBy) return whole
  const layersOf = (top: Datum, tables: ReadonlyArray<Keyed>): FileLayers => ({
    top: { ...layer, datum: top },
    profiles: tables.map(([name, datum]) => [
      name,
      {
        ...layer,
        datum,
        profile: { key: profiles.key ? `${profiles.key}.${name}` : name, chosenBy },
      },
    ]),
    errors: NONE,
  })
  if (!profiles.key) {
    const entries = entriesIn(layer.datum)
    const tables = new Set(
      entries.filter((entry) => isRecord(entry[1].value) && !isSection(entry, input)),
    )
    return layersOf(tableDatum(entries.filter((entry) => !tables.has(entry))), [...tables])
  }
  const key = { ...exactKey(profiles.key), isOpen: true }
  const table = lookUpWithFlatKeys(layer.datum, key)?.datum
  if (!table) return whole
  const wrong = notTable({ ...layer, datum: table }, key.name)
  if (!wrong) return layersOf(without(layer.datum, key), profilesIn(table, input))
  // `env: prod` may be the key of the very option that chooses.
  return keysOfRun(input).some(({ name }) => name === key.name)
    ? whole
    : { ...whole, errors: [keyError(wrong)] }
}

/** The name that `chosenBy` gives when no source gives it anything. */
function defaultName({ node, context }: Step): unknown {
  return read(node, { ...context, typed: () => undefined, supplies: () => NONE }, NO_OPERANDS).value
}

/** The layers of the profile that is chosen, in the order of their files. `prepared` has no profile yet. */
export function chosenProfile(
  node: ConfigFileNode,
  files: ReadonlyArray<FileLayers>,
  prepared: Prepared,
): {
  readonly layers: ReadonlyArray<ConfigLayer>
  readonly errors: Errors
  readonly notices?: ReadonlyArray<Warning>
} {
  const { chosenBy, options } = node.annotation
  const context = contextsFrom(topContext(prepared)).findLast(({ scope }) =>
    scope.labels.includes(node),
  )
  if (!chosenBy || !context) return { layers: NONE, errors: NONE }
  const step = stepFor(chosenBy, context) ?? { node: chosenBy, context, window: NO_OPERANDS }
  const { value, errors, next } = readStep(step)
  if (errors.length || value === undefined || value === null) return { layers: NONE, errors: NONE }
  if (typeof value !== 'string' && typeof value !== 'number') {
    const message =
      'chosenBy must give a string or undefined: use orUndefined, not optional or many'
    return { layers: NONE, errors: [{ _tag: 'InvalidGrammar', message }] }
  }
  const all = files.flatMap(({ profiles }) => profiles)
  const layers = filterMap(all, ([name, layer]) => name === String(value) && layer)
  const evidence = evidenceFor(chosenBy, context, { from: step.window.from, next }, 'value')
  const isDefault = (): boolean => evidence.origin._tag === 'Default' || defaultName(step) === value
  if (layers.length)
    return {
      layers,
      errors: filterMap(layers, (layer) => notTable(layer, layer.profile?.key ?? '')).map(keyError),
    }
  const names = distinct(all.map(([each]) => each))
  if (options.profiles?.optional) {
    const near = evidence.origin._tag === 'Argv' ? nearest(String(value), names) : NONE
    const message = phrase('noSuchProfile', phrase('quoted', String(value)))
    return {
      layers,
      errors: NONE,
      notices: near.length && !isDefault() ? [notice(message, evidence.origin, near)] : NONE,
    }
  }
  if (isDefault()) return { layers, errors: NONE }
  const read = filterMap(files, ({ top }) => top?.file)
  const hint = read.length
    ? phrase('addProfiles', anyOf(read), options.profiles?.key ?? '')
    : phrase('noConfigFound')
  const refusal = worded(
    names.length ? { expected: anyOf(names) } : { message: phrase('noProfiles'), hint },
  )
  return { layers, errors: [invalid(evidence, refusal, names)] }
}

/** A profile has to be a table. It cannot choose a profile, so the key of `chosenBy` does nothing there. */
export function mistakesInProfile(
  layer: ConfigLayer,
  { deepest }: Scanned,
  isChosen: boolean,
): ReadonlyArray<Warning> {
  const { datum, file, profile } = layer
  const wrong = notTable(layer, profile?.key ?? '')
  // For the chosen one, that is an error already.
  if (wrong || !profile) return wrong && !isChosen ? [wrong] : NONE
  const addresses = leavesOf(profile.chosenBy).flatMap(
    (leaf) => addressesIn(deepest).get(leaf) ?? NONE,
  )
  return filterMap(addresses, (address) => {
    const found = address._tag === 'Config' && lookUp(datum, address)
    const key = `${profile.key}.${address.name}`
    return (
      found &&
      warning(phrase('misplacedKey', key, address.name), configOrigin(key, file, found.datum.line))
    )
  })
}

/** A `.env` file beats the chosen profile, though whoever chose that may have forgotten the file. */
export function beatenProfiles(
  prepared: Prepared,
  marks: ReadonlyArray<Mark>,
): ReadonlyArray<Warning> {
  const used = filterMap(marks, (mark) => mark._tag === 'Used' && mark.supply)
  const fromFiles = new Set(
    filterMap(used, ({ layer, name }) => layer._tag === 'Env' && !!layer.file && name),
  )
  const noticesIn = (context: Context): ReadonlyArray<Warning> =>
    filterMap(leavesOf(context.scope.root), (leaf) => {
      const [winner, ...others] =
        leaf.info.merge || tokensOf(leaf, context).length ? NONE : context.supplies(leaf)
      const lost = others.find(({ layer }) => layer._tag === 'Config')
      if (winner?.layer._tag !== 'Env' || !winner.layer.file || !fromFiles.has(winner.name))
        return false
      if (lost?.layer._tag !== 'Config' || !lost.layer.profile) return false
      const differs = isFlag(leaf)
        ? truthOf(winner.datum) !== truthOf(lost.datum)
        : winner.datum.text !== atSupply(leaf, lost).value
      return differs && notice(phrase('beatsProfile', winner.name, lost.name), winner.origin)
    })
  const all = fromFiles.size ? contextsFrom(topContext(prepared)).flatMap(noticesIn) : NONE
  return distinct(all, ({ message }) => message)
}
