/** The steps between scanning and reading. */
import type { Settings } from '../outcome/index.js'
import type { Scanned } from '../scan/index.js'
import { inputOf } from '../read/index.js'
import type { Prepared } from '../diagnose/index.js'
import { isConfig, isEnding } from './hooks.js'

export function withoutConfig(scanned: Scanned, settings: Settings): Prepared {
  return { scanned, input: inputOf(scanned, settings), errors: scanned.errors }
}

/** Loads the config files of the commands entered. */
export function withConfig(prepared: Prepared): Prepared {
  return prepared.scanned.deepest.hooks.find(isConfig)?.load(prepared) ?? prepared
}

/** A line for `completion` or `man` needs no config, so a broken one does not stop it. */
export function prepare(scanned: Scanned, settings: Settings): Prepared {
  const prepared = withoutConfig(scanned, settings)
  const { hooks, root, problems } = scanned.deepest
  return !hooks.length || isEnding(root) || problems.length ? prepared : withConfig(prepared)
}
