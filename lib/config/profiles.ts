/** Tables of a config file that count only when they are chosen by name. */
import { distinct, filterMap, isRecord, NONE, present } from '../prelude/index.js'
import { anyOf, phrase, worded } from '../words/phrase.js'
import { entriesIn, isSet, tableDatum } from '../grammar/value/datum.js'
import { type Errors, type Warning, warning } from '../parse/outcome/errors.js'
import type { ConfigLayer } from '../parse/outcome/settings.js'
import { keyError } from '../parse/scan/text-file.js'
import { exactKey, lookUpWithFlatKeys, without } from '../parse/source/keys.js'
import { contextsFrom, type Input, type Prepared, topContext } from '../parse/read/context.js'
import { evidenceFor, NONE_TAKEN } from '../parse/read/evidence.js'
import { read } from '../parse/read/read.js'
import { NO_OPERANDS } from '../parse/read/reading.js'
import { invalid } from '../parse/read/refusal.js'
import { keysOfRun } from './loading.js'
import { type ConfigFileNode, partsOfConfig } from './options.js'

/** One file, as its top level and a layer for each profile. */
export interface Parted {
  readonly top?: ConfigLayer
  readonly profiles: ReadonlyArray<readonly [name: string, layer: ConfigLayer]>
  readonly errors: Errors
}

/** The error for a layer that has to be a table, if it is none. A blank one is empty. */
export function notTable({ datum, file }: ConfigLayer, key: string): Warning | false {
  const message =
    datum.fault ?? (isSet(datum) && !isRecord(datum.value) && phrase('notSection', key))
  return (
    !!message && warning(message, { _tag: 'Config', key, ...present({ file, line: datum.line }) })
  )
}

export function withProfilesApart(layer: ConfigLayer, node: ConfigFileNode, input: Input): Parted {
  const [{ profiles }, { chosenBy }] = [node.annotation.options, partsOfConfig(node)]
  const key = profiles && { ...exactKey(profiles.key), isOpen: true }
  const table = key && lookUpWithFlatKeys(layer.datum, key)?.datum
  if (!table || !chosenBy) return { top: layer, profiles: NONE, errors: NONE }
  const wrong = notTable({ ...layer, datum: table }, key.name)
  if (wrong) {
    // `env: prod` may be the key of the very option that chooses.
    const isRead = keysOfRun(input).some(({ name }) => name === key.name)
    return { top: layer, profiles: NONE, errors: isRead ? NONE : [keyError(wrong)] }
  }
  // A dot in `prod.port` leads to a key of the profile, but a table's own name may have one.
  const names = entriesIn(table).map(([name, { value }]) =>
    isRecord(value) ? name : name.replace(/\..*/, ''),
  )
  const layerFor = (name: string): ConfigLayer => ({
    ...layer,
    datum:
      lookUpWithFlatKeys(table, { ...exactKey(name), isOpen: true })?.datum ?? tableDatum(NONE),
    profile: { key: `${key.name}.${name}`, chosenBy },
  })
  return {
    top: { ...layer, datum: without(layer.datum, key) },
    profiles: distinct(names).map((name) => [name, layerFor(name)]),
    errors: NONE,
  }
}

/** The layers of the profile that is chosen, in the order of their files. `prepared` has no profile yet. */
export function chosenProfile(
  node: ConfigFileNode,
  files: ReadonlyArray<Parted>,
  prepared: Prepared,
): { readonly layers: ReadonlyArray<ConfigLayer>; readonly errors: Errors } {
  const { chosenBy } = partsOfConfig(node)
  const context = contextsFrom(topContext(prepared)).findLast(({ scope }) =>
    scope.labels.includes(node),
  )
  const name = chosenBy && context && read(chosenBy, context, NO_OPERANDS).value
  if (!chosenBy || !context || typeof name !== 'string') return { layers: NONE, errors: NONE }
  const all = files.flatMap(({ profiles }) => profiles)
  const layers = filterMap(all, ([each, layer]) => each === name && layer)
  const evidence = evidenceFor(chosenBy, context, NONE_TAKEN, 'value')
  if (layers.length || evidence.origin._tag === 'Default')
    return {
      layers,
      errors: filterMap(layers, (layer) => notTable(layer, layer.profile?.key ?? '')).map(keyError),
    }
  const names = distinct(all.map(([each]) => each))
  const refusal = worded(
    names.length ? { expected: anyOf(names) } : { message: phrase('noProfiles') },
  )
  return { layers, errors: [invalid(evidence, refusal, NONE, names)] }
}
