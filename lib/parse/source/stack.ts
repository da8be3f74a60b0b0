/** The stack of sources, and what it gives a leaf. */
import { filterMap, NONE, present, rightOf } from '../../prelude/index.js'
import { dataFor, type Datum } from '../../grammar/value/datum.js'
import type { Place } from '../../grammar/value/files.js'
import { decodeAny, openPartsOf } from '../../grammar/value/value.js'
import { boolean } from '../../grammar/value/words.js'
import { isCumulative, isNeeded, isPlural, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { Origin } from '../../grammar/parser/origin.js'
import { has } from '../../grammar/parser/shape.js'
import type { RunSettings, Settings, StackLayer } from '../outcome/settings.js'
import type { Address } from './addresses.js'
import { lookUpWithFlatKeys, type Match } from './keys.js'

/** What one layer holds for a leaf. */
export interface Supply {
  readonly datum: Datum
  readonly origin: Origin & { readonly _tag: StackLayer['_tag'] }
  readonly layer: StackLayer
  /** Its variable or key. An element has that of its whole series. */
  readonly name: string
  /** The layer's height in the stack: 1 for the weakest. */
  readonly rank: number
  /** Whether it is one element of a series already. */
  readonly isElement?: boolean
}

const REAL_VARIABLES: ReadonlyArray<StackLayer> = [{ _tag: 'Env' }]

/** What lies under the command line before any config is loaded, the strongest first. */
export function stackOf({ envLayers = NONE, config }: RunSettings): ReadonlyArray<StackLayer> {
  if (!config && !envLayers.length) return REAL_VARIABLES
  const given: ReadonlyArray<StackLayer> = config
    ? [{ _tag: 'Config', datum: { value: config } }]
    : NONE
  return [...REAL_VARIABLES, ...envLayers, ...given]
}

/** A variable has no types, but `true` and `false` mean there what they do in a config. */
export function variableDatum(text: string, line?: number): Datum {
  return { value: text === 'true' || (text !== 'false' && text), text, line }
}

/** A variable in one layer: by default, a real one. */
export function variableIn(
  settings: RunSettings,
  name: string,
  layer: StackLayer = { _tag: 'Env' },
): Datum | undefined {
  if (layer._tag === 'Config') return undefined
  if (layer.variables) return layer.variables.get(name)
  if (settings.variable) return settings.variable(name)
  const text = settings.env?.[name]
  return typeof text === 'string' ? variableDatum(text) : undefined
}

/** Yes or no, if it is a `boolean()` word. */
export function truthOf(datum: Datum): boolean | undefined {
  return rightOf(decodeAny(boolean(), dataFor(boolean(), datum)))
}

/** What a yes or a no stands for: the opposite under a `no-` name, and once or never for a `count`. */
function asMeant(leaf: Leaf, { alias }: Address, datum: Datum): Datum {
  const truth = alias?.negated || isCumulative(leaf) ? truthOf(datum) : undefined
  if (truth === undefined || datum.fault) return datum
  return { value: alias?.negated ? !truth : +truth, line: datum.line }
}

/** Everything in the stack that offers the leaf a value, the strongest first. */
export function suppliesOf(
  leaf: Leaf,
  addresses: ReadonlyArray<Address>,
  settings: Settings,
  layers: ReadonlyArray<StackLayer>,
): ReadonlyArray<Supply> {
  // An empty variable is unset, and hides that name in the `.env` files below it.
  const variable = (name: string, layer: StackLayer, nth: number): Match | false => {
    const datum = variableIn(settings, name, layer)
    const isEmptied = (above: StackLayer): boolean => variableIn(settings, name, above)?.text === ''
    return (
      !!datum &&
      datum.text !== '' &&
      !layers.slice(0, nth).some(isEmptied) && { path: [name], datum }
    )
  }
  return layers.flatMap((layer, nth) =>
    filterMap(addresses, (address) => {
      const profile = layer._tag === 'Config' ? layer.profile : undefined
      if (address._tag !== layer._tag || (profile && has(profile.chosenBy, leaf))) return undefined
      const match =
        layer._tag === 'Env'
          ? variable(address.name, layer, nth)
          : lookUpWithFlatKeys(layer.datum, address)
      if (!match) return undefined
      const name = (profile ? [profile.key, ...match.path] : match.path).join('.')
      const where = present({ file: layer.file, line: match.datum.line })
      const origin: Supply['origin'] =
        layer._tag === 'Env'
          ? { _tag: 'Env', name, ...where }
          : { _tag: 'Config', key: name, ...where }
      return {
        datum: asMeant(leaf, address, match.datum),
        origin,
        layer,
        name,
        rank: layers.length - nth,
      }
    }),
  )
}

/**
 * Whether the supply stands for the option's name alone, or for its absence. So it does for a
 * `flagAs`, and with a true or a false for a `bare` value whose type has no use for them.
 */
export function switchIn(leaf: Leaf, { datum }: Supply): boolean | undefined {
  if (leaf._tag !== 'Option' || leaf.min || isPlural(leaf) || !isNeeded(leaf) || datum.fault)
    return undefined
  if (!leaf.max) return truthOf(datum)
  if (typeof datum.value !== 'boolean') return undefined
  const type = valueFor(leaf, 0)
  const read =
    rightOf(type.decode(datum.text ?? String(datum.value))) ??
    rightOf(type.decode(String(datum.value)))
  const isChoice = !openPartsOf(type).length || type.choices?.includes(String(datum.value))
  return typeof read === 'boolean' || (read !== undefined && isChoice) ? undefined : datum.value
}

/** Where the paths in a supply are looked up. */
export function placeOf({ layer }: Supply, place: Place): Place {
  return layer._tag === 'Config' && layer.folder ? { ...place, cwd: layer.folder } : place
}
