import { concatMap, distinct, iterate, unfold } from '../loops.js'
import type { CommandNode } from '../parser/index.js'
import { enter } from './compile.js'
import type { Scope } from './scope.js'

/** Lazy commands can make an endless tree. No level is opened once this many have been seen. */
const MAX_SCOPES = 5000

/** `top` and every admitted command below it, each before its own commands. Lazy ones are forced. */
export function wholeTree(
  top: Scope,
  admit: (command: CommandNode) => boolean = () => true,
): ReadonlyArray<Scope> {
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

/** `scope` and the scopes below it, breadth first. It enters each admitted command once a level. */
export function scopesFrom(
  scope: Scope,
  admit: (command: CommandNode) => boolean,
): ReadonlyArray<Scope> {
  return iterate<ReadonlyArray<Scope>>([scope], (level) => {
    const steps = concatMap(level, (parent) =>
      parent.commands.map((command) => ({ parent, command })),
    ).filter(({ parent, command }) => admit(command) && !parent.path.includes(command))
    const next = distinct(steps, (step) => step.command)
    return next.length ? next.map(({ parent, command }) => enter(parent, command)) : undefined
  }).flat()
}
