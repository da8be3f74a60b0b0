/** The steps between scanning and reading. */
import { filterMap, findMap } from '../../prelude/index.js'
import type { RunSettings, Settings } from '../outcome/settings.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'
import { addressesRead } from '../source/addresses.js'
import { inputOf, type Prepared } from '../read/context.js'
import { type ConfigHook, endingOf } from './hooks.js'
import { withLayers } from './layers.js'

export function withoutConfig(scanned: Scanned, settings: Settings): Prepared {
  return { scanned, input: inputOf(scanned, settings), errors: scanned.errors }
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
  return { ...prepared, errors, warnings: () => filterMap(notes, ({ warning }) => warning) }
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
