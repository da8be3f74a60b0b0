/**
 * Finds the variables and keys that were given together, but do not go together. On the line, that is
 * an error. One layer that gives both gets a warning.
 */
import { distinct, filterMap, NONE, once } from '../../../prelude/index.js'
import { type Phrase, phrase } from '../../../words/phrase.js'
import { valueFor } from '../../../grammar/parser/leaf.js'
import type { Leaf, Node, RelationNode } from '../../../grammar/parser/node.js'
import { leavesOf, partsOf } from '../../../grammar/parser/shape.js'
import { notice, warning, type Warning } from '../../outcome/errors.js'
import type { Supply } from '../../source/stack.js'
import { type Context, rankOf, supplyOf, TYPED } from '../context.js'
import { isComplete } from '../given.js'
import type { Chosen } from './misses.js'
import { type Mark, type Reading, type Window, withMarks } from '../reading.js'
import { strengthOf } from '../relations.js'

/** The key of this text is released, and is named after its first use: two spellings of one config key. */
function shadowed(ignored: string, rival: string): Phrase {
  return phrase('respeltKey', ignored, rival)
}

/** The variables and keys that turn these leaves on. */
function givenTo(leaves: ReadonlyArray<Leaf>, context: Context): ReadonlyArray<Supply> {
  return filterMap(leaves, (leaf) => {
    const found = supplyOf(leaf, context)
    return found && strengthOf(leaf, context) === found.rank && found
  })
}

/** The variables and keys that hold one of an option's choices, as `FORMAT=csv` does. */
function choicesGiven(leaves: ReadonlyArray<Leaf>, context: Context): ReadonlyArray<Supply> {
  return leaves.flatMap((leaf) => {
    const choices = leaf._tag === 'Option' && leaf.max ? valueFor(leaf, 0).choices : NONE
    return givenTo([leaf], context).filter(({ datum }) => choices?.includes(datum.text ?? ''))
  })
}

function nameOfSource({ origin }: Supply): string {
  return origin._tag === 'Env' ? origin.name : origin.key
}

/** A variable and a key may have the same name. */
function sourceKey({ origin }: Supply, name: string): string {
  return `${origin._tag} ${name}`
}

/** The variables and keys that gave a value. To use one item of a list is to use that list. */
function sourcesUsed(marks: ReadonlyArray<Mark>): ReadonlySet<string> {
  const used = filterMap(marks, (mark) => mark._tag === 'Used' && mark.supply)
  return new Set(
    used.flatMap((supply) =>
      [supply.name, nameOfSource(supply)].map((name) => sourceKey(supply, name)),
    ),
  )
}

/** The winner's reading, with a mark for what a losing branch was given, unless a stronger source beat it. */
export function withLosers(
  node: Node,
  { branch, reading }: Chosen,
  context: Context,
  window: Window,
): Reading {
  const rank = context.scope.sources.size ? rankOf(branch, context, window) : TYPED
  if (rank === TYPED) return reading
  const own = givenTo(leavesOf(branch), context).filter((each) => each.rank === rank)
  const used = sourcesUsed(reading.marks)
  const rival = own.find((each) => used.has(sourceKey(each, each.name))) ?? own[0]
  const complete = once(
    () =>
      new Set(
        givenTo(
          partsOf(node)
            .filter((part) => isComplete(part, context))
            .flatMap(leavesOf),
          context,
        ),
      ),
  )
  const picking = once(() => new Set(choicesGiven(leavesOf(node), context)))
  const marks = filterMap(givenTo(leavesOf(node), context), (lost): Mark | false => {
    const [name, { origin }] = [nameOfSource(lost), lost]
    const ignored = sourceKey(lost, name)
    if (lost.rank < rank || own.some((each) => sourceKey(each, nameOfSource(each)) === ignored))
      return false
    // A variable such as USER is set for other programs too, so half a branch says nothing,
    // unless it names one of that branch's choices.
    if (origin._tag === 'Env' && (lost.rank !== rival?.rank || !complete().has(lost)))
      return (
        lost.rank > rank &&
        picking().has(lost) && {
          _tag: 'Clash',
          warning: notice(phrase('unusedKey', name), origin),
          ignored,
        }
      )
    const message =
      lost.rank === rival?.rank ? shadowed(name, nameOfSource(rival)) : phrase('unusedKey', name)
    return { _tag: 'Clash', warning: warning(message, origin), ignored }
  })
  return withMarks(reading, marks)
}

/** A mark for each pair that `conflicts` forbids, and that one layer gives. */
export function conflictingSources(
  { inner, kind, others }: RelationNode,
  context: Context,
): ReadonlyArray<Mark> {
  return filterMap(kind === 'conflicts' ? givenTo(leavesOf(inner), context) : NONE, (own) => {
    const [rival] = givenTo(others.flatMap(leavesOf), context).filter(
      (each) => each.rank === own.rank && each.name !== own.name,
    )
    const [first = '', second = ''] = (rival ? [own, rival] : NONE).map(nameOfSource).toSorted()
    return (
      rival && { _tag: 'Clash', warning: warning(phrase('conflict', first, second), own.origin) }
    )
  })
}

export function clashesIn(marks: ReadonlyArray<Mark>): ReadonlyArray<Warning> {
  const used = sourcesUsed(marks)
  const all = filterMap(
    marks,
    (mark) => mark._tag === 'Clash' && !used.has(mark.ignored ?? '') && mark.warning,
  )
  return distinct(all, ({ message }) => message)
}
