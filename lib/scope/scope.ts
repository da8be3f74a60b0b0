/** One command's grammar, as the tables that the scanner looks words up in. */
import { iterate } from '../loops.js'
import {
  type CommandNode,
  has,
  isOfKind,
  type LabelNode,
  type Leaf,
  type Node,
  operandsBefore,
  type OptionNode,
  type ProgramOptions,
  shapeOf,
} from '../parser/index.js'
import type { Errors } from '../outcome/index.js'
import type { Entry } from './entry.js'
import type { OptionTables } from './names.js'
import type { Sources } from './sources.js'

export interface Scope extends OptionTables {
  readonly root: Node
  readonly parent: Scope | undefined
  /** The commands that lead here. */
  readonly path: ReadonlyArray<CommandNode>
  readonly nesting: number
  /** Its distinct nodes, leaves aside. */
  readonly nodes: ReadonlyArray<Node>
  /** Its own options, with any that `program` adds. */
  readonly options: ReadonlyArray<OptionNode>
  /** A number for each option here and above, under which its tokens are filed. */
  readonly slots: ReadonlyMap<Leaf, number>
  /** The variables and config keys of each leaf that has any. */
  readonly sources: ReadonlyMap<Leaf, Sources>
  readonly commands: ReadonlyArray<CommandNode>
  readonly commandNames: ReadonlyMap<string, CommandNode>
  /** After how many operands a command may come, and a `stop` argument does. */
  readonly commandsAt: ReadonlyArray<number>
  readonly stops: ReadonlyArray<{ readonly leaf: Leaf; readonly at: number }>
  /** After this many operands, no word can be a command or a stop. */
  readonly plainAfter: number
  /** The secret leaves, and the nodes with a hook, here and above. */
  readonly secrets: ReadonlyArray<Leaf>
  readonly hooks: ReadonlyArray<LabelNode>
  readonly program: ProgramOptions | undefined
  readonly problems: Errors
}

/** Every entry that a word can reach, apart from commands. */
export function entriesOf({ names, rest, collector }: Scope): ReadonlyArray<Entry> {
  return [...names.values(), rest, collector].filter((entry) => entry !== undefined)
}

/** The names of the commands that lead to a scope. */
export function pathOf({ path }: Scope): ReadonlyArray<string> {
  return path.map(({ names }) => names[0]!)
}

/** A scope, its parent, and so on up. */
export function lineageOf(scope: Scope): ReadonlyArray<Scope> {
  return iterate(scope, ({ parent }) => parent)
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

/** After how many operands `command` comes. */
export function commandAt(root: Node, command: CommandNode): number {
  return command.info.leading || !shapeOf(root).max ? 0 : operandsBefore(root, command)
}
