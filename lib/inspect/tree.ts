import { concatMap, unfold } from '../loops.js'
import type { CommandNode } from '../parser/node.js'
import { enter } from '../run/compile.js'
import type { Scope } from '../run/scope.js'

/** Lazy commands can make an endless tree. No level is opened once this many have been seen. */
const MAX_SCOPES = 5000

/** `top` and every admitted command below it, each before its own commands. Lazy ones are forced. */
export const wholeTree = (
  top: Scope,
  admit: (command: CommandNode) => boolean = () => true,
): ReadonlyArray<Scope> => {
  const below = (scope: Scope): ReadonlyArray<Scope> =>
    scope.commands
      .filter((command) => admit(command) && !scope.path.includes(command))
      .map((command) => enter(scope, command))
  const levels = unfold({ scopes: [top] as ReadonlyArray<Scope>, seen: 1 }, ({ scopes, seen }) => {
    const next = seen < MAX_SCOPES ? concatMap(scopes, below) : []
    return next.length ? { scopes: next, seen: seen + next.length } : undefined
  })
  const from = (scope: Scope): ReadonlyArray<Scope> =>
    scope.path.length < levels.length ? [scope, ...concatMap(below(scope), from)] : [scope]
  return from(top)
}
