/** Variables and config values that hold several things. */
import { E, type Either, indexBy, isRecord, pipe } from '../../prelude/index.js'
import { STORED } from '../../words/dialects.js'
import { splitAs } from '../../words/split.js'
import { pairsIn } from '../../grammar/value/compound.js'
import { type Refusal, refuse } from '../../grammar/value/value.js'
import { isPlural, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf, Parameter } from '../../grammar/parser/node.js'
import { dataFor, type Fallback, isSet } from './fallback.js'

function element(found: Fallback, step: string | number, data: unknown): Fallback {
  const { origin, path } = found
  const suffix = typeof step === 'number' ? `[${step}]` : `.${step}`
  return {
    ...found,
    data,
    path: [...path, step],
    origin: origin._tag === 'Config' ? { ...origin, key: origin.key + suffix } : origin,
  }
}

/** The entries of every layer's object, where a stronger layer wins key by key. */
function mergedEntries(fallbacks: ReadonlyArray<Fallback>): ReadonlyArray<Fallback> {
  const entries = fallbacks.toReversed().flatMap((found) =>
    Object.entries(isRecord(found.data) ? found.data : {})
      .filter(([, data]) => isSet(data))
      .map(([key, data]) => ({ ...element(found, key, { [key]: data }), isEntry: true })),
  )
  return [...indexBy(entries, ({ path }) => [path.at(-1)]).values()]
}

/** The parts of a variable that has an `envSeparator`, unless it is one of them already. */
function separated(
  { info }: Leaf,
  { data, origin, path, denied }: Fallback,
): ReadonlyArray<string> | undefined {
  return origin._tag === 'Env' && info.envSeparator && !path.length && !denied
    ? String(data).split(info.envSeparator)
    : undefined
}

/** One fallback for each round of a repeat, if the strongest holds a series of them. */
export function seriesOf(
  leaf: Leaf,
  fallbacks: ReadonlyArray<Fallback>,
): ReadonlyArray<Fallback | undefined> | undefined {
  const [found] = fallbacks
  if (!found || leaf._tag === 'Command') return undefined
  const { data } = found
  if (
    isRecord(data) &&
    !isPlural(leaf) &&
    valueFor(leaf, 0).form?.kind === 'keyValue' &&
    !found.isEntry
  )
    return mergedEntries(fallbacks)
  const isSeries =
    Array.isArray(data) && (!isPlural(leaf) || !data.length || Array.isArray(data[0]))
  const items: ReadonlyArray<unknown> | undefined = isSeries ? data : separated(leaf, found)
  return items?.map((item, nth) => (isSet(item) ? element(found, nth, item) : undefined))
}

/** The values of a list: a variable holds them as a shell would write them; a config, as an array. */
export function itemsOf(leaf: Parameter, found: Fallback): Either<Refusal, ReadonlyArray<unknown>> {
  const type = valueFor(leaf, 0)
  if (found.origin._tag !== 'Env')
    return E.right(pairsIn(type, found.data) ?? [dataFor(type, found)].flat())
  const parts = separated(leaf, found)
  return parts
    ? E.right(parts)
    : pipe(
        splitAs(String(found.data), STORED),
        E.orElseW(({ fault }) => refuse(fault)),
      )
}
