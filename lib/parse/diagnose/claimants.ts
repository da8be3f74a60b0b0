/**
 * Which commands are asked whether they read a key. Building a lazy command may cost much, so the
 * circle widens only while a key is in doubt: from the commands entered and those that a section of the
 * file names, to all that need no building, and then to some that do.
 */
import {
  attempt,
  breadthFirst,
  depthFirst,
  distinct,
  filterMap,
  identity,
  isRecord,
  memoise,
  NONE,
  rightOf,
} from '../../prelude/index.js'
import { type Datum, entriesIn } from '../../grammar/value/datum.js'
import { bodyOf, isLazy, isLeaf } from '../../grammar/parser/leaf.js'
import { annotationOf, type CommandNode, type Node } from '../../grammar/parser/node.js'
import { fold } from '../../grammar/parser/shape.js'
import type { Warning } from '../outcome/errors.js'
import { enter } from '../scope/compile.js'
import { lineageOf, pathOf, type Scope } from '../scope/scope.js'
import { namingInside } from '../scope/sources.js'
import { isTooMuch, scopesFrom, type Tree } from '../scope/tree.js'
import { childrenOf } from '../scope/validate.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'
import { addressesRead } from '../source/addresses.js'
import { anySpelling, type Key, lookUpWithFlatKeys } from '../source/keys.js'

/** How many lazy commands a run builds, by default, to clear the keys that no section accounts for. */
const MAX_BUILDS = 50

/** What is wrong with the files, were these all the keys that are read. */
export interface KeyFindings {
  readonly warnings: ReadonlyArray<Warning>
  readonly hasStrays: boolean
  /** Whether `unknownKeys` asks for every stray, which may take every command. */
  readonly mustBeSure: boolean
}

type Judge = (keys: ReadonlyArray<Key>) => KeyFindings

type Way = readonly [parent: Scope, command: CommandNode]

/** What a command throws must not stop a run that does not enter it. */
function tryEntering([parent, command]: Way): Scope | undefined {
  return rightOf(attempt(() => enter(parent, command)))
}

const namesKeys: (node: Node) => boolean = fold((node: Node): boolean => {
  if (isLeaf(node)) return node._tag === 'Command' || !!node.info.config
  return !!annotationOf(node, 'Sources') || childrenOf(node).some(namesKeys)
})

/** Whether a command may read a key outside its own section. This builds it, but spares it its tables. */
function mayClaim([, command]: Way): boolean {
  return !!rightOf(attempt(() => namesKeys(bodyOf(command))))
}

function waysFrom(scope: Scope): ReadonlyArray<Way> {
  return scope.commands.filter((each) => !scope.path.includes(each)).map((each) => [scope, each])
}

function lazyWaysFrom(scope: Scope): ReadonlyArray<Way> {
  return waysFrom(scope).filter(([, command]) => isLazy(command))
}

/** The scope, and all below it that need no building. */
function readyFrom(scope: Scope): ReadonlyArray<Scope> {
  return scopesFrom(scope, (command) => !isLazy(command))
}

/** The section that a command's path accounts for, with whatever it holds. */
function sectionOf([parent, command]: Way): Key {
  const name =
    namingInside(parent, command).key?.slice(0, -1) ??
    [...pathOf(parent), command.names[0]].join('.')
  return { ...anySpelling(name), isOpen: true }
}

/** Makes a quick test of whether each step of a dotted key is somewhere in the tables, in any spelling. */
function mentionTest(tables: ReadonlyArray<Datum>): (key: string) => boolean {
  const bare = (key: string): ReadonlyArray<string> =>
    key.toLowerCase().replace(/[-_]/g, '').split('.')
  const below = (table: Datum): ReadonlyArray<Datum> =>
    filterMap(entriesIn(table), ([, part]) => isRecord(part.value) && part)
  const all = depthFirst(tables, ({ value }) => value, identity, below)
  const steps = new Set(['', ...all.flatMap(entriesIn).flatMap(([key]) => bare(key))])
  return (key) => bare(key).every((step) => steps.has(step))
}

/** The keys that some commands read, and the lazy commands that have not been asked yet. */
interface Circle {
  readonly keys: ReadonlyArray<Key>
  readonly waiting: ReadonlyArray<Way>
}

/** The scopes that a section of the files names. A section that is not looked into may hold anything, and so is a key. */
function namedByFiles(
  top: Scope,
  tables: ReadonlyArray<Datum>,
  mayBuild: boolean,
): { readonly scopes: ReadonlyArray<Scope>; readonly shut: ReadonlyArray<Key> } {
  const isMentioned = mentionTest(tables)
  const hasSection = (way: Way): boolean =>
    isMentioned(way[1].names[0]) &&
    tables.some((table) => lookUpWithFlatKeys(table, sectionOf(way)))
  const sectionsIn = memoise((scope: Scope) =>
    waysFrom(scope)
      .filter(hasSection)
      .map((way) => ({ way, inside: mayBuild || !isLazy(way[1]) ? tryEntering(way) : undefined })),
  )
  const scopes = breadthFirst(top, (scope) => filterMap(sectionsIn(scope), ({ inside }) => inside))
  return {
    scopes,
    shut: filterMap(scopes.flatMap(sectionsIn), ({ way, inside }) => !inside && sectionOf(way)),
  }
}

/** Adds all that needs no building. A key may also be a slip for the section of a lazy command. */
function withReadyCommands(near: ReadonlyArray<Scope>, tables: ReadonlyArray<Datum>): Circle {
  const isMentioned = mentionTest(tables)
  const ready = distinct([...near, ...near.flatMap(readyFrom)])
  const isBuilt = ([parent, command]: Way): boolean =>
    near.some((each) => each.parent === parent && each.path.at(-1) === command)
  const unnamed = near
    .flatMap(lazyWaysFrom)
    .filter((way) => !isMentioned(way[1].names[0]) && namingInside(...way).key)
  return {
    keys: [...addressesRead(ready, 'Config'), ...unnamed.map(sectionOf)],
    waiting: ready.flatMap(lazyWaysFrom).filter((way) => !isBuilt(way)),
  }
}

/** Builds lazy commands, a batch at a time, until no warning is left or no more may be built. */
function afterBuilding(
  { keys, waiting }: Circle,
  judge: Judge,
  asked: ReadonlyArray<Scope> = NONE,
  built: number = 0,
): ReadonlyArray<Warning> {
  const { warnings, mustBeSure } = judge([...keys, ...addressesRead(asked, 'Config')])
  const allowed =
    mustBeSure && !isTooMuch(asked) ? Math.max(MAX_BUILDS, built) : Math.max(0, MAX_BUILDS - built)
  const ways = waiting.slice(0, warnings.length ? allowed : 0)
  if (!ways.length) return warnings
  const more = filterMap(ways.filter(mayClaim), tryEntering).flatMap(readyFrom)
  const left = [...waiting.slice(ways.length), ...more.flatMap(lazyWaysFrom)]
  return afterBuilding({ keys, waiting: left }, judge, [...asked, ...more], built + ways.length)
}

/** The warnings that are left once enough commands have been asked. */
export function unknownKeyWarnings(
  scanned: Scanned,
  tables: ReadonlyArray<Datum>,
  judge: Judge,
): ReadonlyArray<Warning> {
  const entered = scopesReached(scanned)
  const first = judge(addressesRead(entered, 'Config'))
  if (!first.hasStrays) return NONE
  const { scopes, shut } = namedByFiles(scanned.top, tables, first.warnings.length > 0)
  const near = distinct([...entered.flatMap(lineageOf), ...scopes])
  if (!judge([...addressesRead(near, 'Config'), ...shut]).hasStrays) return NONE
  const { keys, waiting } = withReadyCommands(near, tables)
  return afterBuilding({ keys: [...keys, ...shut], waiting }, judge)
}

/** Some scopes, and those of the lazy commands that are `waiting`, until no more may be built. */
function withLazyCommands(known: Tree, waiting: ReadonlyArray<Way>, built: number): Tree {
  const ways = waiting.slice(0, MAX_BUILDS - built)
  if (!ways.length) return { ...known, isWhole: known.isWhole && !waiting.length }
  const entered = filterMap(ways, tryEntering)
  const more = entered.flatMap(readyFrom)
  return withLazyCommands(
    {
      scopes: [...known.scopes, ...more],
      isWhole: known.isWhole && entered.length === ways.length,
    },
    [...waiting.slice(ways.length), ...more.flatMap(lazyWaysFrom)],
    built + ways.length,
  )
}

/**
 * What `ask` makes of the program. It is first given the commands that need no building. Only if
 * that leaves a doubt is it asked again, with as many of the lazy ones as a run may build.
 */
export function askProgram<A>(
  scanned: Scanned,
  ask: (program: Tree) => A,
  isInDoubt: (answer: A) => unknown,
): A {
  const reached = scopesReached(scanned).flatMap(lineageOf)
  const scopes = distinct([...reached, scanned.top].flatMap(readyFrom))
  const entered = new Set(reached.flatMap(({ path }) => path))
  const waiting = scopes.flatMap(lazyWaysFrom).filter(([, command]) => !entered.has(command))
  const first = ask({ scopes, isWhole: !waiting.length })
  return waiting.length && isInDoubt(first)
    ? ask(withLazyCommands({ scopes, isWhole: true }, waiting, 0))
    : first
}
