/** One command's grammar, as the tables that the scanner looks words up in. */
import { iterate, lastIn, type Loose, type NonEmpty, RA } from '../../prelude/index.js'
import { isOfKind } from '../../grammar/parser/leaf.js'
import type {
  CommandNode,
  LabelNode,
  Leaf,
  Node,
  OptionNode,
  RepeatNode,
} from '../../grammar/parser/node.js'
import type { ProgramOptions } from '../../grammar/parser/options.js'
import { has, type Range } from '../../grammar/parser/shape.js'
import type { Errors } from '../outcome/errors.js'
import type { Entry } from './entry.js'

export interface Scope extends OptionTables {
  readonly root: Node
  readonly parent: Scope | undefined
  /** The commands that lead here. */
  readonly path: ReadonlyArray<CommandNode>
  readonly nesting: number
  /** Its distinct nodes, leaves aside. */
  readonly nodes: ReadonlyArray<Node>
  /** The labels among them, in the order declared. */
  readonly labels: ReadonlyArray<LabelNode>
  /** Its own options, with any that `program` adds. */
  readonly options: ReadonlyArray<OptionNode>
  /** A number for each option here and above, under which its tokens are filed. */
  readonly slots: ReadonlyMap<Leaf, number>
  /** The variables and config keys of each leaf that has any. */
  readonly sources: ReadonlyMap<Leaf, Sources>
  readonly naming: Naming
  readonly commands: ReadonlyArray<CommandNode>
  readonly commandNames: ReadonlyMap<string, CommandNode>
  /** After how many operands some command may come. */
  readonly commandsAt: ReadonlyArray<Range>
  /** The outermost repeat around each command that is in one. Such commands form a chain. */
  readonly chains: ReadonlyMap<Leaf, RepeatNode>
  /** Whether this, or a command above it, is one of a chain. */
  readonly isInChain: boolean
  readonly stops: ReadonlyArray<Stop>
  /** After this many operands, no word can be a command or a stop. */
  readonly plainAfter: number
  /** The secret leaves, and each `configFile`, here and above. */
  readonly secrets: ReadonlyArray<Leaf>
  readonly configs: ReadonlyArray<LabelNode>
  readonly program: Loose<ProgramOptions> | undefined
  readonly problems: Errors
}

/** Every entry that a word can reach, apart from commands. */
export function entriesOf({ names, prefixes, rest, collector }: Scope): ReadonlyArray<Entry> {
  return [...names.values(), ...prefixes, rest, collector].filter((entry) => entry !== undefined)
}

/** The names of the commands that lead to a scope. */
export function pathOf({ path }: Scope): ReadonlyArray<string> {
  return path.map(({ names }) => names[0])
}

/** A scope, its parent, and so on up. */
export function lineageOf(scope: Scope): NonEmpty<Scope> {
  return iterate(scope, ({ parent }) => parent)
}

export function topOf(scope: Scope): Scope {
  return lastIn(lineageOf(scope))
}

/** Each scope above this one, the nearest first, with its command that leads here. */
export function waysDownTo(scope: Scope): ReadonlyArray<readonly [Scope, CommandNode]> {
  return RA.zip(lineageOf(scope).slice(1), scope.path.toReversed())
}

export function helpNameOf({ names }: Scope): string | undefined {
  return [...names.values()].findLast(({ leaves }) => isOfKind(leaves[0], 'help'))?.name
}

/** Whether some `oneOf` among `nodes` has all of `leaves`, but in no single branch. */
export function excludes(nodes: ReadonlyArray<Node>, leaves: ReadonlyArray<Leaf>): boolean {
  return nodes.some((node) => {
    if (node._tag !== 'Choice' || node.last) return false
    const own = leaves.filter((leaf) => has(node, leaf))
    return own.length > 1 && !node.parts.some((part) => own.every((leaf) => has(part, leaf)))
  })
}

/** A `stop` argument, and after how many operands it comes. */
export interface Stop {
  readonly leaf: Leaf
  readonly at: number
  /** Whether `rest` cannot do without it. It then gets its word even after `--`. */
  readonly isRequired: boolean
}

export interface Sources {
  /** Its own, and then the one that `withSources` derives. */
  readonly variables: ReadonlyArray<string>
  readonly keys: ReadonlyArray<string>
  readonly derivedVariable: string | undefined
  readonly derivedKey: string | undefined
  readonly naming: Naming
}

/** What derived names start with, in some part of a grammar, and whether its flags get a negation. */
export interface Naming {
  readonly variable?: string | undefined
  readonly key?: string | undefined
  readonly negatable?: boolean | undefined
}

export interface OptionTables {
  /** Its own and its parents' options by name. */
  readonly names: ReadonlyMap<string, Entry>
  /** The short options by code point, which spares the scanner a string for each letter. */
  readonly letters: Readonly<Record<number, Entry>>
  /** The options that go by a prefix, the longest first. */
  readonly prefixes: ReadonlyArray<Entry>
  /** Whether any option is spelt otherwise than `-x` or `--long`. */
  readonly hasFreeNames: boolean
  /** What takes the words after `--`, and what takes unknown options. */
  readonly rest: Entry | undefined
  readonly collector: Entry | undefined
}
