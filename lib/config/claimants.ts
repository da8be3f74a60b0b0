/**
 * Which commands are asked whether they read a key. Building a lazy command may cost much, so the
 * circle widens only while a key is in doubt: from the commands entered and those that a section of the
 * file names, to all that need no building, and then to some that do.
 */
import {
  attempt,
  breadthFirst,
  distinct,
  filterMap,
  groupBy,
  memoise,
  NONE,
  rightOf,
} from '../prelude/index.js'
import type { Datum } from '../grammar/value/datum.js'
import { isLazy } from '../grammar/parser/leaf.js'
import type { CommandNode } from '../grammar/parser/node.js'
import type { Warning } from '../parse/outcome/errors.js'
import { enter } from '../parse/scope/compile.js'
import { lineageOf, pathOf, type Scope } from '../parse/scope/scope.js'
import { namingInside } from '../parse/scope/sources.js'
import { isTooMuch, scopesFrom } from '../parse/scope/tree.js'
import { type Scanned, scopesReached } from '../parse/scan/scanned.js'
import { addressesRead } from '../parse/source/addresses.js'
import { anySpelling, gathered, type Key } from '../parse/source/keys.js'

/** How many lazy commands a run builds, by default, to clear the keys that no section accounts for. */
const MAX_BUILDS = 50

/** What is wrong with the files, were these all the keys that are read. */
export interface Verdict {
  readonly warnings: ReadonlyArray<Warning>
  readonly hasStrays: boolean
  /** Whether `unknownKeys` asks for every stray, which may take every command. */
  readonly mustBeSure: boolean
}

type Way = readonly [parent: Scope, command: CommandNode]

/** What a command throws must not stop a run that does not enter it. */
function tryEntering([parent, command]: Way): Scope | undefined {
  return rightOf(attempt(() => enter(parent, command)))
}

function waysFrom(scope: Scope): ReadonlyArray<Way> {
  return scope.commands.filter((each) => !scope.path.includes(each)).map((each) => [scope, each])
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

/** The warnings that are left once enough commands have been asked. */
export function judged(
  scanned: Scanned,
  tables: ReadonlyArray<Datum>,
  judge: (keys: ReadonlyArray<Key>) => Verdict,
): ReadonlyArray<Warning> {
  const entered = scopesReached(scanned)
  const first = judge(addressesRead(entered, 'Config'))
  if (!first.hasStrays) return NONE

  const sectionsIn = memoise((scope: Scope) =>
    waysFrom(scope).map((way) => {
      const key = sectionOf(way)
      const isNamed = tables.some((table) => gathered(table, key))
      const isWorthIt = isNamed && (first.warnings.length > 0 || !isLazy(way[1]))
      const inside = isWorthIt ? tryEntering(way) : undefined
      const mayHaveKeys = isNamed || namingInside(...way).key !== undefined
      return { key, inside, isUnopened: !inside && isLazy(way[1]) && mayHaveKeys }
    }),
  )
  const named = breadthFirst(scanned.top, (scope) =>
    filterMap(sectionsIn(scope), ({ inside }) => inside),
  )
  // A section that was not looked into may hold anything, and a key may be a slip for it.
  const unopened = named.flatMap(sectionsIn).filter(({ isUnopened }) => isUnopened)
  const verdictOn = (scopes: ReadonlyArray<Scope>): Verdict =>
    judge([...addressesRead(scopes, 'Config'), ...unopened.map(({ key }) => key)])

  const widened = (known: ReadonlyArray<Scope>, built: number): ReadonlyArray<Warning> => {
    const { warnings, mustBeSure } = verdictOn(known)
    const allowed =
      mustBeSure && !isTooMuch(known) ? Math.max(MAX_BUILDS, built) : MAX_BUILDS - built
    if (!warnings.length || allowed <= 0) return warnings
    const asked = groupBy(known, ({ parent }) => [parent])
    const isNew = ([parent, command]: Way): boolean =>
      isLazy(command) && !asked.get(parent)?.some(({ path }) => path.at(-1) === command)
    const ways = known.flatMap(waysFrom).filter(isNew).slice(0, allowed)
    const more = filterMap(ways, tryEntering).flatMap(readyFrom)
    return more.length ? widened([...known, ...more], built + ways.length) : warnings
  }
  const near = distinct([...entered.flatMap(lineageOf), ...named])
  if (!verdictOn(near).hasStrays) return NONE
  return widened(distinct([...near, ...near.flatMap(readyFrom)]), 0)
}
