/** Compiles one command's grammar into the tables that the scanner looks words up in. */
import {
  type Buckets,
  bucketsFor,
  concatMap,
  distinct,
  indexBy,
  memoise,
  unfold,
} from '../loops.js'
import {
  type CommandNode,
  type LabelNode,
  type Leaf,
  type Node,
  type OptionNode,
  type ProgramOptions,
} from '../parser/node.js'
import { bodyOf, has, isLeaf, operandsBefore, shapeOf } from '../parser/shape.js'
import { builtIns, entriesFor, type Entry, isExit, isStop, isTypable } from './entry.js'
import { type Errors, NONE } from './errors.js'
import { childrenOf, problemsIn } from './validate.js'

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
  readonly commands: ReadonlyMap<string, CommandNode>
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
const stopsOf = (root: Node, parent?: Scope, command?: CommandNode): Scope['stops'] => {
  const { leaves, min } = shapeOf(root)
  const own = concatMap(leaves.filter(isStop), (leaf) =>
    leaf._tag === 'Argument' ? [{ leaf, at: operandsBefore(root, leaf) }] : NONE,
  )
  const inherited = concatMap(parent?.stops ?? NONE, ({ leaf, at }) => {
    const after = at - commandAt(parent!.root, command!)
    return after < 0 || excludes(parent!.nodes, [leaf, command!])
      ? NONE
      : [{ leaf, at: after + min }]
  })
  return [...own, ...inherited]
}

interface Level {
  readonly nodes: ReadonlyArray<Node>
  readonly depth: number
}

const isBranch = (node: Node): boolean => !isLeaf(node)

/** A grammar's nodes level by level, leaves aside, down to the limit. A plain wrapper costs little stack. */
const levelsOf = (root: Node, depth: number): ReadonlyArray<Level> =>
  unfold<Level>({ nodes: NONE, depth }, (above) => {
    const isFirst = above.depth === depth
    if (!isFirst && (!above.nodes.length || above.depth > MAX_NESTING)) return undefined
    const nodes = distinct((isFirst ? [root] : concatMap(above.nodes, childrenOf)).filter(isBranch))
    const cost = nodes.some((node) => 'parts' in node || node._tag === 'Repeat') ? 1 : 0.25
    return { nodes, depth: above.depth + cost }
  })

const isOption = (leaf: Leaf): leaf is OptionNode => leaf._tag === 'Option'
const isCommand = (leaf: Leaf): leaf is CommandNode => leaf._tag === 'Command'

/** The options that `nodes` read, then those that a relation among them only mentions. */
const declaredIn = (root: Node, nodes: ReadonlyArray<Node>): ReadonlyArray<OptionNode> => {
  const mentioned = concatMap(nodes, (node) => (node._tag === 'Relation' ? node.others : NONE))
  return distinct(concatMap([root, ...mentioned], (node) => shapeOf(node).leaves.filter(isOption)))
}

/** A `rest` in a branch that `command` rules out must not catch the command's words. */
const handedDown = ({ names, nodes }: Scope, command: CommandNode): ReadonlyArray<Entry> =>
  [...names.values()].filter(
    ({ name, leaves }) =>
      isTypable(name) || leaves.some((leaf) => !excludes(nodes, [leaf, command])),
  )

const compile = (given: Node, parent?: Scope, command?: CommandNode): Scope => {
  const path = parent ? [...parent.path, command!] : NONE
  const levels = levelsOf(given, parent?.nesting ?? 0)
  const nesting = levels.at(-1)!.depth
  const excess =
    path.length > MAX_COMMAND_DEPTH
      ? `commands are nested more than ${MAX_COMMAND_DEPTH} deep`
      : nesting > MAX_NESTING && `parsers are nested more than ${MAX_NESTING} deep`
  const root: Node = excess ? { _tag: 'Pure', value: undefined } : given
  const { leaves, max } = shapeOf(root)
  const nodes = excess ? NONE : distinct(concatMap(levels, (level) => level.nodes))
  const labels = nodes.filter((node) => node._tag === 'Label')
  const program = labels.find((label) => label.program)?.program
  const declared = declaredIn(root, nodes)
  const own = entriesFor(declared, false)
  const inherited: ReadonlyArray<Entry> = parent ? handedDown(parent, command!) : NONE
  const isFree = (name: string): boolean =>
    !own.some((entry) => entry.name === name) &&
    (parent?.names.get(name)?.leaves ?? NONE).every((leaf) => isExit(leaf))
  const added = program ? builtIns(program, isFree) : NONE
  // Later ones win: a declared name beats a negation, and then a child beats its parent.
  const entries = inherited.concat(
    entriesFor(declared, true),
    inherited.filter(({ negated }) => !negated),
    own,
    entriesFor(added, false),
  )
  const names = indexBy(entries, ({ name }) => [name])
  const options = declared.concat(added)
  const ownCommands = leaves.filter(isCommand)
  const commands = indexBy(ownCommands, (each) => each.names)
  const commandsAt = distinct(
    (max ? ownCommands : ownCommands.slice(0, 1)).map((each) => commandAt(root, each)),
  )
  const stops = stopsOf(root, parent, command)
  const owners = parent ? [...parent.owners, ...options, command!] : options
  return {
    root,
    parent,
    path,
    nesting,
    nodes,
    options,
    names,
    letters: Object.fromEntries(
      concatMap(entries, (entry) =>
        entry.name[1] === '-' || !entry.name[1] ? NONE : [[entry.name.codePointAt(1)!, entry]],
      ),
    ),
    commands,
    commandsAt,
    stops,
    watched: Math.max(-1, ...commandsAt, ...stops.map(({ at }) => at)) + 1,
    collectsUnknown: names.has('-'),
    owners,
    byOwner: bucketsFor(owners),
    secrets: [...(parent?.secrets ?? NONE), ...leaves.filter((leaf) => leaf.info.secret)],
    hooked: [...labels.filter((label) => label.hook), ...(parent?.hooked ?? NONE)],
    program,
    problems: excess
      ? [{ _tag: 'LimitExceeded', message: excess }]
      : problemsIn(nodes, declared, own, ownCommands, commands.size),
  }
}

export const scopeOf = memoise((root: Node) => compile(root))

const scopesUnder = memoise((parent: Scope) =>
  memoise((command: CommandNode) => compile(bodyOf(command), parent, command)),
)

/** The scope inside `command`. This forces a lazy command. */
export const enter = (parent: Scope, command: CommandNode): Scope => scopesUnder(parent)(command)

export const commandsOf = (scope: Scope): ReadonlyArray<CommandNode> =>
  shapeOf(scope.root).leaves.filter(isCommand)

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
