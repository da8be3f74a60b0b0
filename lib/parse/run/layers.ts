/** Puts `settings.layers` into the stack, where they are read as files are. */
import {
  attempt,
  demand,
  E,
  type Either,
  filterMap,
  isLargerThan,
  isObject,
  isRecord,
  isUrl,
  iterate,
  memoise,
  messageIn,
  NONE,
  pipe,
  RA,
  range,
  sum,
} from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { type Datum, entriesIn, whyNotSettings } from '../../grammar/value/datum.js'
import { type Place, resolvePath } from '../../grammar/value/files.js'
import type { Origin } from '../../grammar/parser/origin.js'
import type { ParseError } from '../outcome/errors.js'
import type { Layer } from '../outcome/settings.js'
import { invalidFile, limitExceeded, MAX_FILE_NESTING, MAX_FILE_SIZE } from '../scan/text-file.js'
import { type Prepared, withConfig } from '../read/context.js'
import { checkKeys, type LayerToCheck } from '../diagnose/unknown-keys.js'

/** A datum with all its parts, and about how many characters it would have as a file. */
interface Snapshot {
  readonly datum: Datum
  /** NaN if it is nested too deep, as any cycle is. */
  readonly size: number
  /** The first part that is nested too deep, and its key. */
  readonly deep?: readonly [key: string, part: Snapshot] | undefined
}

/** Calls each getter once. An object that is in many places is looked at once for each depth. */
function snapshot(data: unknown): Snapshot {
  const knownAt = range(0, MAX_FILE_NESTING).map((depth) =>
    memoise((value: object) => container(value, depth)),
  )
  const measure = (datum: Datum, depth: number): Snapshot => {
    const { value } = datum
    if (!isObject(value) || value instanceof Date || isUrl(value) || ArrayBuffer.isView(value))
      return { datum, size: typeof value === 'string' ? value.length : 1 }
    return knownAt[depth]?.(value) ?? { datum, size: NaN }
  }
  const container = (value: object, depth: number): Snapshot => {
    const parts = entriesIn({ value }).map(
      ([key, part]) => [key, measure(part, depth + 1)] as const,
    )
    const size =
      sum(parts, ([key, part]) => key.length + part.size) +
      (Array.isArray(value) ? value.length : 0)
    return {
      datum: { value, entries: new Map(parts.map(([key, part]) => [key, part.datum])) },
      size,
      deep: parts.find(([, part]) => Number.isNaN(part.size)),
    }
  }
  return measure({ value: data ?? {} }, 0)
}

/** The dotted key at which the data comes back to an object above it, or else goes too deep. */
function keyTooDeep(top: Snapshot): string {
  const steps = iterate(top, ({ deep }) => deep?.[1])
  const values = steps.map(({ datum }) => datum.value)
  const again = values.findIndex((value, nth) => values.indexOf(value) < nth)
  return filterMap(steps.slice(0, again < 0 ? undefined : again), ({ deep }) => deep?.[0]).join('.')
}

function stackLayerOf(layer: Layer, place: Place): Either<ParseError, LayerToCheck> {
  const { name, folder, unknownKeys } = layer
  const origin: Origin = { _tag: 'Default' }
  const tooLarge = E.left(limitExceeded(phrase('fileTooLarge', name), origin))
  const checked = (data: unknown): Either<ParseError, LayerToCheck> => {
    const notSettings = whyNotSettings({ value: data })
    if (notSettings) return E.left(invalidFile(name, origin, notSettings))
    if (isLargerThan(data, MAX_FILE_SIZE, MAX_FILE_NESTING)) return tooLarge
    const whole = snapshot(data)
    const { datum, size } = whole
    if (whole.deep) {
      const reason = phrase(
        'partRefused',
        keyTooDeep(whole),
        phrase('holdsItself', MAX_FILE_NESTING),
      )
      return E.left(invalidFile(name, origin, reason))
    }
    if (size > MAX_FILE_SIZE) return tooLarge
    const where = folder && { folder: resolvePath(folder, place) }
    return E.right({ layer: { _tag: 'Config', file: name, datum, ...where }, unknownKeys })
  }
  return pipe(
    attempt(() => checked(layer.data)),
    E.getOrElse((error): Either<ParseError, LayerToCheck> =>
      E.left(invalidFile(name, origin, messageIn(error))),
    ),
  )
}

export function demandLayers(layers: unknown, caller: string): void {
  const isLayer = (each: unknown): boolean =>
    isRecord(each) && typeof each.name === 'string' && 'data' in each
  demand(Array.isArray(layers) && layers.every(isLayer), caller, 'an array of { name, data }')
}

export function withLayers(prepared: Prepared, layers: ReadonlyArray<Layer>): Prepared {
  demandLayers(layers, 'layers')
  const strongestFirst = layers.toReversed()
  const all = strongestFirst.map((layer) => stackLayerOf(layer, prepared.input.settings))
  const keys = checkKeys(RA.rights(all), prepared.scanned)
  return {
    ...withConfig(
      prepared,
      RA.rights(all).map(({ layer }) => layer),
    ),
    errors: [...prepared.errors, ...RA.lefts(all), ...keys.errors],
    lookups: strongestFirst.map(({ name }) => ({ path: name, found: true })),
    warnings: (marks) => [...(prepared.warnings?.(marks) ?? NONE), ...keys.warnings()],
  }
}
