/** What a line still needs, before the program's own loader has run. Only a choice of words is decoded for this. */
import { filterMap } from '../../prelude/index.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { leavesOf, needsCommand } from '../../grammar/parser/shape.js'
import { isMissing, type ParseError } from '../outcome/errors.js'
import { lineageOf } from '../scope/scope.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'
import { type Context, NOT_GIVEN, owns, rankOf } from '../read/context.js'
import { leavesRead } from '../read/choice/open.js'
import { findStep } from '../read/find.js'
import { isComplete } from '../read/given.js'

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
