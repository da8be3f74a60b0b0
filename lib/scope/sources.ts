/** Which variables and config keys feed each leaf. */
import { concatMap, NONE } from '../loops.js'
import type { Leaf } from '../parser/index.js'

export interface Sources {
  readonly variables: ReadonlyArray<string>
  readonly keys: ReadonlyArray<string>
}

export function sourcesFor(
  leaves: ReadonlyArray<Leaf>,
  inherited: Iterable<readonly [Leaf, Sources]>,
): ReadonlyMap<Leaf, Sources> {
  const own = concatMap(leaves, (leaf): ReadonlyArray<readonly [Leaf, Sources]> => {
    const { env, config } = leaf.info
    return env || config
      ? [[leaf, { variables: env ? [env] : NONE, keys: config ? [config] : NONE }]]
      : NONE
  })
  return new Map([...own, ...inherited])
}
