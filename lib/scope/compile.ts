/** Compiles one command's grammar into its scope, once. */
import { concatMap, distinct, indexBy, iterate, memoise, NONE, numbered } from '../loops.js'
import { phrase, worded, type Wording } from '../wording/index.js'
import {
  bodyOf,
  type CommandNode,
  isLeaf,
  type Leaf,
  leavesOf,
  type Node,
  shapeOf,
} from '../parser/index.js'
import type { Entry } from './entry.js'
import { builtIns, tablesFor } from './names.js'
import { chainsIn, commandAt, endsBefore, stopsAfter, stopsIn } from './places.js'
import { entriesOf, excludes, type Scope } from './scope.js'
import { namingInside, sourcesFor } from './sources.js'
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

function mentionedBy(node: Node): ReadonlyArray<Node> {
  return node._tag === 'Relation' ? node.others : NONE
}

/** A `rest` or `unknownOptions` in a branch that `command` rules out must not catch its words. */
function handedDown(parent: Scope, command: CommandNode): ReadonlyArray<Entry> {
  const reaches = (kind: Entry['kind'], leaf: Leaf): boolean =>
    !endsBefore(parent, leaf, command) &&
    (kind === 'option' || !excludes(parent.nodes, [leaf, command]))
  return entriesOf(parent).filter(({ kind, leaves }) => leaves.some((leaf) => reaches(kind, leaf)))
}

function excessIn(depth: number, nesting: number): Wording | undefined {
  if (depth > MAX_COMMAND_DEPTH)
    return phrase(
      'commandsTooDeep',
      `commands are nested more than ${MAX_COMMAND_DEPTH} deep`,
      MAX_COMMAND_DEPTH,
    )
  return nesting > MAX_NESTING ? `parsers are nested more than ${MAX_NESTING} deep` : undefined
}

function compile(body: Node, parent?: Scope, command?: CommandNode): Scope {
  const path = parent ? [...parent.path, command!] : NONE
  const levels = iterate(levelOf([body], parent?.nesting ?? 0), levelBelow)
  const { nesting } = levels.at(-1)!
  const excess = excessIn(path.length, nesting)
  const root: Node = excess ? { _tag: 'Pure', value: undefined } : body
  const nodes = excess ? NONE : distinct(concatMap(levels, (level) => level.nodes))
  const leaves = distinct(concatMap([root, ...concatMap(nodes, mentionedBy)], leavesOf))
  const labels = nodes.filter((node) => node._tag === 'Label')
  const program = labels.find((label) => label.program)?.program

  const declared = leaves.filter((leaf) => leaf._tag === 'Option')
  const inherited = parent ? handedDown(parent, command!) : NONE
  const options = program ? declared.concat(builtIns(program, declared, inherited)) : declared
  const slots = numbered(parent ? distinct([...parent.slots.keys(), ...options]) : options)
  const { own, tables } = tablesFor(options, slots, inherited)
  const naming = parent ? namingInside(parent, command!) : {}

  const commands = leavesOf(root).filter((leaf) => leaf._tag === 'Command')
  const commandNames = indexBy(commands, (each) => each.names)
  // With no argument beside them, all commands stand first, and there may be hundreds.
  const commandsAt = (shapeOf(root).max ? commands : commands.slice(0, 1)).map((each) =>
    commandAt(root, each),
  )
  const isInChain =
    !!parent && !command!.info.leading && (parent.isInChain || parent.chains.has(command!))
  const stops = stopsIn(root, tables.rest).concat(
    parent ? stopsAfter(parent, command!, root) : NONE,
  )
  const lastSpecial = Math.max(
    -1,
    ...commandsAt.map(({ max }) => max),
    ...stops.map(({ at }) => at),
  )

  return {
    root,
    parent,
    path,
    nesting,
    nodes,
    options,
    ...tables,
    slots,
    sources: sourcesFor(leaves, { nodes, naming, parent }),
    naming,
    commands,
    commandNames,
    commandsAt,
    chains: chainsIn(commands.length ? nodes : NONE),
    isInChain,
    stops,
    plainAfter: isInChain ? Infinity : lastSpecial + 1,
    secrets: leaves.filter((leaf) => leaf.info.secret).concat(parent?.secrets ?? NONE),
    hooks: labels.filter((label) => label.hook).concat(parent?.hooks ?? NONE),
    program,
    problems: excess
      ? [{ _tag: 'LimitExceeded', ...worded({ message: excess }) }]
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
