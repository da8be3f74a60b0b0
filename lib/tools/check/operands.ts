/** Finds arguments that cannot get the words that the usage line promises them. */
import { NONE } from '../../prelude/index.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import {
  has,
  isPositional,
  leavesOf,
  mostOperandsBefore,
  needsNothing,
  operandsBefore,
  partsOf,
  shapeOf,
} from '../../grammar/parser/shape.js'
import { commandAt, partsAfter } from '../../parse/scope/positions.js'
import { excludes, type Scope, type Stop } from '../../parse/scope/scope.js'
import { type Finding, namesIn, starved } from './problem.js'

function isUnbounded(node: Node): boolean {
  return shapeOf(node).max === Infinity
}

function bothUnbounded(first: Node, second: Node): Finding {
  const message = `${namesIn(first)} and ${namesIn(second)} both take any number of operands`
  return { _tag: 'UnboundedArguments', message }
}

/** Why a `stop` argument does not end the options where the usage suggests, if it does not. */
function misplacement(scope: Scope, { leaf, at }: Stop): string | false {
  const { root, nodes, stops } = scope
  const stop = `the stop ${nameOf(leaf)}`
  const unfixed = `${stop} has no fixed place, because a varying number of operands can come before it`
  if (!has(root, leaf)) return shapeOf(root).min !== shapeOf(root).max && unfixed
  if (mostOperandsBefore(root, leaf) > at) return unfixed

  const [rest] = scope.rest?.leaves.map(nameOf) ?? NONE
  if (rest && nodes.some((node) => node._tag === 'Repeat' && node.min > 1 && has(node, leaf)))
    return `${stop} is needed more than once, but the words after the first go to ${rest}`
  const [later] = argumentsBeside(scope, leaf, 'after')
  if (rest && later) return `${nameOf(later)} comes after ${stop}, so its word goes to ${rest}`
  const command = scope.commands.find((each) => commandAt(root, each).min > at)
  if (command) return `the command ${nameOf(command)} comes after ${stop}, so it is never found`

  const hasOperandThere = (choice: Node, branch: Node): boolean =>
    !stops.some((other) => other.at <= at && has(branch, other.leaf)) &&
    operandsBefore(root, leaf) - operandsBefore(choice, leaf) + shapeOf(branch).max > at
  const isShared = (node: Node): boolean =>
    node._tag === 'Choice' &&
    has(node, leaf) &&
    node.parts.some((part) => hasOperandThere(node, part))
  return (
    nodes.some(isShared) &&
    `${stop} also ends the options of the other branches, which have an operand in its place`
  )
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
  return first ? others.map((part) => bothUnbounded(first, part)) : NONE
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
    ...scope.nodes.flatMap(starvedBeside),
    ...starvedAbove(scope),
    ...scope.stops.flatMap((stop) => starved(misplacement(scope, stop))),
    ...beforeOptionalCommand(scope),
  ]
}
