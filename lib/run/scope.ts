/** One command's grammar, as the tables that the scanner looks words up in. */
import { type Buckets, iterate } from '../loops.js'
import type {
  CommandNode,
  LabelNode,
  Leaf,
  Node,
  OptionNode,
  ProgramOptions,
} from '../parser/node.js'
import { has, operandsBefore, shapeOf } from '../parser/shape.js'
import { type Entry, isExit } from './entry.js'
import type { Errors } from './errors.js'

export interface Scope {
  readonly root: Node
  readonly parent: Scope | undefined
  /** The commands that lead here. */
  readonly path: ReadonlyArray<CommandNode>
  readonly nesting: number
  /** Its distinct nodes, leaves aside. */
  readonly nodes: ReadonlyArray<Node>
  /** Its own options, with any that `program` adds. */
  readonly options: ReadonlyArray<OptionNode>
  /** Its own and its parents' options by name. `--` stands for `rest`, `-` for `unknownOptions`. */
  readonly names: ReadonlyMap<string, Entry>
  /** The short options by code point, which spares the scanner a string for each letter. */
  readonly letters: Readonly<Record<number, Entry>>
  readonly commands: ReadonlyArray<CommandNode>
  readonly commandNames: ReadonlyMap<string, CommandNode>
  /** After how many operands a command may come, and a `stop` argument does. */
  readonly commandsAt: ReadonlyArray<number>
  readonly stops: ReadonlyArray<{ readonly leaf: Leaf; readonly at: number }>
  /** How many operands must pass before no word can be either. */
  readonly watched: number
  readonly collectsUnknown: boolean
  /** All that a token can belong to when this is the deepest scope, and a way to sort tokens by it. */
  readonly owners: ReadonlyArray<Leaf>
  readonly byOwner: Buckets<Leaf>
  readonly secrets: ReadonlyArray<Leaf>
  readonly hooked: ReadonlyArray<LabelNode>
  readonly program: ProgramOptions | undefined
  readonly problems: Errors
}

/** The names of the commands that lead to a scope. */
export const pathOf = ({ path }: Scope): ReadonlyArray<string> => path.map(({ names }) => names[0]!)

/** A scope, its parent, and so on up. */
export const lineageOf = (scope: Scope): ReadonlyArray<Scope> =>
  iterate(scope, ({ parent }) => parent)

export const helpNameOf = ({ names }: Scope): string | undefined =>
  [...names.values()].findLast(({ leaves }) => isExit(leaves[0], 'help'))?.name

/** Whether some `oneOf` among `nodes` has all of `leaves`, but in no single branch. */
export const excludes = (nodes: ReadonlyArray<Node>, leaves: ReadonlyArray<Leaf>): boolean =>
  nodes.some((node) => {
    if (node._tag !== 'Choice' || node.last) return false
    const own = leaves.filter((leaf) => has(node, leaf))
    return own.length > 1 && !node.parts.some((part) => own.every((leaf) => has(part, leaf)))
  })

/** After how many operands `command` comes. */
export const commandAt = (root: Node, command: CommandNode): number =>
  command.info.leading || !shapeOf(root).max ? 0 : operandsBefore(root, command)
