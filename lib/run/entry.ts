/** The entries of a scope's table of names. */
import type { Leaf, OptionNode } from '../parser/node.js'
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
