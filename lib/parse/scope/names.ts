/** Makes a scope's tables of options. */
import {
  distinct,
  groupBy,
  indexBy,
  isNonEmpty,
  type Loose,
  NONE,
  type NonEmpty,
} from '../../prelude/index.js'
import type { Kind } from '../../grammar/parser/kinds.js'
import { isExit, isShort } from '../../grammar/parser/leaf.js'
import { nodeOf, type OptionNode } from '../../grammar/parser/node.js'
import type { ProgramOptions } from '../../grammar/parser/options.js'
import { help, version } from '../../grammar/parser/primitives.js'
import { type Entry, entryOf } from './entry.js'
import type { OptionTables, Scope } from './scope.js'
import { isNegatable, negationsOf } from './sources.js'

type Options = ReadonlyArray<OptionNode>
type Entries = ReadonlyArray<Entry>

function namesOf({ meaning: { spelling }, names }: OptionNode): ReadonlyArray<string> {
  return spelling === 'name' || spelling === 'literal' ? names : NONE
}

function prefixesOf({ meaning, names }: OptionNode): ReadonlyArray<string> {
  return meaning.spelling === 'prefix' ? names : NONE
}

function letterOf(entry: Entry): ReadonlyArray<readonly [number, Entry]> {
  const { name, spelling } = entry
  return spelling === 'name' && name[0] === '-' && isShort(name)
    ? [[name.codePointAt(1)!, entry]]
    : NONE
}

function isFreeName({ name, spelling }: Entry): boolean {
  return spelling !== 'name' || name[0] !== '-' || (name[1] !== '-' && !isShort(name))
}

function tablesOf(all: Entries, prefixes: Entries): OptionTables {
  return {
    names: indexBy(all, ({ name }) => [name]),
    prefixes,
    hasFreeNames: prefixes.length > 0 || all.some(isFreeName),
    letters: Object.fromEntries(all.flatMap(letterOf)),
    rest: undefined,
    collector: undefined,
  }
}

/** The tables for `options`, on top of those that they inherit. `own` has the names that they declare. */
export function tablesFor(
  options: Options,
  { slots, sources }: Pick<Scope, 'slots' | 'sources'>,
  inherited: Entries,
): { readonly tables: OptionTables; readonly own: Entries } {
  const entry = (
    kind: Entry['kind'],
    name: string,
    leaves: NonEmpty<OptionNode>,
    negated = false,
  ): Entry => {
    const { meaning, takes, min, max } = leaves[0]
    const own = leaves.map((leaf) => slots.get(leaf)!)
    return entryOf(kind, {
      name,
      leaves,
      slots: own,
      spelling: meaning.spelling,
      takes,
      min,
      max,
      negated,
    })
  }
  const entries = (keysOf: typeof namesOf, negated = false): Entries =>
    [...groupBy(options, keysOf)].map(([name, sharers]) => entry('option', name, sharers, negated))
  const named = entries(namesOf)
  const isOrdinary = (leaf: OptionNode): boolean =>
    leaf.meaning.spelling === 'name' && !isNegatable(leaf, sources.get(leaf))
  if (!inherited.length && options.every(isOrdinary))
    return { tables: tablesOf(named, NONE), own: named }

  const nameless = (kind: Entry['kind'], of: Kind, name: string): Entry | undefined => {
    const leaves = options.filter((option) => option.kind === of)
    return isNonEmpty(leaves)
      ? entry(kind, name, leaves)
      : inherited.find((each) => each.kind === kind)
  }
  const ownPrefixes = entries(prefixesOf)
  const above = inherited.filter(({ kind, spelling }) => kind === 'option' && spelling !== 'prefix')
  const prefixes = distinct(
    ownPrefixes.concat(inherited.filter(({ spelling }) => spelling === 'prefix')),
    ({ name }) => name,
  )
  // Later ones win: a declared name beats a negation, and then a child beats its parent.
  const all = above.concat(
    entries((leaf) => negationsOf(leaf, sources.get(leaf)), true),
    above.filter(({ negated }) => !negated),
    named,
  )
  const tables = {
    ...tablesOf(
      all,
      prefixes.toSorted((a, b) => b.name.length - a.name.length),
    ),
    rest: nameless('rest', 'rest', '--'),
    collector: nameless('collected', 'unknownOptions', '-'),
  }
  return { tables, own: named.concat(ownPrefixes) }
}

/** `help` and `version`, under whichever of their names are free. They replace a parent's own. */
export function builtIns(
  { version: text }: Loose<ProgramOptions>,
  declared: Options,
  inherited: Entries,
): Options {
  const isFree = (name: string): boolean =>
    !declared.some(({ names }) => names.includes(name)) &&
    inherited.every((entry) => entry.name !== name || entry.leaves.every(isExit))
  const parsers = [help(['-h', '--help'].filter(isFree))].concat(
    text ? version(text, ['-V', '--version'].filter(isFree)) : NONE,
  )
  return (parsers.map(nodeOf) as Array<OptionNode>).filter(({ names }) => names.length)
}
