/** Retraces a reading, for all that needs to know which parts of the grammar counted. */
import { depthFirst, distinct, identity, NONE } from '../../prelude/index.js'
import type { AllNode, Node } from '../../grammar/parser/node.js'
import { has, isPositional, leavesOf, partsOf } from '../../grammar/parser/shape.js'
import { choose, narrow } from './choice/choice.js'
import { type Context, inside, rankOf, type Read, tokensOf, windowInside } from './context.js'
import type { Taken } from './evidence.js'
import { readInTurn, sharesOperands } from './operands.js'
import { isOverridden, read, wholeWindow } from './read.js'
import { exactly, NO_OPERANDS, type Reading, success } from './reading.js'
import { type Round, roundsOf } from './repeat/rounds.js'

/** A node, and what it was read with. */
export interface Step extends Round {
  readonly node: Node
}

export function firstStep(context: Context): Step {
  return { node: context.scope.root, context, window: wholeWindow(context) }
}

/** Only parts that share operands are read, since a reading calls the program's own functions. */
function fieldSteps(node: AllNode, { context, window }: Round): ReadonlyArray<Step> {
  const readOperands: Read = (part, ...rest) =>
    isPositional(part) ? read(part, ...rest) : success(undefined, 0)
  const turns = sharesOperands(node) ? readInTurn(readOperands, node, context, window) : NONE
  const steps = partsOf(node).map((part, nth) => {
    const own = turns[nth] ? exactly(turns[nth].from, turns[nth].next) : window
    return { node: part, context, window: isPositional(part) ? own : NO_OPERANDS }
  })
  return distinct(steps, (step) => (isPositional(step.node) ? step : step.node))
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
      return tokensOf(node, context).map((token) => {
        const body = inside(context, token)
        return { node: body.scope.root, context: body, window: windowInside(body, window) }
      })
    case 'All':
      return fieldSteps(node, step)
    case 'Choice': {
      const [first, second] = narrow(node, context).branches
      return into(second ? choose(read, node, context, window).branch : first)
    }
    case 'Override':
      return into(node.parts[isOverridden(node, context, window) ? 0 : 1])
    case 'Default':
      return rankOf(node.inner, context, window) ? into(node.inner) : NONE
    case 'Repeat':
      return roundsOf(node, context, window)
        .slice(0, node.max)
        .map((round) => ({ node: node.inner, ...round() }))
    case 'Map':
    case 'Label':
    case 'Origin':
    case 'Relation':
      return into(node.inner)
  }
}

/** The step, and all below it. */
export function stepsFrom(top: Step): ReadonlyArray<Step> {
  return depthFirst([top], identity, identity, stepsBelow)
}

export function readStep({ node, context, window }: Step): Reading {
  return read(node, context, window)
}

/** The operands that the step took. */
export function takenBy(step: Step): Taken {
  return { from: step.window.from, next: readStep(step).next }
}

/** The steps that read `target` itself, in the order typed. */
export function stepsTo(target: Node, step: Step): ReadonlyArray<Step> {
  if (step.node === target) return [step]
  const [leaf] = leavesOf(target)
  if (!leaf || !has(step.node, leaf)) return NONE
  const below =
    step.node._tag === 'Choice'
      ? narrow(step.node, step.context).branches.map((node) => ({ ...step, node }))
      : stepsBelow(step)
  return below.flatMap((each) => stepsTo(target, each))
}

/** An argument's value depends on its place in the grammar, and an option's only on its scope. */
export function stepFor(node: Node, context: Context): Step | undefined {
  if (isPositional(node)) return stepsTo(node, firstStep(context)).at(-1)
  const isKnown = leavesOf(node).every((leaf) => context.scope.slots.has(leaf))
  return isKnown ? { node, context, window: NO_OPERANDS } : undefined
}
