/** The steps between scanning and reading. */
import { equal, filterMap, findMap, lastIn } from '../../prelude/index.js'
import type { Origin } from '../../grammar/parser/origin.js'
import type { Warning } from '../outcome/errors.js'
import type { RunSettings, Settings } from '../outcome/settings.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'
import { addressesRead } from '../source/addresses.js'
import { type Supply, variableIn } from '../source/stack.js'
import {
  type Context,
  contextsToLast,
  inputOf,
  type Prepared,
  tokensOf,
  topContext,
} from '../read/context.js'
import type { Mark } from '../read/reading.js'
import { type ConfigHook, endingOf } from './hooks.js'
import { withLayers } from './layers.js'

export function withoutConfig(scanned: Scanned, settings: Settings): Prepared {
  return { scanned, input: inputOf(scanned, settings), errors: scanned.errors }
}

/** Whether a line of a `.env` file gave a value, or would have but that it is empty. */
function counts(origin: Origin, marks: ReadonlyArray<Mark>, prepared: Prepared): boolean {
  if (marks.some((mark) => mark._tag === 'Used' && equal(mark.supply.origin, origin))) return true
  const { layers, settings } = prepared.input
  const { name, file, line } = origin as Supply['origin'] & { readonly _tag: 'Env' }
  const layer = layers.find((each) => variableIn(settings, name, each))
  const datum = layer?.file === file && layer && variableIn(settings, name, layer)
  const lacksIt = (context: Context): boolean =>
    [...context.scope.sources].some(
      ([leaf, { variables }]) => variables.includes(name) && !tokensOf(leaf, context).length,
    )
  return (
    !!datum &&
    datum.text === '' &&
    datum.line === line &&
    lacksIt(lastIn(contextsToLast(topContext(prepared))))
  )
}

/** A `.env` file is shared, so only its lines for the variables of the commands entered count. */
function withEnvNotes(prepared: Prepared): Prepared {
  const all = prepared.input.layers.flatMap((layer) => (layer._tag === 'Env' && layer.notes) || [])
  if (!all.length) return prepared
  const read = new Set(
    addressesRead(scopesReached(prepared.scanned), 'Env').map(({ name }) => name),
  )
  const notes = all.filter(({ variable }) => variable === undefined || read.has(variable))
  const errors = [...prepared.errors, ...filterMap(notes, ({ error }) => error)]
  const warnings = (marks: ReadonlyArray<Mark>): ReadonlyArray<Warning> =>
    filterMap(notes, ({ warning }) => warning).filter(({ origin }) =>
      counts(origin, marks, prepared),
    )
  return { ...prepared, errors, warnings }
}

/** Loads the config files of the commands entered. `completion` and `man` need none, so a broken one does not stop them. */
export function prepare(scanned: Scanned, settings: RunSettings): Prepared {
  const { deepest } = scanned
  const bare = withoutConfig(scanned, settings)
  if (!deepest.configs.length && !deepest.isInChain && !settings.envLayers && !settings.layers)
    return bare
  if (endingOf(deepest) || deepest.problems.length) return bare
  const noted = withEnvNotes(bare)
  const prepared = settings.layers ? withLayers(noted, settings.layers) : noted
  const hook = findMap(scopesReached(scanned), ({ configs }) => configs[0]?.annotation)
  return (hook as ConfigHook | undefined)?.load(prepared) ?? prepared
}
