import { concatMap, distinct, memoise } from '../loops.js'
import {
  has,
  hasCommand,
  isLeaf,
  isNeeded,
  isPositional,
  type Leaf,
  nameOf,
  type Node,
  nodeOf,
  type OptionNode,
  type Parser,
  partsOf,
  shapeOf,
} from '../parser/index.js'
import { excludes, lineageOf, pathOf, type Scope, scopeOf, wholeTree } from '../scope/index.js'

/** A fault in a grammar. */
export interface Problem {
  readonly _tag:
    | 'InvalidGrammar'
    | 'LimitExceeded'
    | 'UnreachableBranch'
    | 'UnboundedArguments'
    | 'StarvedArgument'
  /** The path of the command that has it. Empty at the top. */
  readonly command: ReadonlyArray<string>
  readonly message: string
}

type Finding = Omit<Problem, 'command'>

function namesIn(node: Node): string {
  return shapeOf(node).leaves.map(nameOf).join(' ') || 'a constant'
}

/** Wrappers that accept exactly what their inner parser does. */
function unwrapped(node: Node): Node {
  return node._tag === 'Label' || node._tag === 'Origin' || (node._tag === 'Map' && !node.check)
    ? unwrapped(node.inner)
    : node
}

/** Whether a node is sure to succeed when it is given nothing. */
const needsNothing: (node: Node) => boolean = memoise((node: Node): boolean => {
  if (isLeaf(node)) return !isNeeded(node)
  switch (node._tag) {
    case 'Default':
      return true
    case 'Repeat':
      return !node.min
    case 'Choice':
      return node.parts.some(needsNothing)
    default:
      return !(node._tag === 'Map' && node.check) && partsOf(node).every(needsNothing)
  }
})

function coversLeaf(a: Leaf, b: Leaf): boolean {
  return (
    a._tag !== 'Command' &&
    b._tag === a._tag &&
    (a._tag === 'Argument' || b.names.every((name) => a.names.includes(name))) &&
    (!(b.info.env || b.info.config) ||
      (a.info.env === b.info.env && a.info.config === b.info.config)) &&
    ((a._tag === 'Option' && !a.max && !('negatable' in b.info)) ||
      a.values.every((value, nth) => value.form?.kind === 'string' || value === b.values[nth]))
  )
}

/** Whether `earlier` surely succeeds on all that `later` does. It never says so wrongly. */
function covers(earlier: Node, later: Node): boolean {
  return verdictsOn(earlier)(later)
}

const verdictsOn = memoise((earlier: Node) =>
  memoise((later: Node): boolean => isCovered(unwrapped(earlier), unwrapped(later))),
)

function isCovered(a: Node, b: Node): boolean {
  if (a === b) return true
  if (!shapeOf(b).leaves.length) return needsNothing(a) && !shapeOf(a).max
  if (b._tag === 'Map' || b._tag === 'Relation') return covers(a, b.inner)
  if (b._tag === 'Choice') return !b.last && b.parts.every((part) => covers(a, part))
  if (isLeaf(a)) return isLeaf(b) && coversLeaf(a, b)
  const [ours, theirs] = [partsOf(a), partsOf(b)]
  switch (a._tag) {
    case 'Choice':
      return ours.some((part) => covers(part, b))
    case 'Default':
      return covers(a.inner, b._tag === 'Default' ? b.inner : b)
    case 'Repeat':
      return b._tag === 'Repeat'
        ? a.min <= b.min &&
            a.max >= b.max &&
            unwrapped(a.inner)._tag === 'Argument' &&
            covers(a.inner, b.inner)
        : a.min < 2 && a.max > 0 && b._tag === 'Argument' && covers(a.inner, b)
    case 'All': {
      const spare = (part: Node): boolean => needsNothing(part) && !isPositional(part)
      return b._tag === 'All' && ours.length >= theirs.length
        ? ours.every((part, nth) => (theirs[nth] ? covers(part, theirs[nth]) : spare(part)))
        : ours.some(
            (part) => covers(part, b) && ours.every((other) => other === part || spare(other)),
          )
    }
    default:
      return false
  }
}

function isUnbounded(node: Node): boolean {
  return shapeOf(node).max === Infinity
}

function bothUnbounded(first: Node, starved: Node): Finding {
  return {
    _tag: 'UnboundedArguments',
    message: `${namesIn(first)} and ${namesIn(starved)} both take any number of operands`,
  }
}

/** What the parents of a scope read after the command that leads to it. */
function partsAfter(scope: Scope): ReadonlyArray<Node> {
  return concatMap(lineageOf(scope).slice(1), ({ nodes, path }) =>
    concatMap(nodes, (node) => {
      const parts = node._tag === 'All' ? partsOf(node) : []
      const at = parts.findIndex((part) => has(part, scope.path[path.length]!))
      return at < 0 ? [] : parts.slice(at + 1)
    }),
  )
}

function starvedAbove(scope: Scope): ReadonlyArray<Finding> {
  return (isUnbounded(scope.root) ? partsAfter(scope) : [])
    .filter(isUnbounded)
    .map((part) => bothUnbounded(scope.root, part))
}

function findingsIn(node: Node): ReadonlyArray<Finding> {
  const parts = partsOf(node)
  if (node._tag === 'Choice')
    return parts.flatMap((part, nth) => {
      const earlier = parts.slice(0, nth).findIndex((other) => covers(other, part))
      const message = `branch ${nth + 1} (${namesIn(part)}) never wins: branch ${earlier + 1} takes all that it does`
      return earlier < 0 ? [] : { _tag: 'UnreachableBranch', message }
    })
  if (node._tag !== 'All') return []
  const [first, ...starved] = parts.filter(isUnbounded)
  const [open, ...shut] = parts.filter(hasCommand)
  return [
    ...starved.map((part) => bothUnbounded(first!, part)),
    ...shut
      .filter((part) => part !== open && !(needsNothing(part) && needsNothing(open!)))
      .map((part): Finding => ({
        _tag: 'UnreachableBranch',
        message: `only one command can be entered, so ${namesIn(open!)} and ${namesIn(part)} never both are`,
      })),
  ]
}

/** The arguments that some way through `node` cannot do without. */
const requiredIn: (node: Node) => ReadonlyArray<Leaf> = memoise(
  (node: Node): ReadonlyArray<Leaf> => {
    if (node._tag === 'Argument') return [node]
    const optional = node._tag === 'Default' || (node._tag === 'Repeat' && !node.min)
    return optional ? [] : distinct(concatMap(partsOf(node), requiredIn))
  },
)

function starvedIn(scope: Scope): ReadonlyArray<Finding> {
  const isOpenList = (leaf: Leaf): leaf is OptionNode =>
    leaf._tag === 'Option' && leaf.takes === 'operands' && leaf.max > leaf.min
  const lists = new Set(
    [...scope.names.values()].flatMap(({ leaves }) => leaves).filter(isOpenList),
  )
  const isRuledOut = (list: Leaf, at: Scope, leaf: Leaf): boolean =>
    excludes(at.nodes, [list, leaf]) ||
    (!!at.parent && isRuledOut(list, at.parent, at.path.at(-1)!))
  return [...lists].flatMap((list) => {
    const argument = requiredIn(scope.root).find((leaf) => !isRuledOut(list, scope, leaf))
    const message = `${nameOf(list)} swallows the words meant for ${argument && nameOf(argument)} when it comes first`
    return argument ? { _tag: 'StarvedArgument', message } : []
  })
}

/** The problems of a grammar, in every command. It forces lazy commands, so it belongs in a test. */
export function check(parser: Parser<unknown>): ReadonlyArray<Problem> {
  return concatMap(wholeTree(scopeOf(nodeOf(parser))), (scope) =>
    [
      ...(scope.problems as ReadonlyArray<Finding>),
      ...concatMap(scope.nodes, findingsIn),
      ...starvedAbove(scope),
      ...starvedIn(scope),
    ].map(({ _tag, message }) => ({ _tag, command: pathOf(scope), message })),
  )
}
