/** What the variables and config give a leaf that was not typed. */
import { isObject, NONE, ownField, rightOf } from '../../prelude/index.js'
import type { Place } from '../../grammar/value/files.js'
import { decodeAny, type Value } from '../../grammar/value/value.js'
import { boolean } from '../../grammar/value/words.js'
import { isNeeded } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { Origin } from '../../grammar/parser/origin.js'
import type { Settings, Variable } from '../outcome/settings.js'
import type { Scope, Sources } from '../scope/scope.js'
import { spellingsOf } from '../scope/sources.js'

/** The way to a value in a config: keys, and places in arrays. */
export type DataPath = ReadonlyArray<string | number>

/** One config: a file's data, or `settings.config`. */
export interface Layer {
  readonly data: unknown
  readonly file?: string
  /** The folder that its relative paths are taken from, if that is not the working one. */
  readonly folder?: string
  readonly lineOf?: (path: DataPath) => number | undefined
  /** Where `data` has each scalar as it was written: the same, with the format's own types. */
  readonly typed?: () => unknown
}

/** All that can feed a leaf, apart from the command line. */
export interface Outside {
  readonly settings: Settings
  /** The strongest first. */
  readonly layers: ReadonlyArray<Layer>
}

/** A variable's text, or a config's data. */
export interface Fallback {
  readonly data: unknown
  readonly origin: Origin
  readonly layer?: Layer
  /** Where it lies in its layer, or which element of its variable it is. */
  readonly path: DataPath
  /** Whether `data` is one entry of an object, for a round of `keyValue`. */
  readonly isEntry?: boolean
  /** Why the variable could not be looked up. */
  readonly denied?: string
}

export function variableIn(settings: Settings, name: string): Variable | undefined {
  if (settings.variable) return settings.variable(name)
  const text = settings.env?.[name]
  return typeof text === 'string' ? { text } : undefined
}

function fromVariable(name: string, settings: Settings): ReadonlyArray<Fallback> {
  const { text, denied, ...where } = variableIn(settings, name) ?? { text: '' }
  return text || denied
    ? [
        {
          data: text,
          origin: { _tag: 'Env', name, ...where },
          path: NONE,
          ...(denied && { denied }),
        },
      ]
    : NONE
}

export function isSet(data: unknown): boolean {
  return data !== undefined && data !== null
}

/** For each step of a dotted key, the ways to write it. */
export function stepsOf(
  key: string,
  { derivedKey }: Sources,
): ReadonlyArray<ReadonlyArray<string>> {
  return key.split('.').map((step) => (key === derivedKey ? spellingsOf(step) : [step]))
}

/** A key is looked up whole, and then step by step. */
function fromLayer(key: string, sources: Sources, layer: Layer): ReadonlyArray<Fallback> {
  const { data: whole, file } = layer
  type Found = Pick<Fallback, 'data' | 'path'>
  const below = (
    found: ReadonlyArray<Found>,
    spellings: ReadonlyArray<string>,
  ): ReadonlyArray<Found> =>
    found
      .flatMap(({ data, path }) =>
        spellings.map((step) => ({ data: ownField(data, step), path: [...path, step] })),
      )
      .filter(({ data }) => isSet(data))
  const top = [{ data: whole, path: NONE }]
  const found = below(top, [key])[0] ?? stepsOf(key, sources).reduce(below, top)[0]
  return found
    ? [
        {
          ...found,
          layer,
          origin: { _tag: 'Config', key: found.path.join('.'), ...(file && { file }) },
        },
      ]
    : NONE
}

/** Everything outside the line that offers the leaf a value, the strongest first. */
export function fallbacksOf(
  leaf: Leaf,
  scope: Scope,
  { settings, layers }: Outside,
): ReadonlyArray<Fallback> {
  const sources = scope.sources.get(leaf)
  if (!sources) return NONE
  return [
    ...sources.variables.flatMap((name) => fromVariable(name, settings)),
    ...layers.flatMap((layer) => sources.keys.flatMap((key) => fromLayer(key, sources, layer))),
  ]
}

/** A `flagAs` that its variable or key turns off is absent. */
export function unlessOff(leaf: Leaf, found: Fallback | undefined): Fallback | undefined {
  const isSwitch = leaf._tag === 'Option' && !leaf.max && isNeeded(leaf)
  return found && isSwitch && rightOf(decodeAny(boolean(), found.data)) === false
    ? undefined
    : found
}

/** The origin with its line, which is worked out only when something points at it. */
export function originOf({ origin, layer, path }: Fallback): Origin {
  const line = layer?.lineOf?.(path)
  return line && origin._tag === 'Config' ? { ...origin, line } : origin
}

/** Where the paths in a fallback are looked up. */
export function placeOf({ layer }: Fallback, settings: Settings): Place {
  return layer?.folder ? { ...settings, cwd: layer.folder } : settings
}

/** Whether a value takes an array or object as it is, rather than word by word. */
function takesStructure({ form }: Value<unknown>): boolean {
  return form?.item ? takesStructure(form.item) : form?.kind === 'json' || form?.kind === 'schema'
}

/** The data to decode. YAML's `1.10` is text for most values, but a number inside a `json()`. */
export function dataFor(type: Value<unknown>, { data, layer, path, isEntry }: Fallback): unknown {
  if (!layer?.typed || !isObject(data) || !takesStructure(type)) return data
  const typed = path.reduce(ownField, layer.typed())
  return isEntry ? { [String(path.at(-1))]: typed } : typed
}
