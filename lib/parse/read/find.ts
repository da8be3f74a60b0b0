/** Finds where a line reads a parser that the program names, as it does in `get`, `needs` and `at`. */
import { distinct, filterMap, iterateToEnd } from '../../prelude/index.js'
import { annotationOf, type Node, nodeOf } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { has, isPositional, leavesOf } from '../../grammar/parser/shape.js'
import type { Scope } from '../scope/scope.js'
import type { Context } from './context.js'
import { type Step, stepFor, stepsTo } from './trace.js'

/** `namespace` makes a label for each call, and the grammar may have the same copy under another. */
function withoutLabel(parser: Parser<unknown>): Node {
  return iterateToEnd(nodeOf(parser), (node) =>
    node._tag === 'Label' && node.annotation._tag === 'Namespace' ? node.inner : undefined,
  )
}

/** What would stand for the parser under each `namespace` of these scopes. */
export function copiesIn(
  parser: Parser<unknown>,
  scopes: ReadonlyArray<Scope>,
): ReadonlyArray<Node> {
  const node = withoutLabel(parser)
  return filterMap(
    distinct(scopes).flatMap(({ labels }) => labels),
    (label) => annotationOf(label, 'Namespace')?.copyOf(node),
  )
}

/**
 * The last place in `contexts` that reads the parser, or else its copy under a `namespace`. There is none
 * if it belongs to a command that the line does not enter, or if it stands under two prefixes.
 * An argument is first looked for `within` a step, which may be one round of a repeat.
 */
export function findStep(
  parser: Parser<unknown>,
  contexts: ReadonlyArray<Context>,
  within?: Step,
): Step | undefined {
  const lastFor = (node: Node): Step | undefined =>
    (within && isPositional(node) ? stepsTo(node, within).at(-1) : undefined) ??
    contexts.map((context) => stepFor(node, context)).findLast(Boolean)
  const own = lastFor(withoutLabel(parser))
  if (own) return own
  const scopes = contexts.map(({ scope }) => scope)
  const steps = filterMap(copiesIn(parser, scopes), lastFor)
  const last = steps.at(-1)
  const isSame = ({ node }: Step): boolean => leavesOf(node).every((leaf) => has(last!.node, leaf))
  return steps.every(isSame) ? last : undefined
}
