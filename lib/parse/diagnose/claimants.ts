/**
 * Which commands are asked whether they read a key. Building a lazy command may cost much, so the
 * circle widens only while a key is in doubt: from the commands entered, to those that a section of the
 * file names, and then to the whole program. No step asks whether a command is lazy.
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
import { bodyOf, isLeaf } from '../../grammar/parser/leaf.js'
import { annotationOf, type Node } from '../../grammar/parser/node.js'
import { fold } from '../../grammar/parser/shape.js'
import type { Warning } from '../outcome/errors.js'
import { lineageOf, pathOf, type Scope } from '../scope/scope.js'
import { namingInside } from '../scope/sources.js'
import { isTooMuch } from '../scope/tree.js'
import { childrenOf } from '../scope/validate.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'
import { addressesRead } from '../source/addresses.js'
import { anySpelling, type Key, lookUpWithFlatKeys } from '../source/keys.js'
import {
  lazyWaysFrom,
  MAX_BUILDS,
  programOf,
  readyFrom,
  tryEntering,
  type Way,
  waysFrom,
} from './program.js'

/** What is wrong with the files, were these all the keys that are read. */
export interface KeyFindings {
  readonly warnings: ReadonlyArray<Warning>
  readonly hasStrays: boolean
  /** Whether `unknownKeys` asks for every stray, which may take every command. */
  readonly mustBeSure: boolean
}

type Judge = (keys: ReadonlyArray<Key>) => KeyFindings

const namesKeys: (node: Node) => boolean = fold((node: Node): boolean => {
  if (isLeaf(node)) return node._tag === 'Command' || !!node.info.config
  return !!annotationOf(node, 'Sources') || childrenOf(node).some(namesKeys)
})

/** Whether a command may read a key outside its own section. This builds it, but spares it its tables. */
function mayClaim([, command]: Way): boolean {
  return !!rightOf(attempt(() => namesKeys(bodyOf(command))))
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

/** The scopes that a section of the files names. A section that is not looked into may hold anything, and so is a key. */
function namedByFiles(
  top: Scope,
  tables: ReadonlyArray<Datum>,
  looksInside: boolean,
): { readonly scopes: ReadonlyArray<Scope>; readonly shut: ReadonlyArray<Key> } {
  const isMentioned = mentionTest(tables)
  const hasSection = (way: Way): boolean =>
    isMentioned(way[1].names[0]) &&
    tables.some((table) => lookUpWithFlatKeys(table, sectionOf(way)))
  const sectionsIn = memoise((scope: Scope) =>
    waysFrom(scope)
      .filter(hasSection)
      .map((way) => ({ way, inside: looksInside ? tryEntering(way) : undefined })),
  )
  const scopes = breadthFirst(top, (scope) => filterMap(sectionsIn(scope), ({ inside }) => inside))
  return {
    scopes,
    shut: filterMap(scopes.flatMap(sectionsIn), ({ way, inside }) => !inside && sectionOf(way)),
  }
}

/** The sections of these commands, as keys that may hold anything. */
function commandSections(ways: ReadonlyArray<Way>): ReadonlyArray<Key> {
  return ways.filter((way) => namingInside(...way).key).map(sectionOf)
}

/** For `unknownKeys`, builds the lazy commands beyond the bound, a batch at a time, until no warning is left. */
function afterBuilding(
  keys: ReadonlyArray<Key>,
  waiting: ReadonlyArray<Way>,
  judge: Judge,
  asked: ReadonlyArray<Scope> = NONE,
  built: number = MAX_BUILDS,
): ReadonlyArray<Warning> {
  const { warnings, mustBeSure } = judge([...keys, ...addressesRead(asked, 'Config')])
  const ways = waiting.slice(0, warnings.length && mustBeSure && !isTooMuch(asked) ? built : 0)
  if (!ways.length) return warnings
  const more = filterMap(ways.filter(mayClaim), tryEntering).flatMap(readyFrom)
  const left = [...waiting.slice(ways.length), ...more.flatMap(lazyWaysFrom)]
  return afterBuilding(keys, left, judge, [...asked, ...more], built + ways.length)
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
  const isMentioned = mentionTest(tables)
  // A key may also be a slip for the section of another command.
  const unnamed = near.flatMap(waysFrom).filter(([, command]) => !isMentioned(command.names[0]))
  const nearKeys = [...addressesRead(near, 'Config'), ...shut]
  if (!judge([...nearKeys, ...commandSections(unnamed)]).warnings.length) return NONE

  const program = programOf(scanned)
  const known = distinct([...near, ...program.scopes])
  const open = new Set(known.flatMap(({ path }) => path))
  const waiting = known
    .flatMap(waysFrom)
    .filter(([, each]) => !open.has(each) && !program.isOpen(each))
  const closed = commandSections(waiting.filter((way) => near.includes(way[0])))
  return afterBuilding([...addressesRead(known, 'Config'), ...shut, ...closed], waiting, judge)
}
