/** Finds each `configFile` whose files a line reads. */
import { distinct, NONE } from '../prelude/index.js'
import type { ChoiceNode, Node } from '../grammar/parser/node.js'
import { fold, isPositional, partsOf } from '../grammar/parser/shape.js'
import { choose, narrow } from '../parse/read/choice/choice.js'
import { contextsFrom, type Prepared, rankOf, topContext } from '../parse/read/context.js'
import { read } from '../parse/read/read.js'
import { firstStep, type Step, stepsBelow } from '../parse/read/trace.js'
import { type ConfigFileNode, isConfigFile } from './options.js'

/** A `configFile` as one round or branch reads it. */
export type ConfigStep = Step & { readonly node: ConfigFileNode }

const holdsConfig: (node: Node) => boolean = fold(
  (node: Node): boolean => isConfigFile(node) || partsOf(node).some(holdsConfig),
)

/** The branches that could win once the config is loaded, or with `isLoaded` the one that does. */
function contenders(node: ChoiceNode, step: Step, isLoaded: boolean): ReadonlyArray<Step> {
  const { context, window } = step
  const steps = narrow(node, context).branches.map((branch) => ({ ...step, node: branch }))
  if (steps.length < 2) return steps
  const { branch, reading } = choose(read, node, context, window)
  if (reading.errors.length) return steps
  // A config file can lift a branch above any other, but not above a variable.
  const ceiling = context.input.layers.filter(({ _tag }) => _tag === 'Config').length
  const mayWin = (other: Node): boolean =>
    Math.max(ceiling, rankOf(other, context, window)) >= rankOf(branch, context, window)
  return steps.filter((each) => each.node === branch || (!isLoaded && mayWin(each.node)))
}

function stepsToward(step: Step, isLoaded: boolean): ReadonlyArray<Step> {
  const { node } = step
  if (node._tag === 'Choice') return contenders(node, step, isLoaded)
  const parts = distinct(partsOf(node).filter(holdsConfig))
  // A reading calls the program's own functions, so none is made that is not needed.
  const below = node._tag === 'All' && !parts.some(isPositional) ? NONE : stepsBelow(step)
  // A default file is read even when the wrapper around it is given nothing.
  return below.length ? below : parts.map((part) => ({ ...step, node: part }))
}

function configSteps(step: Step, isLoaded: boolean): ReadonlyArray<ConfigStep> {
  const { node } = step
  if (isConfigFile(node)) return [{ ...step, node }]
  return holdsConfig(node)
    ? stepsToward(step, isLoaded).flatMap((each) => configSteps(each, isLoaded))
    : NONE
}

/** A command's file beats its parent's, one declared earlier beats a later one, and a later round an earlier. */
function strongestFirst(steps: ReadonlyArray<ConfigStep>): ReadonlyArray<ConfigStep> {
  const depth = ({ context }: Step): number => context.scope.path.length
  const declaredAt = ({ node, context }: ConfigStep): number => context.scope.configs.indexOf(node)
  return steps.toReversed().toSorted((a, b) => depth(b) - depth(a) || declaredAt(a) - declaredAt(b))
}

export function stepsInPlay(prepared: Prepared, isLoaded: boolean): ReadonlyArray<ConfigStep> {
  const contexts = contextsFrom(topContext(prepared))
  return strongestFirst(contexts.flatMap((context) => configSteps(firstStep(context), isLoaded)))
}

export function isInChoice({ context: { scope } }: ConfigStep): boolean {
  return scope.nodes.some((each) => each._tag === 'Choice' && holdsConfig(each))
}
