import { concatMap, NONE } from '../loops.js'
import { isObject } from '../value/index.js'
import {
  hasCommand,
  leavesOf,
  needsNothing,
  type Node,
  nodeOf,
  type Parser,
  partsOf,
} from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import { pathOf, type Scope, scopeOf, wholeTree } from '../scope/index.js'
import { staleExamples } from './check-examples.js'
import { hiddenNames, sourceClashes } from './check-names.js'
import { operandFindings } from './check-operands.js'
import { swallowFindings } from './check-swallowing.js'
import { covers } from './covers.js'
import { type Finding, namesIn, type Problem } from './problem.js'

function unreachableBranches(node: Node): ReadonlyArray<Finding> {
  const parts = node._tag === 'Choice' ? node.parts : NONE
  return parts.flatMap((part, nth) => {
    const earlier = parts.slice(0, nth).findIndex((other) => covers(other, part))
    const message = `branch ${nth + 1} (${namesIn(part)}) never wins: branch ${earlier + 1} takes all that it does`
    return earlier < 0 ? [] : { _tag: 'UnreachableBranch', message }
  })
}

function rivalCommands(node: Node, { chains }: Scope): ReadonlyArray<Finding> {
  const [open, ...shut] = node._tag === 'All' ? partsOf(node).filter(hasCommand) : NONE
  const chainOf = (part: Node): Node | undefined =>
    chains.get(leavesOf(part).find(({ _tag }) => _tag === 'Command')!)
  const isRival = (part: Node): boolean =>
    part !== open &&
    !(needsNothing(part) && needsNothing(open!)) &&
    !(chainOf(part) && chainOf(part) === chainOf(open!))
  return shut.filter(isRival).map((part) => ({
    _tag: 'UnreachableBranch',
    message: `only one command can be entered, so ${namesIn(open!)} and ${namesIn(part)} never both are`,
  }))
}

function findingsIn(scope: Scope, settings: Settings): ReadonlyArray<Finding> {
  return [
    ...(scope.problems as ReadonlyArray<Finding>),
    ...concatMap(scope.nodes, unreachableBranches),
    ...concatMap(scope.nodes, (node) => rivalCommands(node, scope)),
    ...operandFindings(scope),
    ...swallowFindings(scope),
    ...hiddenNames(scope, settings),
    ...staleExamples(scope, settings),
  ]
}

/** The problems of a grammar, when it and its examples are run with `settings`. */
export function check(parser: Parser<unknown>, settings: Settings): ReadonlyArray<Problem>
/** The problems of a grammar, in every command. It forces lazy commands, so it belongs in a test. */
export function check(parser: Parser<unknown>): ReadonlyArray<Problem>
export function check(parser: Parser<unknown>, given?: Settings): ReadonlyArray<Problem> {
  // `parsers.flatMap(check)` passes an index.
  const settings = isObject(given) ? given : {}
  const scopes = wholeTree(scopeOf(nodeOf(parser)))
  return [
    ...concatMap(scopes, (scope) =>
      findingsIn(scope, settings).map(({ _tag, message }) => ({
        _tag,
        command: pathOf(scope),
        message,
      })),
    ),
    ...sourceClashes(scopes),
  ]
}
