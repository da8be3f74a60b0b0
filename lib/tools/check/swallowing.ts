/** Finds options that take the words which the usage line promises to something else. */
import { distinct, E, NONE } from '../../prelude/index.js'
import {
  isCumulative,
  isNamed,
  isNeeded,
  isOfKind,
  nameOf,
  takesAll,
  valueFor,
} from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import { fold, leavesOf, needsNothing, partsOf } from '../../grammar/parser/shape.js'
import { excludes, lineageOf, type Scope, waysDownTo } from '../../parse/scope/scope.js'
import { isLeafPiece, type UsagePieces } from '../../parse/outline/terms.js'
import { swallows, usageOf } from '../../parse/outline/usage.js'
import { usesIn } from '../../parse/outline/uses.js'
import { type Finding, namesIn, starved } from './problem.js'

/** The arguments that some way through `node` cannot do without. */
const requiredIn: (node: Node) => ReadonlyArray<Leaf> = fold((node: Node): ReadonlyArray<Leaf> => {
  if (node._tag === 'Argument') return [node]
  const optional = node._tag === 'Default' || (node._tag === 'Repeat' && !node.min)
  return optional ? [] : distinct(partsOf(node).flatMap(requiredIn))
})

function starvedIn(scope: Scope): ReadonlyArray<Finding> {
  const isOpenList = (leaf: Leaf): boolean =>
    leaf._tag === 'Option' && leaf.takes === 'operands' && leaf.max > leaf.min
  const lists = distinct([...scope.names.values()].flatMap(({ leaves }) => leaves)).filter(
    isOpenList,
  )
  const isRuledOut = (list: Leaf, leaf: Leaf): boolean =>
    [[scope, leaf] as const, ...waysDownTo(scope)].some(([{ nodes }, other]) =>
      excludes(nodes, [list, other]),
    )
  return lists.flatMap((list) => {
    const argument = requiredIn(scope.root).find((leaf) => !isRuledOut(list, leaf))
    return starved(
      argument &&
        `${nameOf(list)} swallows the words meant for ${nameOf(argument)} when it comes first`,
    )
  })
}

/** Whether an option with fewer than its most values would take an operand, or a command's name. */
function isOpenEnded(leaf: Leaf): boolean {
  if (leaf._tag !== 'Option' || !isNamed(leaf) || !swallows(leaf)) return false
  return leaf.takes !== 'ifValid' || E.isRight(valueFor(leaf, 0).decode('x'))
}

/** Where the order is fixed, an option cannot be moved out of the way of the words after it. */
function swallowedInOrder(node: Node): ReadonlyArray<Finding> {
  const parts = node._tag === 'All' && node.ordered ? node.parts : NONE
  return parts.flatMap((part, nth) => {
    const later = parts.slice(nth + 1).flatMap(leavesOf)
    const victimOf = (leaf: Leaf): Leaf | undefined =>
      later.find((other) => other._tag !== 'Option' || (takesAll(leaf) && isNeeded(other)))
    const option = leavesOf(part).find((leaf) => isOpenEnded(leaf) && victimOf(leaf))
    const victim = option && victimOf(option)
    return starved(
      option &&
        victim &&
        `${nameOf(option)} can swallow the words meant for ${nameOf(victim)}, which has to follow it`,
    )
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
function swallowedInUsage(scope: Scope, line: UsagePieces): ReadonlyArray<Finding> {
  const shown = distinct(line.filter(isLeafPiece))
  const goTogether = (a: Leaf, b: Leaf): boolean =>
    !lineageOf(scope).some(({ nodes }) => excludes(nodes, [a, b]))
  const commandPlace = shown.findIndex((leaf) => leaf === scope.path.at(-1))
  const isShadowed = (leaf: Leaf): boolean =>
    scope.names.get(nameOf(leaf))?.leaves.includes(leaf) === false &&
    !!scope.parent &&
    usesIn(scope.parent.root).some((use) => use.leaf === leaf && use.required)
  return shown.flatMap((leaf, at) => {
    const name = nameOf(leaf)
    if (isNamed(leaf) && at > commandPlace && isShadowed(leaf))
      return starved(
        `the usage shows the parent's ${name} after the command, which has one of its own`,
      )
    const later = shown
      .slice(at + 1)
      .find((other) => shutsOut(leaf, other, scope) && goTogether(leaf, other))
    return starved(
      later && `${name} leaves no way to give ${nameOf(later)}, which the usage shows after it`,
    )
  })
}

function repeatedEnds({ root }: Scope): ReadonlyArray<Finding> {
  const use = usesIn(root).find(
    ({ leaf, repeated }) =>
      repeated && leaf._tag === 'Option' && (leaf.info.stop || takesAll(leaf)),
  )
  return starved(use && `${nameOf(use.leaf)} is in a repeat, but no option can follow it`)
}

/** Whether some words for `node`, typed twice over, would still be one round of it. */
const absorbs: (node: Node) => boolean = fold((node: Node): boolean => {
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

function shutOutByCommand({ root, path }: Scope): ReadonlyArray<Finding> {
  const command = path.at(-1)
  const leaf =
    command?.info.stop && leavesOf(root).find((each) => isNamed(each) || each._tag === 'Command')
  return starved(leaf && `${nameOf(leaf)} can never be typed, because ${nameOf(command)} has stop`)
}

export function swallowFindings(scope: Scope): ReadonlyArray<Finding> {
  return [
    ...starvedIn(scope),
    ...scope.nodes.flatMap(swallowedInOrder),
    ...scope.nodes.flatMap(swallowedRounds),
    ...distinct(
      usageOf(scope).flatMap((line) => swallowedInUsage(scope, line)),
      ({ message }) => message,
    ),
    ...repeatedEnds(scope),
    ...shutOutByCommand(scope),
  ]
}
