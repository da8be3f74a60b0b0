import { isObject, NONE } from '../../prelude/index.js'
import type { Node } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { has, hasCommand, leavesOf, needsNothing, partsOf } from '../../grammar/parser/shape.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { topScope } from '../../parse/scope/compile.js'
import { pathOf, type Scope } from '../../parse/scope/scope.js'
import { treeLimit, wholeTree } from '../../parse/scope/tree.js'
import { usesIn } from '../../parse/outline/uses.js'
import { covers } from './covers.js'
import { staleExamples } from './examples.js'
import { idleKeys } from './keys.js'
import { hiddenNames, sourceClashes } from './names.js'
import { operandFindings } from './operands.js'
import { type Finding, finding, namesIn, type Problem } from './problem.js'
import { slipsInRecords } from './records.js'
import { swallowFindings } from './swallowing.js'

function unreachableBranches(node: Node): ReadonlyArray<Finding> {
  const parts = node._tag === 'Choice' ? node.parts : NONE
  return parts.flatMap((part, nth) => {
    const earlier = parts.slice(0, nth).findIndex((other) => covers(other, part))
    const message = `branch ${nth + 1} (${namesIn(part)}) never wins: branch ${earlier + 1} takes all that it does`
    return finding('UnreachableBranch', earlier >= 0 && message)
  })
}

function rivalCommands(node: Node, { chains }: Scope): ReadonlyArray<Finding> {
  const [open, ...shut] = node._tag === 'All' ? partsOf(node).filter(hasCommand) : NONE
  if (!open) return NONE
  const chainOf = (part: Node): Node | undefined =>
    leavesOf(part)
      .filter(({ _tag }) => _tag === 'Command')
      .map((leaf) => chains.get(leaf))[0]
  const isRival = (part: Node): boolean =>
    part !== open &&
    !(needsNothing(part) && needsNothing(open)) &&
    !(chainOf(part) && chainOf(part) === chainOf(open))
  return shut.filter(isRival).map((part) => ({
    _tag: 'UnreachableBranch',
    message: `only one command can be entered, so ${namesIn(open)} and ${namesIn(part)} never both are`,
  }))
}

/** A conflict that every line has, or that leaves no line for one of its sides. */
function sureConflict(node: Node, { root, sources }: Scope): ReadonlyArray<Finding> {
  if (node._tag !== 'Relation' || node.kind !== 'conflicts') return NONE
  const needed = usesIn(root)
    .filter(({ required }) => required)
    .map(({ leaf }) => leaf)
  const isSure = (other: Node): boolean =>
    leavesOf(other).some((leaf) => has(node.inner, leaf)) ||
    [node.inner, other].some((side) => needed.some((leaf) => has(side, leaf) && !sources.has(leaf)))
  return node.others.flatMap((other) =>
    finding(
      'UnreachableBranch',
      isSure(other) &&
        `${namesIn(node)} conflicts with ${namesIn(other)}, but one never comes without the other`,
    ),
  )
}

function findingsIn(scope: Scope, settings: Settings): ReadonlyArray<Finding> {
  return [
    ...(scope.problems as ReadonlyArray<Finding>),
    ...scope.nodes.flatMap(unreachableBranches),
    ...scope.nodes.flatMap((node) => rivalCommands(node, scope)),
    ...scope.nodes.flatMap((node) => sureConflict(node, scope)),
    ...slipsInRecords(scope, settings),
    ...idleKeys(scope),
    ...operandFindings(scope),
    ...swallowFindings(scope),
    ...hiddenNames(scope, settings),
    ...staleExamples(scope, settings),
  ]
}

/**
 * Returns the problems of a grammar, such as a branch that can never win or a key that does not
 * exist. It builds every lazy command, so call it in a test. Pass the program's settings if they
 * change how words are read.
 *
 * @example
 * console.log(check(P.flag('-v'))) // []
 */
export function check(parser: Parser<unknown>, settings: Settings): ReadonlyArray<Problem>
/**
 * Returns the problems of a grammar, such as a branch that can never win or a key that does not
 * exist. It builds every lazy command, so call it in a test. Pass the program's settings if they
 * change how words are read.
 *
 * @example
 * console.log(check(P.flag('-v'))) // []
 */
export function check(parser: Parser<unknown>): ReadonlyArray<Problem>
export function check(parser: Parser<unknown>, given?: Settings): ReadonlyArray<Problem> {
  // `parsers.flatMap(check)` passes an index.
  const settings = isObject(given) ? given : {}
  const { scopes, isWhole } = wholeTree(topScope(parser))
  const message = `not every command is checked: ${treeLimit()}`
  return [
    ...(isWhole ? NONE : [{ _tag: 'LimitExceeded', command: NONE, message } as const]),
    ...scopes.flatMap((scope) =>
      findingsIn(scope, settings).map(({ _tag, message }) => ({
        _tag,
        command: pathOf(scope),
        message,
      })),
    ),
    ...sourceClashes(scopes),
  ]
}
