/** What a completer can see of the line. */
import { concatMap, NONE, once } from '../loops.js'
import {
  type CompletionContext,
  has,
  isPositional,
  leavesOf,
  type Node,
  nodeOf,
  type Parser,
} from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import type { Scanned } from '../scan/index.js'
import {
  type Context,
  contextsFrom,
  firstStep,
  narrow,
  NO_OPERANDS,
  readStep,
  type Step,
  stepsBelow,
  topContext,
} from '../read/index.js'
import { prepare } from '../run/index.js'

/** The steps that read `target` itself, in the order typed. */
function stepsTo(target: Node, step: Step): ReadonlyArray<Step> {
  if (step.node === target) return [step]
  const [leaf] = leavesOf(target)
  if (!leaf || !has(step.node, leaf)) return NONE
  const below =
    step.node._tag === 'Choice'
      ? narrow(step.node, step.context).branches.map((node) => ({ ...step, node }))
      : stepsBelow(step)
  return concatMap(below, (each) => stepsTo(target, each))
}

/** An argument's value depends on its place in the grammar, and an option's only on its scope. */
function stepFor(node: Node, context: Context): Step | undefined {
  if (isPositional(node)) return stepsTo(node, firstStep(context)).at(-1)
  const isKnown = leavesOf(node).every((leaf) => context.scope.slots.has(leaf))
  return isKnown ? { node, context, window: NO_OPERANDS } : undefined
}

export function lineSoFar(scanned: Scanned, settings: Settings): CompletionContext {
  const contexts = once(() => contextsFrom(topContext(prepare(scanned, settings))))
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
