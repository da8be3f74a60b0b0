/** Which options and arguments can come next. */
import {
  breadthFirst,
  distinct,
  lastIn,
  NONE,
  type NonEmpty,
  scanLeft,
} from '../../prelude/index.js'
import type { AllNode, ArgumentNode, Leaf, Node } from '../../grammar/parser/node.js'
import { has, leavesOf, mostOperandsBefore, partsOf, shapeOf } from '../../grammar/parser/shape.js'
import { entryOf } from '../../parse/scope/entry.js'
import { partsAfter } from '../../parse/scope/places.js'
import type { State } from '../../parse/scan/token.js'
import { accountsFor, narrow } from '../../parse/read/choice.js'
import { type Context, tokensIn, tokensOf } from '../../parse/read/context.js'
import { wholeWindow } from '../../parse/read/read.js'

/** The nodes of a scope that are read once. In a repeat, a new round can take another branch. */
function unrepeated(root: Node): ReadonlyArray<Node> {
  return breadthFirst(root, (node) =>
    node._tag === 'Repeat' && node.max > 1 ? NONE : partsOf(node),
  )
}

/** The arguments that could take an operand, when from `least` to `most` have gone to `node` before it. */
function takers(node: Node, least: number, most: number): ReadonlyArray<ArgumentNode> {
  if (most < 0 || least >= shapeOf(node).max) return []
  if (node._tag === 'Argument') return [node]
  if (node._tag === 'Repeat') {
    const { min, max } = shapeOf(node.inner)
    return least === most && min === max
      ? takers(node.inner, least % max, least % max)
      : takers(node.inner, 0, most)
  }
  // Wrappers nest the deepest, and going through `flatMap` would take too much stack.
  if ('inner' in node) return takers(node.inner, least, most)
  const parts = partsOf(node)
  if (node._tag !== 'All') return distinct(parts).flatMap((part) => takers(part, least, most))
  const left = scanLeft(parts, { least, most }, (at, part) => ({
    least: Math.max(0, at.least - shapeOf(part).max),
    most: at.most - shapeOf(part).min,
  }))
  return parts.flatMap((part, nth) =>
    takers(part, left[nth - 1]?.least ?? least, left[nth - 1]?.most ?? most),
  )
}

/** In a `sequence`, the parts before the last one that has been typed. */
function closedParts(node: AllNode, context: Context): ReadonlyArray<Node> {
  const { from, to } = wholeWindow(context)
  const isBegun = (part: Node): boolean =>
    leavesOf(part).some((leaf) =>
      leaf._tag === 'Argument'
        ? to - from > mostOperandsBefore(context.scope.root, leaf)
        : tokensOf(leaf, context).length,
    )
  return node.parts.slice(0, Math.max(0, node.parts.findLastIndex(isBegun)))
}

/** Makes the test of whether a leaf is on offer: not hidden, in no branch that is ruled out, and not too late. */
export function offerTest(contexts: NonEmpty<Context>): (leaf: Leaf) => boolean {
  const testFor = (node: Node, context: Context): ReadonlyArray<(leaf: Leaf) => boolean> => {
    if (node._tag === 'All' && node.ordered) {
      const closed = closedParts(node, context)
      const { root } = lastIn(contexts).scope
      const stillOpen = [
        ...node.parts.slice(closed.length),
        ...(root === context.scope.root ? NONE : [root]),
      ]
      return [(leaf) => !has(node, leaf) || stillOpen.some((part) => has(part, leaf))]
    }
    if (node._tag === 'Relation' && node.kind === 'conflicts') {
      const sides: ReadonlyArray<Node> = [node.inner, ...node.others]
      const typed = sides.filter((side) =>
        tokensIn(side, context).some(({ entry }) => !entry.negated),
      )
      return [
        (leaf) => !sides.some((side) => has(side, leaf) && typed.some((other) => other !== side)),
      ]
    }
    if (node._tag !== 'Choice' || node.last) return NONE
    const { branches } = narrow(node, context)
    return [
      (leaf) => {
        const accounts = accountsFor({ entry: entryOf('option', { leaves: [leaf] }) }, context)
        return !accounts(node) || branches.some(accounts)
      },
    ]
  }
  const tests = contexts.flatMap((context) =>
    unrepeated(context.scope.root).flatMap((node) => testFor(node, context)),
  )
  return (leaf) => !leaf.info.hidden && tests.every((test) => test(leaf))
}

/** The arguments that could take the next operand: the command's own, and those that a parent declares after it. */
export function nextArguments({ scope, seen, base }: State): ReadonlyArray<ArgumentNode> {
  return takers(
    { _tag: 'All', parts: [scope.root, ...partsAfter(scope)] },
    seen - base,
    seen - base,
  )
}
