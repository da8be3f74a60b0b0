/** The steps between scanning and reading. */
import { concatMap } from '../loops.js'
import type { Settings } from '../outcome/index.js'
import { type Scanned, scopesReached } from '../scan/index.js'
import { inputOf, type Prepared } from '../read/index.js'
import { isConfig, isEnding } from './hooks.js'

export function withoutConfig(scanned: Scanned, settings: Settings): Prepared {
  return { scanned, input: inputOf(scanned, settings), errors: scanned.errors }
}

/** Loads the config files of the commands entered. `completion` and `man` need none, so a broken one does not stop them. */
export function prepare(scanned: Scanned, settings: Settings): Prepared {
  const prepared = withoutConfig(scanned, settings)
  const { hooks, isInChain, root, problems } = scanned.deepest
  if ((!hooks.length && !isInChain) || isEnding(root) || problems.length) return prepared
  return (
    concatMap(scopesReached(scanned), (scope) => scope.hooks)
      .find(isConfig)
      ?.load(prepared) ?? prepared
  )
}
