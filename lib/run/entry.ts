/** The entries of a scope's table of names. */
import { bucket } from '../loops.js'
import { type Leaf, nodeOf, type OptionNode, type ProgramOptions } from '../parser/node.js'
import { help, version } from '../parser/primitives.js'
import { NONE } from './errors.js'

/** What a word, or a letter of a cluster, turned out to be. */
export interface Entry {
  readonly kind: 'option' | 'command' | 'operands' | 'terminator' | 'file' | 'help'
  readonly name: string
  /** What reads it: more than one when branches share a name. */
  readonly leaves: ReadonlyArray<Leaf>
  readonly takes: OptionNode['takes']
  readonly min: number
  readonly max: number
  readonly negated: boolean
  readonly stop: boolean
  /** Whether it asks for help or the version. */
  readonly exits: boolean
  readonly fault:
    'UnknownOption' | 'AmbiguousOption' | 'MissingValue' | 'UnexpectedValue' | undefined
}

/** Whether an entry's name is a real one, not the stand-in for `rest` or `unknownOptions`. */
export const isTypable = (name: string): boolean => name !== '--' && name !== '-'

export const isExit = (leaf: Leaf | undefined, kind?: 'help' | 'version'): boolean =>
  leaf?._tag === 'Option' &&
  (kind ? leaf.kind === kind : leaf.kind === 'help' || leaf.kind === 'version')

export const isStop = ({ info }: Leaf): boolean => !!info.stop

export const entryOf = (
  kind: Entry['kind'],
  name: string = '',
  leaves: ReadonlyArray<Leaf> = NONE,
  { takes = 'attached', min = 0, max = 0 }: Partial<Entry | OptionNode> = {},
  negated: boolean = false,
  fault?: Entry['fault'],
): Entry => {
  const stop = leaves.some(isStop)
  const exits = kind === 'help' || isExit(leaves[0])
  return { kind, name, leaves, takes, min, max, negated, stop, exits, fault }
}

const negationsOf = ({ names, info }: OptionNode): ReadonlyArray<string> =>
  info.negatable
    ? names.filter((name) => name[1] === '-').map((name) => `--no${name.slice(1)}`)
    : NONE

/** `help` and `version`, under whichever of their names are free. */
export const builtIns = (
  program: ProgramOptions,
  isFree: (name: string) => boolean,
): ReadonlyArray<OptionNode> =>
  [
    help(['-h', '--help'].filter(isFree)),
    version(program.version!, program.version ? ['-V', '--version'].filter(isFree) : NONE),
  ]
    .map((parser) => nodeOf(parser) as OptionNode)
    .filter(({ names }) => names.length)

const namesOf = ({ kind, names }: OptionNode): ReadonlyArray<string> =>
  kind === 'variable' ? NONE : names

/** An entry for each name of `options`, or for each of their negations. */
export const entriesFor = (
  options: ReadonlyArray<OptionNode>,
  negated: boolean,
): ReadonlyArray<Entry> => {
  const sharers = bucket(options, negated ? negationsOf : namesOf)
  return [...sharers.keys()].map((name) => {
    const leaves = sharers.get(name)!
    return entryOf('option', name, leaves, leaves[0], negated)
  })
}
