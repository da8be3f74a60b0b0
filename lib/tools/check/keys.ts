/** Finds keys of a record, and choices, that have no effect where they stand. */
import { NONE, rightOf } from '../../prelude/index.js'
import { isFilteredOut } from '../../grammar/value/value.js'
import { isParameter, isPlural, nameOf } from '../../grammar/parser/leaf.js'
import type { Node } from '../../grammar/parser/node.js'
import type { Scope } from '../../parse/scope/scope.js'
import { type Use, usesIn } from '../../parse/outline/uses.js'
import { type Finding, finding, namesIn } from './problem.js'

function idleKeyOf({ leaf, repeated }: Use): string | false {
  const { merge, greedy } = leaf.info
  if ((merge === 'append' || merge === 'prepend') && !repeated && !isPlural(leaf))
    return `merge has no effect on ${nameOf(leaf)}, which is not repeated`
  if (!greedy || leaf._tag !== 'Option' || leaf.takes === 'greedy' || leaf.takes === 'ifValid')
    return false
  return `greedy has no effect on ${nameOf(leaf)} ${leaf.max ? 'without bare' : "unless it is 'ifValid', with negatable"}`
}

function refusedChoices({ leaf }: Use): ReadonlyArray<string> {
  const refused = (isParameter(leaf) ? leaf.values : NONE).flatMap(
    (type) => type.choices?.filter((word) => isFilteredOut(type, word)) ?? NONE,
  )
  return refused.map(
    (word) => `help shows the choice ${word} for ${nameOf(leaf)}, which its value refuses`,
  )
}

/** A round needs a word, so a default that is all of it is never used. */
function idleDefault(node: Node): string | false {
  const alone = (inner: Node): Node =>
    'inner' in inner && inner._tag !== 'Default' && inner._tag !== 'Repeat'
      ? alone(inner.inner)
      : inner
  const round = node._tag === 'Repeat' && alone(node.inner)
  const isIdle =
    round &&
    round._tag === 'Default' &&
    isParameter(round.inner) &&
    round.inner.info.default !== undefined
  return (
    isIdle &&
    `the default of ${namesIn(round)} has no effect in a repeat: write withDefault([…])(many(…))`
  )
}

/** A default that no function of the value's leaves as it is cannot be told to be a path. */
function unexpandedDefault(node: Node): string | false {
  if (node._tag !== 'Default' || !node.resolve) return false
  const [{ fallback }, resolved] = [node, rightOf(node.resolve({ home: '/home' }))]
  const isKept =
    typeof fallback === 'string' && /^~([/\\]|$)/.test(fallback) && resolved === fallback
  return (
    isKept &&
    `the ~ in the default of ${namesIn(node)} is not expanded, since a function changes that path: use V.imap, or give the default in full`
  )
}

export function idleKeys({ root, nodes }: Scope): ReadonlyArray<Finding> {
  const messages = [
    ...usesIn(root).map(idleKeyOf),
    ...usesIn(root).flatMap(refusedChoices),
    ...nodes.map(idleDefault),
    ...nodes.map(unexpandedDefault),
  ]
  return messages.flatMap((message) => finding('InvalidGrammar', message))
}
