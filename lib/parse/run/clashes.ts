/** Finds the variables and keys that were given together, but do not go together. */
import { distinct, filterMap, NONE } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { isLeaf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node, RelationNode } from '../../grammar/parser/node.js'
import type { Origin } from '../../grammar/parser/origin.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import { type Warning, warning } from '../outcome/errors.js'
import {
  type Context,
  contextsFrom,
  type Prepared,
  type Rank,
  rankOf,
  supplyOf,
  topContext,
} from '../read/context.js'
import { strengthOf } from '../read/relations.js'
import { firstStep, type Step, stepsBelow, stepsFrom } from '../read/trace.js'

/** A variable or key that turns its leaf on. */
interface Given {
  readonly name: string
  readonly rank: Rank
  readonly origin: Origin
}

function givenTo(leaves: ReadonlyArray<Leaf>, context: Context): ReadonlyArray<Given> {
  return filterMap(leaves, (leaf) => {
    const found = supplyOf(leaf, context)
    if (!found || strengthOf(leaf, context) !== found.rank) return undefined
    const { origin, rank } = found
    return { name: origin._tag === 'Env' ? origin.name : origin.key, rank, origin }
  })
}

/** What a losing branch was given, unless a stronger source beat it. */
function ignoredIn(step: Step, used: ReadonlySet<string>): ReadonlyArray<Warning> {
  const [{ node, context }, [winner]] = [step, stepsBelow(step)]
  if (!winner) return NONE
  const rank = rankOf(winner.node, context, winner.window)
  const rival = givenTo(leavesOf(winner.node), context).find((each) => each.rank === rank)
  return filterMap(givenTo(leavesOf(node), context), ({ name, origin, rank: own }) => {
    if (used.has(name) || own < rank) return false
    if (own === rival?.rank) return warning(phrase('respeltKey', name, rival.name), origin)
    // A variable such as USER is set for other programs too.
    return origin._tag === 'Config' && warning(phrase('unusedKey', name), origin)
  })
}

function bothGiven({ inner, others }: RelationNode, context: Context): ReadonlyArray<Warning> {
  return filterMap(givenTo(leavesOf(inner), context), ({ name, rank, origin }) => {
    const rival = givenTo(others.flatMap(leavesOf), context).find((each) => each.rank === rank)
    const [first = '', second = ''] = [name, rival?.name].toSorted()
    return rival && warning(phrase('conflict', first, second), origin)
  })
}

function isContest(node: Node): boolean {
  return node._tag === 'Choice' || node._tag === 'Override'
}

/** On the line, things that exclude each other are an error. One layer that gives both gets a warning. */
export function clashes(prepared: Prepared): ReadonlyArray<Warning> {
  const top = topContext(prepared)
  const mayClash = (context: Context): boolean =>
    context.scope.nodes.some(
      (node) =>
        (isContest(node) || node._tag === 'Relation') && givenTo(leavesOf(node), context)[0],
    )
  const steps = contextsFrom(top).some(mayClash) ? stepsFrom(firstStep(top)) : NONE
  const read = steps.flatMap(({ node, context }) =>
    isLeaf(node) ? givenTo([node], context) : NONE,
  )
  const used = new Set(read.map(({ name }) => name))
  const all = steps.flatMap((step) => {
    const { node, context } = step
    if (node._tag === 'Relation' && node.kind === 'conflicts') return bothGiven(node, context)
    return isContest(node) ? ignoredIn(step, used) : NONE
  })
  return distinct(all, ({ message }) => message)
}
