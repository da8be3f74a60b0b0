/** Retraces a reading, for all that needs to know which parts of the grammar counted. */
import { distinct, NONE, range, toArray } from '../loops.js'
import { type AllNode, isPositional, type Node, partsOf } from '../parser/index.js'
import { choose } from './choice.js'
import { type Context, inside, rankOf, tokensOf, TYPED, windowInside } from './context.js'
import type { Taken } from './evidence.js'
import { readInTurn, turnsOf } from './operands.js'
import { limitsIn } from './order.js'
import { read, wholeWindow } from './read.js'
import { NO_OPERANDS, type Reading, type Window } from './reading.js'
import { type Round, roundsOf } from './rounds.js'

/** A node, and what it was read with. */
export interface Step extends Round {
  readonly node: Node
}

export function firstStep(context: Context): Step {
  return { node: context.scope.root, context, window: wholeWindow(context) }
}

function fieldSteps(node: AllNode, { context, window }: Round): ReadonlyArray<Step> {
  const parts = partsOf(node)
  const ends = readInTurn(
    read,
    parts.filter(isPositional),
    context,
    window,
    limitsIn(node, context),
  ).map(({ next }) => next)
  const windowOf = (turn: number): Window =>
    turn < 0
      ? NO_OPERANDS
      : { from: ends[turn - 1] ?? window.from, to: ends[turn]!, must: ends[turn]! }
  const steps = turnsOf(parts).map((turn, nth) => ({
    node: parts[nth]!,
    context,
    window: windowOf(turn),
  }))
  return distinct(steps, (step) => (step.window === NO_OPERANDS ? step.node : step))
}

/** The steps below `step` that give it its value: a choice's winner, each round, and so on. */
export function stepsBelow(step: Step): ReadonlyArray<Step> {
  const { node, context, window } = step
  const into = (inner: Node): ReadonlyArray<Step> => [{ node: inner, context, window }]
  switch (node._tag) {
    case 'Pure':
    case 'Option':
    case 'Argument':
      return NONE
    case 'Command':
      return toArray(tokensOf(node, context)).map((token) => {
        const body = inside(context, token)
        return { node: body.scope.root, context: body, window: windowInside(body, window) }
      })
    case 'All':
      return fieldSteps(node, step)
    case 'Choice':
      return into(choose(read, node, context, window).branch)
    case 'Override':
      return into(node.parts[rankOf(node.parts[0], context, window) === TYPED ? 0 : 1])
    case 'Default':
      return rankOf(node.inner, context, window) ? into(node.inner) : NONE
    case 'Repeat': {
      const { count, at } = roundsOf(node, context, window)
      return range(0, Math.min(count, node.max)).map((nth) => ({ node: node.inner, ...at(nth) }))
    }
    case 'Map':
    case 'Label':
    case 'Origin':
    case 'Relation':
      return into(node.inner)
  }
}

export function readStep({ node, context, window }: Step): Reading {
  return read(node, context, window)
}

/** The operands that the step took. */
export function takenBy(step: Step): Taken {
  return { from: step.window.from, next: readStep(step).next }
}
