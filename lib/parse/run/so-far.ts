import { NONE, once } from '../../prelude/index.js'
import { type Node, nodeOf } from '../../grammar/parser/node.js'
import type { CompletionContext } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { has, isPositional, leavesOf } from '../../grammar/parser/shape.js'
import type { Settings } from '../outcome/settings.js'
import type { Scanned } from '../scan/scanned.js'
import { narrow } from '../read/choice.js'
import { type Context, contextsFrom, topContext } from '../read/context.js'
import { NO_OPERANDS } from '../read/reading.js'
import { firstStep, readStep, type Step, stepsBelow } from '../read/trace.js'
import { prepare } from './prepare.js'

/** What a completer, or `fromLine`, can see of a line that may be wrong or unfinished. */

/** The steps that read `target` itself, in the order typed. */
function stepsTo(target: Node, step: Step): ReadonlyArray<Step> {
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
function stepFor(node: Node, context: Context): Step | undefined {
  if (isPositional(node)) return stepsTo(node, firstStep(context)).at(-1)
  const isKnown = leavesOf(node).every((leaf) => context.scope.slots.has(leaf))
  return isKnown ? { node, context, window: NO_OPERANDS } : undefined
}

export function lineSoFar(scanned: Scanned, settings: Settings): CompletionContext {
  const contexts = once(() =>
    scanned.deepest.problems.length ? [] : contextsFrom(topContext(prepare(scanned, settings))),
  )
  return {
    get: <A>(parser: Parser<A>) => {
      const step = contexts()
        .map((context) => stepFor(nodeOf(parser), context))
        .findLast(Boolean)
      const reading = step && readStep(step)
      return reading && !reading.errors.length ? (reading.value as A) : undefined
    },
  }
}
