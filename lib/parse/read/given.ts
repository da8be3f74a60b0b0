/** What a line and its sources give to a grammar. No value is decoded for this, so no function of the user's runs. */
import { isLeaf, isNeeded } from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import { fold, isLenient, leavesOf, operandsBefore, partsOf } from '../../grammar/parser/shape.js'
import { baseOf, type Context, endOf, NOT_GIVEN, rankOf } from './context.js'
import { NO_OPERANDS } from './reading.js'

/** Whether each part that the node cannot do without has been given something. */
export function isComplete(top: Node, context: Context): boolean {
  const isGiven = (leaf: Leaf): boolean =>
    rankOf(leaf, context, NO_OPERANDS) > NOT_GIVEN ||
    (leaf._tag === 'Argument' &&
      endOf(context) > baseOf(context) + operandsBefore(context.scope.root, leaf, true))
  const isWhole: (node: Node) => boolean = fold((node: Node): boolean => {
    if (isLeaf(node)) return !isNeeded(node) || isGiven(node)
    if (node._tag === 'Choice' || node._tag === 'Override') return node.parts.some(isWhole)
    return (isLenient(node) && !leavesOf(node).some(isGiven)) || partsOf(node).every(isWhole)
  })
  return isWhole(top)
}
