/**
 * What a grammar is, before any command line. A command is a leaf here: its body is another scope.
 * Results are memoised by node, so a parser that is used in many places is looked at once.
 */
import { distinct, iterate, memoise, memoiseOutwards, NONE, sum } from '../../prelude/index.js'
import { isLeaf, isNeeded } from './leaf.js'
import type { AllNode, Leaf, Node } from './node.js'

export interface Shape {
  /** The distinct leaves that it reads, in the order declared. */
  readonly leaves: ReadonlyArray<Leaf>
  /** How many operands it takes, commands aside. */
  readonly min: number
  readonly max: number
  /** Whether it, or a command in it, might take an operand. */
  readonly positional: boolean
  /** How many nodes it has, counting a shared one each time. */
  readonly size: number
}

const flattened = memoise((node: AllNode): AllNode => {
  const links = iterate(node, ({ base }) => base).toReversed()
  const parts = links.flatMap((link) => link.parts)
  return { _tag: 'All', parts, keys: links.flatMap((link) => link.keys ?? NONE) }
})

/** A struct's or tuple's fields, with those of a run of `apS`. */
export function fieldsOf(node: AllNode): AllNode {
  return node.base ? flattened(node) : node
}

/** The nodes that `node` reads. What a relation only mentions is not among them. */
export function partsOf(node: Node): ReadonlyArray<Node> {
  return 'inner' in node
    ? [node.inner]
    : 'parts' in node
      ? (node._tag === 'All' ? fieldsOf(node) : node).parts
      : NONE
}

function innerOf(node: Node): Node | undefined {
  return 'inner' in node ? node.inner : undefined
}

/** A fold that looks at each node once. It recurses for no wrapper, since those may nest the deepest. */
/* @__NO_SIDE_EFFECTS__ */
export function fold<A extends NonNullable<unknown>>(step: (node: Node) => A): (node: Node) => A {
  return memoiseOutwards(innerOf, step)
}

export type Range = Pick<Shape, 'min' | 'max'>

/** How many operands a node takes, given how many its parts do. */
export function rangeFrom(node: Node, parts: ReadonlyArray<Range>): Range {
  if (node._tag === 'Choice' || node._tag === 'Override')
    return {
      min: parts.reduce((least, { min }) => Math.min(least, min), Infinity),
      max: parts.reduce((most, { max }) => Math.max(most, max), 0),
    }
  const min = sum(parts, (part) => part.min)
  const max = sum(parts, (part) => part.max)
  // The `||` turns the NaN of zero times infinity into zero.
  if (node._tag === 'Repeat') return { min: min * node.min || 0, max: max * node.max || 0 }
  return { min: node._tag === 'Default' ? 0 : min, max }
}

type Extent = Omit<Shape, 'leaves'>

/** Shared, so that a choice among hundreds of commands makes no object for each. */
const LEAF_EXTENTS: Readonly<Record<Leaf['_tag'], Extent>> = {
  Option: { min: 0, max: 0, positional: false, size: 1 },
  Argument: { min: 1, max: 1, positional: true, size: 1 },
  Command: { min: 0, max: 0, positional: true, size: 1 },
}

function extentOf(node: Node): Extent {
  return isLeaf(node) ? LEAF_EXTENTS[node._tag] : shapeOf(node)
}

export function leavesOf(node: Node): ReadonlyArray<Leaf> {
  return isLeaf(node) ? [node] : shapeOf(node).leaves
}

export function isPositional(node: Node): boolean {
  return extentOf(node).positional
}

export const shapeOf: (node: Node) => Shape = fold((node: Node): Shape => {
  const parts = isLeaf(node) ? [node] : partsOf(node)
  const extents = parts.map(extentOf)
  const [only, another] = parts
  const leaves = only && !another ? leavesOf(only) : distinct(parts.flatMap(leavesOf))
  const { min, max } = rangeFrom(node, node._tag === 'Choice' ? distinct(extents) : extents)
  return {
    leaves,
    min,
    max,
    positional: parts.some(isPositional),
    size: sum(extents, ({ size }) => size) + 1,
  }
})

const setOf = memoise((leaves: ReadonlyArray<Leaf>) => new Set(leaves))

/** Whether `node` reads `leaf`. */
export function has(node: Node, leaf: Leaf): boolean {
  if (isLeaf(node)) return node === leaf
  const { leaves } = shapeOf(node)
  return leaves.length > 16 ? setOf(leaves).has(leaf) : leaves.includes(leaf)
}

/**
 * How many operands the required arguments before `leaf` take. With `served`, it is how many go
 * elsewhere before `leaf` gets one: an optional argument waits for more than the required ones.
 */
export function operandsBefore(node: Node, leaf: Leaf, served?: boolean): number {
  const parts = partsOf(node)
  const at = parts.findIndex((part) => has(part, leaf))
  const holder = parts[at]
  if (!holder) return 0
  const waits = served && !shapeOf(holder).min
  const share = (part: Node, index: number): number =>
    index < at ? shapeOf(part)[waits ? 'max' : 'min'] : waits && index > at ? shapeOf(part).min : 0
  return (node._tag === 'All' ? sum(parts, share) : 0) + operandsBefore(holder, leaf, served)
}

export function hasCommand(node: Node): boolean {
  return shapeOf(node).leaves.some(({ _tag }) => _tag === 'Command')
}

/** How many operands the arguments declared before `leaf` take at most. */
export function mostOperandsBefore(node: Node, leaf: Leaf): number {
  const parts = partsOf(node)
  const holder = parts.find((part) => has(part, leaf))
  if (!holder) return 0
  const earlier = node._tag === 'All' ? parts.slice(0, parts.indexOf(holder)) : NONE
  return sum(earlier, (part) => shapeOf(part).max) + mostOperandsBefore(holder, leaf)
}

/** Whether a node can give a value though one of its parts is given nothing. */
export function isLenient(node: Node): boolean {
  return node._tag === 'Default' || node._tag === 'Choice' || (node._tag === 'Repeat' && !node.min)
}

/** Whether every way through the node enters a command. */
export const needsCommand: (node: Node) => boolean = fold((node: Node): boolean => {
  if (isLeaf(node)) return node._tag === 'Command'
  if (node._tag === 'Choice') return node.parts.every(needsCommand)
  if (node._tag === 'Override') return needsCommand(node.parts[1])
  return !isLenient(node) && partsOf(node).some(needsCommand)
})

/** Whether a node is sure to succeed when it is given nothing. */
export const needsNothing: (node: Node) => boolean = fold((node: Node): boolean => {
  if (isLeaf(node)) return !isNeeded(node)
  if (node._tag === 'Choice') return node.parts.some(needsNothing)
  if (node._tag === 'Repeat' || node._tag === 'Default') return isLenient(node)
  return !(node._tag === 'Map' && node.check) && partsOf(node).every(needsNothing)
})

/** The leaf that makes a repeat or a list take the items of every source. */
export function mergingLeaf(node: Node): Leaf | undefined {
  return leavesOf(node).find(({ info }) => info.merge)
}
