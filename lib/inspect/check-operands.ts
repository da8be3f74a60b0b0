/** Finds arguments that cannot get the words that the usage line promises them. */
import { concatMap, NONE } from '../loops.js'
import {
  has,
  isPositional,
  type Leaf,
  leavesOf,
  mostOperandsBefore,
  nameOf,
  needsNothing,
  type Node,
  operandsBefore,
  partsOf,
  shapeOf,
} from '../parser/index.js'
import { commandAt, excludes, partsAfter, type Scope } from '../scope/index.js'
import { type Finding, namesIn, starved } from './problem.js'

function isUnbounded(node: Node): boolean {
  return shapeOf(node).max === Infinity
}

function bothUnbounded(first: Node, second: Node): Finding {
  return {
    _tag: 'UnboundedArguments',
    message: `${namesIn(first)} and ${namesIn(second)} both take any number of operands`,
  }
}

function starvedAbove(scope: Scope): ReadonlyArray<Finding> {
  return (isUnbounded(scope.root) ? partsAfter(scope) : [])
    .filter(isUnbounded)
    .map((part) => bothUnbounded(scope.root, part))
}

function starvedBeside(node: Node): ReadonlyArray<Finding> {
  // In a sequence, an option between two arguments tells where the first ends.
  const isDivided =
    node._tag === 'All' &&
    node.ordered &&
    node.parts.some((part) => !isPositional(part) && !needsNothing(part))
  const [first, ...others] =
    node._tag === 'All' && !isDivided ? partsOf(node).filter(isUnbounded) : NONE
  return others.map((part) => bothUnbounded(first!, part))
}

/** The arguments of a scope that are declared before `leaf`, or after it, and can be given with it. */
function argumentsBeside(
  { root, nodes }: Scope,
  leaf: Leaf,
  side: 'before' | 'after',
): ReadonlyArray<Leaf> {
  const leaves = leavesOf(root)
  const at = leaves.indexOf(leaf)
  return (side === 'before' ? leaves.slice(0, at) : leaves.slice(at + 1)).filter(
    (other) => other._tag === 'Argument' && !excludes(nodes, [leaf, other]),
  )
}

function misplacedStops(scope: Scope): ReadonlyArray<Finding> {
  const { root } = scope
  return concatMap(scope.stops, ({ leaf, at }) => {
    const name = nameOf(leaf)
    const unfixed = `the stop ${name} has no fixed place, because a varying number of operands can come before it`
    if (!has(root, leaf)) return shapeOf(root).min === shapeOf(root).max ? NONE : starved(unfixed)
    if (mostOperandsBefore(root, leaf) > at) return starved(unfixed)
    const isNeededAgain = (node: Node): boolean =>
      node._tag === 'Repeat' && node.min > 1 && has(node, leaf)
    if (scope.rest && scope.nodes.some(isNeededAgain))
      return starved(
        `the stop ${name} is needed more than once, but the words after the first go to ${nameOf(scope.rest.leaves[0]!)}`,
      )
    const [later] = scope.rest ? argumentsBeside(scope, leaf, 'after') : NONE
    if (later)
      return starved(
        `${nameOf(later)} comes after the stop ${name}, so its word goes to ${nameOf(scope.rest!.leaves[0]!)}`,
      )
    const [command] = scope.commands.filter((each) => commandAt(root, each).min > at)
    if (command)
      return starved(
        `the command ${nameOf(command)} comes after the stop ${name}, so it is never found`,
      )
    const isShared = (node: Node): boolean =>
      node._tag === 'Choice' &&
      has(node, leaf) &&
      node.parts.some(
        (part) =>
          !has(part, leaf) &&
          !scope.stops.some((other) => other.at <= at && has(part, other.leaf)) &&
          operandsBefore(root, leaf) - operandsBefore(node, leaf) + shapeOf(part).max > at,
      )
    return scope.nodes.some(isShared)
      ? starved(
          `the stop ${name} also ends the options of the other branches, which have an operand in its place`,
        )
      : NONE
  })
}

function beforeOptionalCommand(scope: Scope): ReadonlyArray<Finding> {
  const { root, commands } = scope
  const command = commands.find(
    (each) => !each.info.leading && mostOperandsBefore(root, each) > commandAt(root, each).max,
  )
  if (!command) return NONE
  const names = argumentsBeside(scope, command, 'before').map(nameOf).join(' ')
  return starved(
    `an optional argument (${names}) cannot come before the command ${nameOf(command)}, because that is optional too`,
  )
}

export function operandFindings(scope: Scope): ReadonlyArray<Finding> {
  return [
    ...concatMap(scope.nodes, starvedBeside),
    ...starvedAbove(scope),
    ...misplacedStops(scope),
    ...beforeOptionalCommand(scope),
  ]
}
