/** What a line still needs, before the program's own loader has run. No value is decoded for this. */
import { breadthFirst, filterMap } from '../../prelude/index.js'
import { isLeaf } from '../../grammar/parser/leaf.js'
import type { ChoiceNode, Leaf, Node } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { leavesOf, needsCommand, partsOf } from '../../grammar/parser/shape.js'
import { isMissing, type ParseError } from '../outcome/errors.js'
import { lineageOf } from '../scope/scope.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'
import { type Context, NOT_GIVEN, owns, type Rank, rankOf, TYPED } from '../read/context.js'
import { narrow } from '../read/choice/choice.js'
import { findStep } from '../read/find.js'
import { isComplete } from '../read/given.js'
import { NO_OPERANDS } from '../read/reading.js'

/** The branches that could still give a choice its value, whatever a layer of config adds. */
function openBranches(node: ChoiceNode, context: Context): ReadonlyArray<Node> {
  const all = narrow(node, context).branches.filter(
    (branch) => !needsCommand(branch) || context.commands.some((token) => owns(branch, token)),
  )
  const rank = (branch: Node): Rank => rankOf(branch, context, NO_OPERANDS)
  const best = Math.max(NOT_GIVEN, ...all.filter((branch) => isComplete(branch, context)).map(rank))
  return all.filter((branch) => rank(branch) >= best)
}

/** The leaves that the context's command reads: not those of a branch that lost, or that is overridden. */
function leavesRead(context: Context): ReadonlyArray<Leaf> {
  const below = (node: Node): ReadonlyArray<Node> => {
    if (node._tag === 'Choice') return openBranches(node, context)
    return node._tag === 'Override' && rankOf(node.parts[0], context, NO_OPERANDS) === TYPED
      ? [node.parts[0]]
      : partsOf(node)
  }
  return breadthFirst(context.scope.root, below).filter(isLeaf)
}

/** Whether the line reads the parser, and it has been given nothing, or only half of what it takes. */
export function isNeededIn(parser: Parser<unknown>, contexts: ReadonlyArray<Context>): boolean {
  const step = findStep(parser, contexts)
  if (!step) return false
  const { node, context, window } = step
  const read = new Set(contexts.flatMap(leavesRead))
  const isSupplied = rankOf(node, context, window) > NOT_GIVEN && isComplete(node, context)
  return !isSupplied && leavesOf(node).some((leaf) => read.has(leaf))
}

/** Whether it has yet to enter a command, and no option was typed that could do instead. */
export function awaitsCommand({ deepest, tokens }: Scanned): boolean {
  const overrides = lineageOf(deepest).flatMap(({ nodes }) =>
    filterMap(nodes, (node) => node._tag === 'Override' && node.parts[0]),
  )
  return (
    needsCommand(deepest.root) &&
    !tokens.some((token) => overrides.some((node) => owns(node, token)))
  )
}

/** Whether an error says that something is missing which has a config key. */
export function mayBeLoaded(error: ParseError, scanned: Scanned): boolean {
  const hasKey = (leaf: Leaf): boolean =>
    scopesReached(scanned).some(({ sources }) => sources.get(leaf)?.keys.length)
  return isMissing(error) && !!error.leaves?.some(hasKey)
}
