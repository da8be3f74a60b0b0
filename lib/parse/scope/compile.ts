/** Compiles one command's grammar into its scope, once. */
import {
  concatMap,
  distinct,
  findMap,
  iterate,
  lastIn,
  memoise,
  NONE,
  numbered,
} from '../../prelude/index.js'
import { phrase, worded } from '../../words/phrase.js'
import { bodyOf, isLeaf } from '../../grammar/parser/leaf.js'
import {
  annotationOf,
  type CommandNode,
  type LabelNode,
  type Leaf,
  type Node,
  nodeOf,
} from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { fold, leavesOf } from '../../grammar/parser/shape.js'
import { type Entry, isStop } from './entry.js'
import { builtIns, tablesFor } from './names.js'
import { endsBefore, NO_POSITIONS, positionsIn, stopsAfter } from './positions.js'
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
    ? levelOf(nodes.flatMap(childrenOf), nesting)
    : undefined
}

/** In the order declared, and each before those inside it, so that no wrapper changes which comes first. */
const labelsIn: (node: Node) => ReadonlyArray<LabelNode> = fold((node: Node) => {
  const below = distinct(concatMap(childrenOf(node), labelsIn))
  return node._tag === 'Label' ? [node, ...below] : below
})

/** A `rest` or `unknownOptions` in a branch that `command` rules out must not catch its words. */
function handedDown(parent: Scope, command: CommandNode): ReadonlyArray<Entry> {
  const reaches = (kind: Entry['kind'], leaf: Leaf): boolean =>
    !endsBefore(parent, leaf, command) &&
    (kind === 'option' || !excludes(parent.nodes, [leaf, command]))
  return entriesOf(parent).filter(({ kind, leaves }) => leaves.some((leaf) => reaches(kind, leaf)))
}

/** What a scope takes over from the one above it. */
interface Inherited extends Pick<
  Scope,
  | 'parent'
  | 'path'
  | 'nesting'
  | 'slots'
  | 'sources'
  | 'naming'
  | 'isInChain'
  | 'stops'
  | 'secrets'
  | 'configs'
> {
  readonly entries: ReadonlyArray<Entry>
}

const NOTHING_INHERITED: Inherited = {
  parent: undefined,
  path: NONE,
  nesting: 0,
  slots: /* @__PURE__ */ new Map(),
  sources: /* @__PURE__ */ new Map(),
  naming: {},
  isInChain: false,
  stops: NONE,
  secrets: NONE,
  configs: NONE,
  entries: NONE,
}

function inheritedFrom(parent: Scope, command: CommandNode): Inherited {
  return {
    ...parent,
    parent,
    path: [...parent.path, command],
    naming: namingInside(parent, command),
    isInChain: !command.info.leading && (parent.isInChain || parent.chains.has(command)),
    stops: stopsAfter(parent, command),
    entries: handedDown(parent, command),
  }
}

function compile(body: Node, above: Inherited): Scope {
  const { parent, path, naming, isInChain } = above
  const levels = iterate(levelOf([body], above.nesting), levelBelow)
  const { nesting } = lastIn(levels)
  const excess =
    path.length > MAX_COMMAND_DEPTH
      ? phrase('commandsTooDeep', MAX_COMMAND_DEPTH)
      : nesting > MAX_NESTING && `parsers are nested more than ${MAX_NESTING} deep`
  const root: Node = excess ? { _tag: 'Pure', value: undefined } : body
  const nodes = excess ? NONE : distinct(levels.flatMap((level) => level.nodes))
  const mentioned = nodes.flatMap((node) => (node._tag === 'Relation' ? node.others : NONE))
  const leaves = mentioned.length
    ? distinct([root, ...mentioned].flatMap(leavesOf))
    : leavesOf(root)
  const found = nodes.filter((node) => node._tag === 'Label')
  const labels = found.length > 1 ? labelsIn(root) : found
  const program = findMap(labels, (label) => annotationOf(label, 'Program'))?.options

  const declared = leaves.filter((leaf) => leaf._tag === 'Option')
  const options = program ? declared.concat(builtIns(program, declared, above.entries)) : declared
  const slots = numbered(distinct([...above.slots.keys(), ...options]))
  // Most grammars have no sources or secrets, and a function that is never called is never compiled.
  const hasNoLabelButProgram = labels.length === (program ? 1 : 0)
  const isPlain =
    (naming.variable ?? naming.key) === undefined &&
    hasNoLabelButProgram &&
    !leaves.some(({ info }) => info.env || info.config || info.secret)
  // An option that a parent declares too keeps the parent's sources.
  const sources = isPlain
    ? above.sources
    : new Map([...sourcesFor(leaves, labels, naming), ...above.sources])
  const { own, tables } = tablesFor(options, { slots, sources }, above.entries)

  const commands =
    leaves.length > declared.length
      ? leavesOf(root).filter((leaf) => leaf._tag === 'Command')
      : NONE
  const positions =
    commands.length || above.stops.length || leaves.some(isStop)
      ? positionsIn({ root, nodes, commands, rest: tables.rest }, above.stops)
      : NO_POSITIONS

  return {
    root,
    parent,
    path,
    nesting,
    nodes,
    labels,
    options,
    ...tables,
    ...positions,
    slots,
    sources,
    naming,
    commands,
    isInChain,
    plainAfter: isInChain ? Infinity : positions.plainAfter,
    secrets: isPlain
      ? above.secrets
      : leaves.filter((leaf) => leaf.info.secret).concat(above.secrets),
    configs: isPlain
      ? above.configs
      : labels.filter((label) => annotationOf(label, 'Config')).concat(above.configs),
    program,
    problems: excess
      ? [{ _tag: 'LimitExceeded', ...worded({ message: excess }) }]
      : problemsIn({ nodes, options, commands, commandNames: positions.commandNames }, own),
  }
}

export const scopeOf = memoise((root: Node) => compile(root, NOTHING_INHERITED))

/** The innermost `namespace` around a command knows all that its body may mention. */
function bodyIn({ labels }: Scope, command: CommandNode): Node {
  const inNamespace = (label: Node): Node | undefined =>
    annotationOf(label, 'Namespace')?.bodies.get(command)?.()
  return findMap(labels.toReversed(), inNamespace) ?? bodyOf(command)
}

const scopesUnder = memoise((parent: Scope) =>
  memoise((command: CommandNode) =>
    compile(bodyIn(parent, command), inheritedFrom(parent, command)),
  ),
)

/** The scope of a whole program. */
export function topScope(parser: Parser<unknown>): Scope {
  return scopeOf(nodeOf(parser))
}

/** The scope inside `command`. This forces a lazy command. */
export function enter(parent: Scope, command: CommandNode): Scope {
  return scopesUnder(parent)(command)
}
