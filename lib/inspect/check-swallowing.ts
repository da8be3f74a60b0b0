/** Finds options that take the words which the usage line promises to something else. */
import { concatMap, distinct, memoise, NONE } from '../loops.js'
import {
  isCumulative,
  isNamed,
  isOfKind,
  type Leaf,
  leavesOf,
  metavarOf,
  nameOf,
  needsNothing,
  type Node,
  type OptionNode,
  partsOf,
  takesAll,
  valueFor,
} from '../parser/index.js'
import { excludes, lineageOf, type Scope } from '../scope/index.js'
import { NO_BREAK, outlineOf, swallows, termText, usesIn } from '../describe/index.js'
import { type Finding, namesIn, starved } from './problem.js'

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

/** Whether an option with fewer than its most values would take an operand, or a command's name. */
function isOpenEnded(leaf: Leaf): boolean {
  if (leaf._tag !== 'Option' || !isNamed(leaf) || !swallows(leaf)) return false
  return leaf.takes !== 'ifValid' || valueFor(leaf, 0).decode('x')._tag === 'Right'
}

/** Where the order is fixed, an option cannot be moved out of the way of the words after it. */
function swallowedInOrder(node: Node): ReadonlyArray<Finding> {
  const parts = node._tag === 'All' && node.ordered ? node.parts : NONE
  return parts.flatMap((part, nth) => {
    const option = leavesOf(part).find(isOpenEnded)
    const victim = concatMap(parts.slice(nth + 1), leavesOf).find(({ _tag }) => _tag !== 'Option')
    return option && victim
      ? starved(
          `${nameOf(option)} can swallow the words meant for ${nameOf(victim)}, which has to follow it`,
        )
      : NONE
  })
}

/** Whether `second` is out of reach once `first` has been typed. */
function shutsOut(first: Leaf, second: Leaf, scope: Scope): boolean {
  if (isOfKind(second, 'rest')) return first._tag === 'Option' && first.takes === 'greedy'
  if (first.info.stop)
    return second._tag !== 'Argument' || (first._tag === 'Option' && !!scope.rest)
  return takesAll(first) || isOfKind(first, 'rest')
}

/** Finds a word that the usage line shows after one that ends the options, or takes all that follows. */
function swallowedInUsage(scope: Scope): ReadonlyArray<Finding> {
  const usage = termText(outlineOf(scope, {}).usage)
    .replaceAll(NO_BREAK, ' ')
    .split(/[ [\]()|]/)
    .map((word) => word.replace(/\.\.\.$/, ''))
  const lineage = lineageOf(scope)
  const placeIn = (leaf: Leaf): number =>
    usage.indexOf(
      leaf._tag === 'Option' && leaf.spelling === 'prefix'
        ? leaf.names[0] + metavarOf(leaf)
        : nameOf(leaf),
      1,
    )
  const shown = distinct(concatMap(lineage, ({ root }) => leavesOf(root)))
    .map((leaf) => ({ leaf, at: placeIn(leaf) }))
    .filter(({ at }) => at > 0)
  const goTogether = (a: Leaf, b: Leaf): boolean =>
    !lineage.some(({ nodes }) => excludes(nodes, [a, b]))
  const commandPlace = scope.parent ? placeIn(scope.path.at(-1)!) : Infinity
  return concatMap(shown, ({ leaf, at }) => {
    const owner = isNamed(leaf) && at > commandPlace ? scope.names.get(nameOf(leaf)) : undefined
    if (
      owner &&
      !owner.leaves.includes(leaf) &&
      usesIn(scope.parent!.root).some((use) => use.leaf === leaf && use.required)
    )
      return starved(
        `the usage shows the parent's ${nameOf(leaf)} after the command, which has one of its own`,
      )
    const later = shown.find(
      (other) => other.at > at && shutsOut(leaf, other.leaf, scope) && goTogether(leaf, other.leaf),
    )
    return later
      ? starved(
          `${nameOf(leaf)} leaves no way to give ${nameOf(later.leaf)}, which the usage shows after it`,
        )
      : NONE
  })
}

function repeatedEnds({ root }: Scope): ReadonlyArray<Finding> {
  const use = usesIn(root).find(
    ({ leaf, repeated }) =>
      repeated && leaf._tag === 'Option' && (leaf.info.stop || takesAll(leaf)),
  )
  return use ? starved(`${nameOf(use.leaf)} is in a repeat, but no option can follow it`) : NONE
}

/** Whether some words for `node`, typed twice over, would still be one round of it. */
const absorbs: (node: Node) => boolean = memoise((node: Node): boolean => {
  const parts = partsOf(node)
  if (isCumulative(node)) return true
  if (node._tag === 'Repeat' && node.max > Math.max(1, node.min)) return leavesOf(node).length > 0
  const canGoAlone =
    node._tag !== 'All' || parts.every((part) => absorbs(part) || needsNothing(part))
  return canGoAlone && parts.some(absorbs)
})

function swallowedRounds(node: Node): ReadonlyArray<Finding> {
  return node._tag === 'Repeat' && node.min > 1 && absorbs(node.inner)
    ? starved(
        `${namesIn(node)} needs ${node.min} rounds, but the first can take the words meant for the next`,
      )
    : NONE
}

export function swallowFindings(scope: Scope): ReadonlyArray<Finding> {
  return [
    ...starvedIn(scope),
    ...concatMap(scope.nodes, swallowedInOrder),
    ...concatMap(scope.nodes, swallowedRounds),
    ...swallowedInUsage(scope),
    ...repeatedEnds(scope),
  ]
}
