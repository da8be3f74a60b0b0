/** Compiles one command's grammar into the tables that the scanner looks words up in. */
import { bucket, type Buckets, bucketsFor, concatMap, distinct, memoise, unfold } from '../loops.js'
import {
  type CommandNode,
  type LabelNode,
  type Leaf,
  type Node,
  type OptionNode,
  type ProgramOptions,
} from '../parser/node.js'
import { bodyOf, has, isLeaf, operandsBefore, shapeOf } from '../parser/shape.js'
import { builtIns, type Entry, isExit, isTypable, nameTable } from './entry.js'
import { type Errors, NONE } from './errors.js'
import { childrenOf, clashOf, commandClash, flawIn } from './validate.js'

const MAX_COMMAND_DEPTH = 64

/** Every fold recurses once for each level of combinators, so this keeps them within the stack. */
const MAX_NESTING = 500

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
  readonly commands: ReadonlyMap<string, ReadonlyArray<CommandNode>>
  /** After how many operands a command may come, and a `stop` argument does. */
  readonly commandsAt: ReadonlyArray<number>
  readonly stops: ReadonlyArray<{ readonly leaf: Leaf; readonly at: number }>
  readonly hasDigits: boolean
  readonly collectsUnknown: boolean
  /** All that a token can belong to, here and in the parents, and a way to sort tokens by it. */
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
export const lineageOf = (scope: Scope): ReadonlyArray<Scope> => [
  scope,
  ...unfold(scope, ({ parent }) => parent),
]

export const helpNameOf = ({ names }: Scope): string | undefined =>
  [...names.values()].findLast(({ leaves }) => isExit(leaves[0], 'help'))?.name

/** Whether some `oneOf` among `nodes` has all of `leaves`, but in no single branch. */
export const excludes = (nodes: ReadonlyArray<Node>, leaves: ReadonlyArray<Leaf>): boolean =>
  nodes.some((node) => {
    if (node._tag !== 'Choice' || node.last) return false
    const own = leaves.filter((leaf) => has(node, leaf))
    return own.length > 1 && !node.parts.some((part) => own.every((leaf) => has(part, leaf)))
  })

export const commandAt = (root: Node, command: CommandNode): number =>
  command.info.leading || !shapeOf(root).max ? 0 : operandsBefore(root, command)

/** A parent's arguments that come after the command take the operands that its own leave. */
const stopsOf = (root: Node, parent?: Scope, command?: CommandNode): Scope['stops'] => [
  ...shapeOf(root)
    .leaves.filter((leaf) => leaf._tag === 'Argument' && leaf.info.stop)
    .map((leaf) => ({ leaf, at: operandsBefore(root, leaf) })),
  ...(parent?.stops ?? NONE).flatMap(({ leaf, at }) => {
    const after = at - commandAt(parent!.root, command!)
    return after < 0 || excludes(parent!.nodes, [leaf, command!])
      ? NONE
      : { leaf, at: after + shapeOf(root).min }
  }),
]

interface Level {
  readonly nodes: ReadonlyArray<Node>
  readonly branches: ReadonlyArray<Node>
  readonly depth: number
}

/** A grammar's nodes level by level, down to the limit. A plain wrapper costs little stack. */
const levelsOf = (root: Node, depth: number): ReadonlyArray<Level> =>
  unfold<Level>({ nodes: NONE, branches: NONE, depth }, (above) => {
    const nodes = above.nodes.length ? distinct(concatMap(above.branches, childrenOf)) : [root]
    const branches = nodes.filter((node) => !isLeaf(node))
    const cost = branches.some((node) => 'parts' in node || node._tag === 'Repeat') ? 1 : 0.25
    return nodes.length && above.depth <= MAX_NESTING
      ? { nodes, branches, depth: above.depth + cost }
      : undefined
  })

const compile = (given: Node, parent?: Scope, command?: CommandNode): Scope => {
  const path = parent ? [...parent.path, command!] : NONE
  const levels = levelsOf(given, parent?.nesting ?? 0)
  const nesting = levels.at(-1)!.depth
  const excess =
    path.length > MAX_COMMAND_DEPTH
      ? `commands are nested more than ${MAX_COMMAND_DEPTH} deep`
      : nesting > MAX_NESTING && `parsers are nested more than ${MAX_NESTING} deep`
  const root: Node = excess ? { _tag: 'Pure', value: undefined } : given
  const { leaves } = shapeOf(root)
  const nodes = excess ? NONE : distinct(concatMap(levels, (level) => level.branches))
  const labels = nodes.filter((node) => node._tag === 'Label')
  const program = labels.find((label) => label.program)?.program
  const mentioned = concatMap(nodes, (node) =>
    node._tag === 'Relation' ? concatMap(node.others, (other) => shapeOf(other).leaves) : NONE,
  )
  const declared = distinct([...leaves, ...mentioned].filter((leaf) => leaf._tag === 'Option'))
  // A `rest` in a branch that this command rules out must not catch the command's words.
  const inherited = [...(parent?.names.values() ?? NONE)].filter(
    ({ name, leaves }) =>
      isTypable(name) || leaves.some((leaf) => !excludes(parent!.nodes, [leaf, command!])),
  )
  const isFree = (name: string): boolean =>
    !declared.some(({ names }) => names.includes(name)) &&
    (parent?.names.get(name)?.leaves ?? NONE).every((leaf) => isExit(leaf))
  const options = program ? [...declared, ...builtIns(program, isFree)] : declared
  const names = nameTable(options, inherited)
  const shorts = [...names.values()].filter(({ name }) => name.length > 1 && name[1] !== '-')
  const ownCommands = leaves.filter((leaf) => leaf._tag === 'Command')
  const commands = bucket(ownCommands, (each) => each.names)
  const owners = (parent?.owners ?? (NONE as ReadonlyArray<Leaf>)).concat(options, ownCommands)
  const flaws = [
    ...[...nodes, ...declared, ...ownCommands].filter(flawIn).map(flawIn),
    ...[...bucket(declared, (option) => option.names)].map(([name, sharers]) =>
      clashOf(name, sharers, nodes),
    ),
    ...[...commands.values()].filter((sharers) => sharers[1]).map(commandClash),
  ]
  return {
    root,
    parent,
    path,
    nesting,
    nodes,
    options,
    names,
    letters: Object.fromEntries(shorts.map((entry) => [entry.name.codePointAt(1)!, entry])),
    commands,
    commandsAt: distinct(
      (shapeOf(root).max ? ownCommands : ownCommands.slice(0, 1)).map((each) =>
        commandAt(root, each),
      ),
    ),
    stops: stopsOf(root, parent, command),
    hasDigits: shorts.some(({ name }) => '0123456789'.includes(name[1]!)),
    collectsUnknown: names.has('-'),
    owners,
    byOwner: bucketsFor(owners),
    secrets: [...(parent?.secrets ?? NONE), ...leaves.filter((leaf) => leaf.info.secret)],
    hooked: [...labels.filter((label) => label.hook), ...(parent?.hooked ?? NONE)],
    program,
    problems: excess
      ? [{ _tag: 'LimitExceeded', message: excess }]
      : distinct(flaws.filter((flaw) => flaw !== false)).map((message) => ({
          _tag: 'InvalidGrammar',
          message,
        })),
  }
}

export const scopeOf = memoise((root: Node) => compile(root))

const scopesUnder = memoise((parent: Scope) =>
  memoise((command: CommandNode) => compile(bodyOf(command), parent, command)),
)

/** The scope inside `command`. This forces a lazy command. */
export const enter = (parent: Scope, command: CommandNode): Scope => scopesUnder(parent)(command)

export const commandsOf = (scope: Scope): ReadonlyArray<CommandNode> =>
  shapeOf(scope.root).leaves.filter((leaf) => leaf._tag === 'Command')

/** `scope` and the scopes below it, breadth first, entering each admitted command once a level. */
export const scopesFrom = (
  scope: Scope,
  admit: (command: CommandNode) => boolean,
): ReadonlyArray<Scope> => {
  const below = (level: ReadonlyArray<Scope>): ReadonlyArray<Scope> | undefined => {
    const steps = concatMap(level, (parent) =>
      commandsOf(parent).map((command) => ({ parent, command })),
    ).filter(({ parent, command }) => admit(command) && !parent.path.includes(command))
    const next = distinct(steps, (step) => step.command)
    return next.length ? next.map(({ parent, command }) => enter(parent, command)) : undefined
  }
  return [scope, ...unfold([scope], below).flat()]
}
