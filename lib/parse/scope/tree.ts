import {
  breadthFirst,
  depthFirst,
  groupBy,
  identity,
  lazyTable,
  memoise,
  NONE,
  sum,
} from '../../prelude/index.js'
import type { CommandNode } from '../../grammar/parser/node.js'
import { enter } from './compile.js'
import type { Scope } from './scope.js'

/** Lazy commands can make an endless tree, so no tool visits more than this many commands and options. */
const MAX_TREE_SIZE = 100_000

/** What a scope costs beside its leaves, counted in leaves. */
const SCOPE_SIZE = 4

export function treeLimit(): string {
  return `the program has more than ${MAX_TREE_SIZE} options, where a command counts as ${SCOPE_SIZE}`
}

function sizeOf({ options }: Scope): number {
  return SCOPE_SIZE + options.length
}

export function isTooMuch(scopes: ReadonlyArray<Scope>): boolean {
  return sum(scopes, sizeOf) > MAX_TREE_SIZE
}

/** Some scopes, and whether the limit left none out. */
export interface Tree {
  readonly scopes: ReadonlyArray<Scope>
  readonly isWhole: boolean
}

/** `top` and what is `below` it, level by level, until they pass the limit. */
export function withinLimit(top: Scope, below: (scope: Scope) => ReadonlyArray<Scope>): Tree {
  const scopes = breadthFirst(top, below, { sizeOf, most: MAX_TREE_SIZE })
  return { scopes, isWhole: !isTooMuch(scopes) }
}

type Admit = (command: CommandNode) => boolean

function admitted({ commands, path }: Scope, admit: Admit): ReadonlyArray<CommandNode> {
  return commands.filter((command) => admit(command) && !path.includes(command))
}

/** `top` and every admitted command below it, each before its own commands. Lazy ones are forced. */
export function wholeTree(top: Scope, admit: Admit = () => true): Tree {
  const { scopes, isWhole } = withinLimit(top, (scope) =>
    admitted(scope, admit).map((command) => enter(scope, command)),
  )
  const byParent = groupBy(scopes, ({ parent }) => [parent])
  return {
    scopes: depthFirst([top], identity, identity, (scope) => byParent.get(scope) ?? NONE),
    isWhole,
  }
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
