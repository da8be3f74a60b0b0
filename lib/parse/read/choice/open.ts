/** The parts of a grammar that a line may still read, found without reading it. */
import { breadthFirst, E } from '../../../prelude/index.js'
import { decodeWord } from '../../../grammar/value/value.js'
import { isLeaf, valueFor } from '../../../grammar/parser/leaf.js'
import type { ChoiceNode, Leaf, Node } from '../../../grammar/parser/node.js'
import { leavesOf, needsCommand, partsOf } from '../../../grammar/parser/shape.js'
import { valuesOf } from '../../scan/line.js'
import { type Context, NOT_GIVEN, owns, type Rank, rankOf, tokensOf, TYPED } from '../context.js'
import { isComplete } from '../given.js'
import { NO_OPERANDS } from '../reading.js'
import { narrow } from './choice.js'

/** Whether an option was typed with none of its choices, as `--auth none` is for the branch of `--auth token`. */
function refusesWord(leaf: Leaf, context: Context): boolean {
  const token = tokensOf(leaf, context).at(-1)
  if (leaf._tag !== 'Option' || !token || !leaf.max || !valueFor(leaf, 0).choices) return false
  const { line, settings } = context.input
  const [word] = valuesOf(line, token)
  return word !== undefined && E.isLeft(decodeWord(valueFor(leaf, 0), word, settings))
}

/** The branches that could still give a choice its value, whatever a layer of config adds. */
function openBranches(node: ChoiceNode, context: Context): ReadonlyArray<Node> {
  const typed = narrow(node, context).branches.filter(
    (branch) => !needsCommand(branch) || context.commands.some((token) => owns(branch, token)),
  )
  const fitting = typed.filter(
    (branch) => !leavesOf(branch).some((leaf) => refusesWord(leaf, context)),
  )
  const all = fitting.length ? fitting : typed
  const rank = (branch: Node): Rank => rankOf(branch, context, NO_OPERANDS)
  const best = Math.max(NOT_GIVEN, ...all.filter((branch) => isComplete(branch, context)).map(rank))
  return all.filter((branch) => rank(branch) >= best)
}

/** The leaves that the context's command reads: not those of a branch that lost, or that is overridden. */
export function leavesRead(context: Context): ReadonlyArray<Leaf> {
  const below = (node: Node): ReadonlyArray<Node> => {
    if (node._tag === 'Choice') return openBranches(node, context)
    return node._tag === 'Override' && rankOf(node.parts[0], context, NO_OPERANDS) === TYPED
      ? [node.parts[0]]
      : partsOf(node)
  }
  return breadthFirst(context.scope.root, below).filter(isLeaf)
}
