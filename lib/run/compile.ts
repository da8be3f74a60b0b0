/** Compiles one command's grammar into its scope, once. */
import { bucketsFor, concatMap, distinct, indexBy, iterate, memoise } from '../loops.js'
import type { CommandNode, Node, OptionNode } from '../parser/node.js'
import { bodyOf, isLeaf, operandsBefore, shapeOf } from '../parser/shape.js'
import { isStop } from './entry.js'
import { NONE } from './errors.js'
import { builtIns, handedDown, tablesFor } from './names.js'
import { commandAt, excludes, type Scope } from './scope.js'
import { childrenOf, problemsIn } from './validate.js'

const MAX_COMMAND_DEPTH = 64

/** Every fold recurses once for each level of combinators, so this keeps them within the stack. */
const MAX_NESTING = 500

/** The nodes at one depth, leaves aside. */
interface Level {
  readonly nodes: ReadonlyArray<Node>
  readonly nesting: number
}

/** A level of plain wrappers costs little stack. */
const levelOf = (all: ReadonlyArray<Node>, above: number): Level => {
  const nodes = distinct(all.filter((node) => !isLeaf(node)))
  const cost = nodes.some((node) => 'parts' in node || node._tag === 'Repeat') ? 1 : 0.25
  return { nodes, nesting: above + cost }
}

const levelBelow = ({ nodes, nesting }: Level): Level | undefined =>
  nodes.length && nesting <= MAX_NESTING
    ? levelOf(concatMap(nodes, childrenOf), nesting)
    : undefined

const optionsIn = (node: Node): ReadonlyArray<OptionNode> =>
  shapeOf(node).leaves.filter((leaf) => leaf._tag === 'Option')

const mentionedBy = (node: Node): ReadonlyArray<Node> =>
  node._tag === 'Relation' ? node.others : NONE

const stopsIn = (root: Node): Scope['stops'] =>
  concatMap(shapeOf(root).leaves.filter(isStop), (leaf) =>
    leaf._tag === 'Argument' ? [{ leaf, at: operandsBefore(root, leaf) }] : NONE,
  )

/** A parent's arguments that come after the command take the operands that its own leave. */
const stopsAfter = (parent: Scope, command: CommandNode, body: Node): Scope['stops'] =>
  concatMap(parent.stops, ({ leaf, at }) => {
    const after = at - commandAt(parent.root, command)
    const applies = after >= 0 && !excludes(parent.nodes, [leaf, command])
    return applies ? [{ leaf, at: after + shapeOf(body).min }] : NONE
  })

const compile = (given: Node, parent?: Scope, command?: CommandNode): Scope => {
  const path = parent ? [...parent.path, command!] : NONE
  const levels = iterate(levelOf([given], parent?.nesting ?? 0), levelBelow)
  const { nesting } = levels.at(-1)!
  const excess =
    path.length > MAX_COMMAND_DEPTH
      ? `commands are nested more than ${MAX_COMMAND_DEPTH} deep`
      : nesting > MAX_NESTING && `parsers are nested more than ${MAX_NESTING} deep`
  const root: Node = excess ? { _tag: 'Pure', value: undefined } : given
  const nodes = excess ? NONE : distinct(concatMap(levels, (level) => level.nodes))
  const { leaves, max } = shapeOf(root)
  const labels = nodes.filter((node) => node._tag === 'Label')
  const program = labels.find((label) => label.program)?.program

  const declared = distinct(concatMap([root, ...concatMap(nodes, mentionedBy)], optionsIn))
  const options = program ? declared.concat(builtIns(program, declared, parent)) : declared
  const { own, names, letters } = tablesFor(options, parent ? handedDown(parent, command!) : NONE)
  const owners = parent ? [...parent.owners, command!, ...options] : options

  const commands = leaves.filter((leaf) => leaf._tag === 'Command')
  const commandNames = indexBy(commands, (each) => each.names)
  // With no argument beside them, all commands stand first, and there may be hundreds.
  const placed = max ? commands : commands.slice(0, 1)
  const commandsAt = distinct(placed.map((each) => commandAt(root, each)))
  const stops = stopsIn(root).concat(parent ? stopsAfter(parent, command!, root) : NONE)

  return {
    root,
    parent,
    path,
    nesting,
    nodes,
    options,
    names,
    letters,
    commands,
    commandNames,
    commandsAt,
    stops,
    watched: Math.max(-1, ...commandsAt, ...stops.map(({ at }) => at)) + 1,
    collectsUnknown: names.has('-'),
    owners,
    byOwner: bucketsFor(owners),
    secrets: leaves.filter((leaf) => leaf.info.secret).concat(parent?.secrets ?? NONE),
    hooked: labels.filter((label) => label.hook).concat(parent?.hooked ?? NONE),
    program,
    problems: excess
      ? [{ _tag: 'LimitExceeded', message: excess }]
      : problemsIn({ nodes, options, commands, commandNames }, own),
  }
}

export const scopeOf = memoise((root: Node) => compile(root))

const scopesUnder = memoise((parent: Scope) =>
  memoise((command: CommandNode) => compile(bodyOf(command), parent, command)),
)

/** The scope inside `command`. This forces a lazy command. */
export const enter = (parent: Scope, command: CommandNode): Scope => scopesUnder(parent)(command)
