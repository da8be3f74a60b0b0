/** Compiles one command's grammar into its scope, once. */
import { concatMap, distinct, indexBy, iterate, memoise, NONE, numbered } from '../loops.js'
import {
  bodyOf,
  type CommandNode,
  isLeaf,
  type Node,
  operandsBefore,
  type OptionNode,
  shapeOf,
} from '../parser/index.js'
import { type Entry, isStop } from './entry.js'
import { builtIns, tablesFor } from './names.js'
import { commandAt, entriesOf, excludes, type Scope } from './scope.js'
import { sourcesFor } from './sources.js'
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
function levelOf(all: ReadonlyArray<Node>, above: number): Level {
  const nodes = distinct(all.filter((node) => !isLeaf(node)))
  const cost = nodes.some((node) => 'parts' in node || node._tag === 'Repeat') ? 1 : 0.25
  return { nodes, nesting: above + cost }
}

function levelBelow({ nodes, nesting }: Level): Level | undefined {
  return nodes.length && nesting <= MAX_NESTING
    ? levelOf(concatMap(nodes, childrenOf), nesting)
    : undefined
}

function optionsIn(node: Node): ReadonlyArray<OptionNode> {
  return shapeOf(node).leaves.filter((leaf) => leaf._tag === 'Option')
}

function mentionedBy(node: Node): ReadonlyArray<Node> {
  return node._tag === 'Relation' ? node.others : NONE
}

function stopsIn(root: Node): Scope['stops'] {
  return concatMap(shapeOf(root).leaves.filter(isStop), (leaf) =>
    leaf._tag === 'Argument' ? [{ leaf, at: operandsBefore(root, leaf) }] : NONE,
  )
}

/** A parent's arguments that come after the command take the operands that its own leave. */
function stopsAfter(parent: Scope, command: CommandNode, body: Node): Scope['stops'] {
  return concatMap(parent.stops, ({ leaf, at }) => {
    const after = at - commandAt(parent.root, command)
    const applies = after >= 0 && !excludes(parent.nodes, [leaf, command])
    return applies ? [{ leaf, at: after + shapeOf(body).min }] : NONE
  })
}

/** A `rest` or `unknownOptions` in a branch that `command` rules out must not catch its words. */
function handedDown(parent: Scope, command: CommandNode): ReadonlyArray<Entry> {
  return entriesOf(parent).filter(
    ({ kind, leaves }) =>
      kind === 'option' || leaves.some((leaf) => !excludes(parent.nodes, [leaf, command])),
  )
}

function compile(given: Node, parent?: Scope, command?: CommandNode): Scope {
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
  const inherited = parent ? handedDown(parent, command!) : NONE
  const options = program ? declared.concat(builtIns(program, declared, inherited)) : declared
  const slots = numbered(parent ? distinct([...parent.slots.keys(), ...options]) : options)
  const { own, names, letters, rest, collector } = tablesFor(options, slots, inherited)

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
    rest,
    collector,
    slots,
    sources: sourcesFor(
      concatMap([root, ...concatMap(nodes, mentionedBy)], (node) => shapeOf(node).leaves),
      parent?.sources ?? NONE,
    ),
    commands,
    commandNames,
    commandsAt,
    stops,
    plainAfter: Math.max(-1, ...commandsAt, ...stops.map(({ at }) => at)) + 1,

    secrets: leaves.filter((leaf) => leaf.info.secret).concat(parent?.secrets ?? NONE),
    hooks: labels.filter((label) => label.hook).concat(parent?.hooks ?? NONE),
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
export function enter(parent: Scope, command: CommandNode): Scope {
  return scopesUnder(parent)(command)
}
