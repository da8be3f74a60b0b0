import { breadthFirst, lazyTable, memoise } from '../../prelude/index.js'
import type { CommandNode } from '../../grammar/parser/node.js'
import { enter } from './compile.js'
import type { Scope } from './scope.js'

/** Lazy commands can make an endless tree. No level is opened once this many have been seen. */
export const MAX_SCOPES = 5000

type Admit = (command: CommandNode) => boolean

function admitted({ commands, path }: Scope, admit: Admit): ReadonlyArray<CommandNode> {
  return commands.filter((command) => admit(command) && !path.includes(command))
}

/** `top` and every admitted command below it, each before its own commands. Lazy ones are forced. */
export function wholeTree(top: Scope, admit: Admit = () => true): ReadonlyArray<Scope> {
  const below = (scope: Scope): ReadonlyArray<Scope> =>
    admitted(scope, admit).map((command) => enter(scope, command))
  const depth = breadthFirst(top, below, { most: MAX_SCOPES }).at(-1)?.path.length ?? 0
  const from = (scope: Scope): ReadonlyArray<Scope> =>
    scope.path.length < depth ? [scope, ...below(scope).flatMap(from)] : [scope]
  return from(top)
}

/** `top` and the scopes below it, breadth first. It enters each admitted command once a level. */
export function scopesFrom(top: Scope, admit: Admit): ReadonlyArray<Scope> {
  const entered = memoise((_: CommandNode) => lazyTable<Scope>())
  return breadthFirst(top, (parent) =>
    admitted(parent, admit).map((command) =>
      entered(command)(`${parent.path.length}`, () => enter(parent, command)),
    ),
  )
}
