/** What the variables and config give a leaf that was not typed. */
import type { Either } from 'fp-ts/lib/Either.js'
import { concatMap, NONE } from '../loops.js'
import {
  boolean,
  decodeAny,
  isObject,
  posix,
  type Refusal,
  right,
  splitAs,
} from '../value/index.js'
import { isOfKind, isPlural, type Leaf, type Origin } from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import type { Scope } from '../scope/index.js'

/** One config: a file's data, or `settings.config`. */
export interface Layer {
  readonly data: unknown
  readonly file?: string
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
}

function own(data: unknown, key: string): unknown {
  return isObject(data) && Object.hasOwn(data, key) ? data[key] : undefined
}

function fromVariable(name: string, { env }: Settings): ReadonlyArray<Fallback> {
  const data = env?.[name]
  return data && typeof data === 'string' ? [{ data, origin: { _tag: 'Env', name } }] : NONE
}

function fromLayer(key: string, { data: whole, file }: Layer): ReadonlyArray<Fallback> {
  const data = own(whole, key) ?? key.split('.').reduce(own, whole)
  return data === undefined || data === null
    ? NONE
    : [{ data, origin: { _tag: 'Config', key, ...(file && { file }) } }]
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
    ...concatMap(sources.variables, (name) => fromVariable(name, settings)),
    ...concatMap(layers, (layer) => concatMap(sources.keys, (key) => fromLayer(key, layer))),
  ]
}

/** A `flagAs` that its variable or key turns off is absent. */
export function unlessOff(leaf: Leaf, found: Fallback | undefined): Fallback | undefined {
  const on = found && isOfKind(leaf, 'constant') && decodeAny(boolean(), found.data)
  return on && on._tag === 'Right' && !on.right ? undefined : found
}

/** One fallback for each round of a repeat, if the strongest holds a series of them. */
export function seriesOf(
  leaf: Leaf,
  [found]: ReadonlyArray<Fallback>,
): ReadonlyArray<Fallback | undefined> | undefined {
  if (found?.origin._tag !== 'Config' || !Array.isArray(found.data)) return undefined
  const { data, origin } = found
  if (isPlural(leaf) && data.length && !Array.isArray(data[0])) return undefined
  return data.map((item: unknown, nth) =>
    item === undefined || item === null
      ? undefined
      : { data: item, origin: { ...origin, key: `${origin.key}[${nth}]` } },
  )
}

/** The values of a list: a variable holds them as a shell would write them; a config, as an array. */
export function itemsOf({ data, origin }: Fallback): Either<Refusal, ReadonlyArray<unknown>> {
  return origin._tag === 'Env' ? splitAs(data as string, posix) : right([data].flat())
}
