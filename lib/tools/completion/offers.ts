/** Which options and arguments can come next. */
import {
  attempt,
  breadthFirst,
  distinct,
  filterMap,
  NONE,
  type NonEmpty,
  once,
  rightOf,
  scanLeft,
} from '../../prelude/index.js'
import { type ArgumentNode, type Leaf, type Node, parserOf } from '../../grammar/parser/node.js'
import { leavesOf, partsOf, shapeOf } from '../../grammar/parser/shape.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { entryOf } from '../../parse/scope/entry.js'
import { partsAfter } from '../../parse/scope/positions.js'
import { lineageOf } from '../../parse/scope/scope.js'
import { childrenOf } from '../../parse/scope/validate.js'
import { scanLine, type Scanned, scopesReached } from '../../parse/scan/scanned.js'
import type { State } from '../../parse/scan/token.js'
import { accountsFor, narrow } from '../../parse/read/choice/choice.js'
import { type Context, topContext } from '../../parse/read/context.js'
import { readLine } from '../../parse/read/read.js'
import { mistakesOf } from '../../parse/diagnose/report.js'
import { withoutConfig } from '../../parse/run/prepare.js'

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

/** Makes the test of whether a leaf is on offer: not hidden, and in no branch that is ruled out. */
export function offerTest(contexts: NonEmpty<Context>): (leaf: Leaf) => boolean {
  const choices = contexts.flatMap((context) =>
    filterMap(
      unrepeated(context.scope.root),
      (node) => node._tag === 'Choice' && !node.last && { node, context, ...narrow(node, context) },
    ),
  )
  return (leaf) =>
    !leaf.info.hidden &&
    choices.every(({ node, context, branches }) => {
      const accounts = accountsFor({ entry: entryOf('option', { leaves: [leaf] }) }, context)
      return !accounts(node) || branches.some(accounts)
    })
}

/** The leaves for which only a reading can tell whether they conflict with the line. */
function contestedIn(node: Node): ReadonlyArray<Leaf> {
  if (node._tag === 'Relation')
    return node.kind === 'conflicts' ? childrenOf(node).flatMap(leavesOf) : NONE
  if (node._tag === 'All') return node.ordered ? leavesOf(node) : NONE
  return node._tag === 'Choice' ? leavesOf(node).filter(({ _tag }) => _tag !== 'Command') : NONE
}

/** Makes the test of whether the line can go on with a word for a leaf, and have no more conflicts than it has. */
export function conflictTest(
  scanned: Scanned,
  settings: Settings,
): (leaf: Leaf, word: string) => boolean {
  const { top, line } = scanned
  // An earlier command of a chain may read a parent's option too.
  const scopes = distinct(scopesReached(scanned).flatMap(lineageOf))
  const contested = new Set(scopes.flatMap(({ nodes }) => nodes.flatMap(contestedIn)))
  // Operands are dealt out anew at each one, so a word for any argument may move an earlier word into a choice.
  const movesOperands = [...contested].some(({ _tag }) => _tag === 'Argument')
  const isContested = (leaf: Leaf): boolean =>
    leaf._tag === 'Argument' ? movesOperands : contested.has(leaf)
  const conflictsIn = (words: ReadonlyArray<string>): number => {
    const prepared = withoutConfig(scanLine(parserOf(top.root), words, settings), settings)
    const errors =
      rightOf(attempt(() => mistakesOf(prepared, readLine(topContext(prepared)).errors))) ?? NONE
    return errors.filter(({ _tag }) => _tag === 'Conflict').length
  }
  const soFar = once(() => conflictsIn(line.words))
  return (leaf, word) => !isContested(leaf) || conflictsIn([...line.words, word]) <= soFar()
}

/** The arguments that could take the next operand: the command's own, and those that a parent declares after it. */
export function nextArguments({ scope, seen, base }: State): ReadonlyArray<ArgumentNode> {
  return takers(
    { _tag: 'All', parts: [scope.root, ...partsAfter(scope)] },
    seen - base,
    seen - base,
  )
}
