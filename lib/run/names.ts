/** Makes a scope's table of option names. */
import { bucket, concatMap, indexBy } from '../loops.js'
import { type CommandNode, nodeOf, type OptionNode, type ProgramOptions } from '../parser/node.js'
import { help, version } from '../parser/primitives.js'
import { type Entry, entryOf, isExit, isTypable } from './entry.js'
import { NONE } from './errors.js'
import { excludes, type Scope } from './scope.js'

type Entries = ReadonlyArray<Entry>

const namesOf = ({ kind, names }: OptionNode): ReadonlyArray<string> =>
  kind === 'variable' ? NONE : names

const negationsOf = ({ names, info }: OptionNode): ReadonlyArray<string> =>
  info.negatable
    ? names.filter((name) => name[1] === '-').map((name) => `--no${name.slice(1)}`)
    : NONE

/** An entry for each name of `options`, or for each of their negations. */
const entriesFor = (options: ReadonlyArray<OptionNode>, negated: boolean): Entries => {
  const sharers = bucket(options, negated ? negationsOf : namesOf)
  return [...sharers.keys()].map((name) => {
    const leaves = sharers.get(name)!
    return entryOf('option', name, leaves, leaves[0], negated)
  })
}

/** A `rest` in a branch that `command` rules out must not catch the command's words. */
export const handedDown = ({ names, nodes }: Scope, command: CommandNode): Entries =>
  [...names.values()].filter(
    ({ name, leaves }) =>
      isTypable(name) || leaves.some((leaf) => !excludes(nodes, [leaf, command])),
  )

/** `help` and `version`, under whichever of their names are free. They replace a parent's own. */
export const builtIns = (
  { version: text }: ProgramOptions,
  declared: ReadonlyArray<OptionNode>,
  parent?: Scope,
): ReadonlyArray<OptionNode> => {
  const isFree = (name: string): boolean =>
    !declared.some(({ names }) => names.includes(name)) &&
    (parent?.names.get(name)?.leaves ?? NONE).every((leaf) => isExit(leaf))
  const parsers = [help(['-h', '--help'].filter(isFree))].concat(
    text ? version(text, ['-V', '--version'].filter(isFree)) : NONE,
  )
  return (parsers.map(nodeOf) as Array<OptionNode>).filter(({ names }) => names.length)
}

const letterOf = (entry: Entry): ReadonlyArray<readonly [number, Entry]> =>
  entry.name.length > 1 && entry.name[1] !== '-' ? [[entry.name.codePointAt(1)!, entry]] : NONE

/** `own` are the entries for the names that `options` declare. */
export const tablesFor = (
  options: ReadonlyArray<OptionNode>,
  inherited: Entries,
): Pick<Scope, 'names' | 'letters'> & { readonly own: Entries } => {
  const own = entriesFor(options, false)
  // Later ones win: a declared name beats a negation, and then a child beats its parent.
  const all = inherited.concat(
    entriesFor(options, true),
    inherited.filter(({ negated }) => !negated),
    own,
  )
  return {
    own,
    names: indexBy(all, ({ name }) => [name]),
    letters: Object.fromEntries(concatMap(all, letterOf)),
  }
}
