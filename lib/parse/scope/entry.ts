/** The entries of a scope's tables: what a word can turn out to be. */
import { NONE } from '../../prelude/index.js'
import type { Arity, Meaning } from '../../grammar/parser/kinds.js'
import { isExit } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'

export type Fault = 'UnknownOption' | 'AmbiguousOption' | 'MissingValue' | 'UnexpectedValue'

export interface Entry extends Arity {
  /** `collected` is for `unknownOptions`, `file` for a response file, and `help` for that command. */
  readonly kind:
    'option' | 'rest' | 'collected' | 'command' | 'operands' | 'terminator' | 'file' | 'help'
  readonly name: string
  /** What reads it: more than one leaf when branches share a name. The first speaks for all. */
  readonly leaves: ReadonlyArray<Leaf>
  /** The slot of each option among `leaves`. */
  readonly slots: ReadonlyArray<number>
  readonly spelling: Meaning['spelling']
  readonly negated: boolean
  readonly stop: boolean
  /** Whether it asks for help or the version. */
  readonly exits: boolean
  readonly fault: Fault | undefined
}

/** An entry that has no name and that nothing reads, until `fields` say otherwise. */
export function entryOf(kind: Entry['kind'], fields: Partial<Entry> = {}): Entry {
  const { name = '', leaves = NONE, slots = NONE, negated = false, fault } = fields
  const { spelling = 'name', takes = 'attached', min = 0, max = 0 } = fields
  const stop = leaves.some(isStop)
  const exits = kind === 'help' || isExit(leaves[0])
  return { kind, name, leaves, slots, spelling, takes, min, max, negated, stop, exits, fault }
}

export function isStop({ info }: Leaf): boolean {
  return !!info.stop
}
