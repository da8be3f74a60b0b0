/** Makes a scope's tables of options. */
import { concatMap, groupBy, indexBy, NONE } from '../loops.js'
import {
  help,
  isExit,
  isNamed,
  type Leaf,
  nodeOf,
  type OptionNode,
  type ProgramOptions,
  version,
} from '../parser/index.js'
import { type Entry, entryOf } from './entry.js'

type Options = ReadonlyArray<OptionNode>
type Entries = ReadonlyArray<Entry>

export interface OptionTables {
  /** Its own and its parents' options by name. */
  readonly names: ReadonlyMap<string, Entry>
  /** The short options by code point, which spares the scanner a string for each letter. */
  readonly letters: Readonly<Record<number, Entry>>
  /** What takes the words after `--`, and what takes unknown options. */
  readonly rest: Entry | undefined
  readonly collector: Entry | undefined
}

function namesOf(option: OptionNode): ReadonlyArray<string> {
  return isNamed(option) ? option.names : NONE
}

function negationsOf({ names, info }: OptionNode): ReadonlyArray<string> {
  return info.negatable
    ? names.filter((name) => name[1] === '-').map((name) => `--no${name.slice(1)}`)
    : NONE
}

function letterOf(entry: Entry): ReadonlyArray<readonly [number, Entry]> {
  return entry.name.length > 1 && entry.name[1] !== '-'
    ? [[entry.name.codePointAt(1)!, entry]]
    : NONE
}

/** The tables for `options`, on top of those that they inherit. `own` has the names that they declare. */
export function tablesFor(
  options: Options,
  slots: ReadonlyMap<Leaf, number>,
  inherited: Entries,
): OptionTables & { readonly own: Entries } {
  const entry = (kind: Entry['kind'], name: string, leaves: Options, negated = false): Entry => {
    const { takes, min, max } = leaves[0]!
    return entryOf(kind, {
      name,
      leaves,
      slots: leaves.map((leaf) => slots.get(leaf)!),
      takes,
      min,
      max,
      negated,
    })
  }
  const entries = (negated: boolean): Entries => {
    const sharers = groupBy(options, negated ? negationsOf : namesOf)
    return [...sharers.keys()].map((name) => entry('option', name, sharers.get(name)!, negated))
  }
  const nameless = (
    kind: Entry['kind'],
    of: OptionNode['kind'],
    name: string,
  ): Entry | undefined => {
    const leaves = options.filter((option) => option.kind === of)
    return leaves.length ? entry(kind, name, leaves) : inherited.find((each) => each.kind === kind)
  }
  const own = entries(false)
  const above = inherited.filter(({ kind }) => kind === 'option')
  // Later ones win: a declared name beats a negation, and then a child beats its parent.
  const all = above.concat(
    entries(true),
    above.filter(({ negated }) => !negated),
    own,
  )
  return {
    own,
    names: indexBy(all, ({ name }) => [name]),
    letters: Object.fromEntries(concatMap(all, letterOf)),
    rest: nameless('rest', 'rest', '--'),
    collector: nameless('collected', 'unknown', '-'),
  }
}

/** `help` and `version`, under whichever of their names are free. They replace a parent's own. */
export function builtIns(
  { version: text }: ProgramOptions,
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
