/**
 * The commands that a line did not enter. Advice, masks and profiles depend on them, and must not
 * depend on which of them are lazy. So a run builds lazy commands to look inside, up to a bound.
 */
import { attempt, distinct, filterMap, memoise, NONE, rightOf } from '../../prelude/index.js'
import { isLazy } from '../../grammar/parser/leaf.js'
import type { CommandNode } from '../../grammar/parser/node.js'
import { enter } from '../scope/compile.js'
import { lineageOf, type Scope } from '../scope/scope.js'
import { scopesFrom, type Tree } from '../scope/tree.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'

/** How many lazy commands a run builds, beside those that it enters. */
export const MAX_BUILDS = 50

export type Way = readonly [parent: Scope, command: CommandNode]

/** What a command throws must not stop a run that does not enter it. */
export function tryEntering([parent, command]: Way): Scope | undefined {
  return rightOf(attempt(() => enter(parent, command)))
}

export function waysFrom(scope: Scope): ReadonlyArray<Way> {
  return scope.commands.filter((each) => !scope.path.includes(each)).map((each) => [scope, each])
}

export function lazyWaysFrom(scope: Scope): ReadonlyArray<Way> {
  return waysFrom(scope).filter(([, command]) => isLazy(command))
}

/** The scope, and all below it that need no building. */
export function readyFrom(scope: Scope): ReadonlyArray<Scope> {
  return scopesFrom(scope, (command) => !isLazy(command))
}

/** The scopes that are known, with those of the line first. */
export interface Program extends Tree {
  /** Whether a command's scope is among them. */
  readonly isOpen: (command: CommandNode) => boolean
}

/** The program, as far as the commands entered and these other lazy ones show it. */
function programWith(scanned: Scanned, built: ReadonlyArray<CommandNode>): Program {
  const reached = scopesReached(scanned).flatMap(lineageOf)
  const open = new Set([...built, ...reached.flatMap(({ path }) => path)])
  const isOpen = (command: CommandNode): boolean => !isLazy(command) || open.has(command)
  const scopes = distinct([...reached, ...scopesFrom(scanned.top, isOpen)])
  return { scopes, isOpen, isWhole: scopes.every(({ commands }) => commands.every(isOpen)) }
}

const readyProgram = memoise((scanned: Scanned) => programWith(scanned, NONE))

/** Those of the `waiting` commands, and then of the lazy ones inside them, that can be built within the bound. */
function built(waiting: ReadonlyArray<Way>, left: number): ReadonlyArray<CommandNode> {
  const ways = waiting.slice(0, left)
  const entered = filterMap(ways, tryEntering)
  const below = entered.flatMap(readyFrom).flatMap(lazyWaysFrom)
  const commands = entered.map(({ path }) => path.at(-1)!)
  return ways.length ? [...commands, ...built(below, left - ways.length)] : NONE
}

export const programOf = memoise((scanned: Scanned): Program => {
  const ready = readyProgram(scanned)
  const waiting = ready.scopes.flatMap(lazyWaysFrom).filter(([, command]) => !ready.isOpen(command))
  return ready.isWhole ? ready : programWith(scanned, built(waiting, MAX_BUILDS))
})

/** What `ask` makes of the program. Lazy commands are built only if its answer without them is in doubt. */
export function askProgram<A>(
  scanned: Scanned,
  ask: (program: Program) => A,
  isInDoubt: (answer: A) => unknown,
): A {
  const ready = readyProgram(scanned)
  const first = ask(ready)
  return !ready.isWhole && isInDoubt(first) ? ask(programOf(scanned)) : first
}
