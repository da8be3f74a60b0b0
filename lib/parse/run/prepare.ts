/** The steps between scanning and reading. */
import { findMap, NONE } from '../../prelude/index.js'
import type { Settings } from '../outcome/settings.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'
import { inputOf } from '../read/context.js'
import type { Prepared } from '../read/prepared.js'
import { type ConfigHook, endingOf } from './hooks.js'

export function withoutConfig(scanned: Scanned, settings: Settings): Prepared {
  return { scanned, input: inputOf(scanned, settings), errors: scanned.errors }
}

/** Loads the config files of the commands entered. `completion` and `man` need none, so a broken one does not stop them. */
export function prepare(scanned: Scanned, settings: Settings): Prepared {
  const { deepest } = scanned
  const bare = withoutConfig(scanned, settings)
  const { envErrors } = settings
  if (!deepest.configs.length && !deepest.isInChain && !envErrors) return bare
  if (endingOf(deepest) || deepest.problems.length) return bare
  const prepared = { ...bare, errors: bare.errors.concat(envErrors ?? NONE) }
  const hook = findMap(scopesReached(scanned), ({ configs }) => configs[0]?.annotation)
  return (hook as ConfigHook | undefined)?.load(prepared) ?? prepared
}
