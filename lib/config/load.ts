/** Loads the files of each `configFile` that is in play. */
import { distinct, E, type Either, groupBy, NONE, pipe, RA } from '../prelude/index.js'
import { phrase } from '../words/phrase.js'
import type { Place } from '../grammar/value/files.js'
import type { ChoiceNode, Node } from '../grammar/parser/node.js'
import type { Origin } from '../grammar/parser/origin.js'
import { fold, has, isPositional, leavesOf, partsOf } from '../grammar/parser/shape.js'
import type { ParseError, Warning } from '../parse/outcome/errors.js'
import type { Layer } from '../parse/outcome/settings.js'
import { invalidFile } from '../parse/scan/text-file.js'
import { stackOf } from '../parse/source/stack.js'
import { choose, narrow } from '../parse/read/choice.js'
import {
  contextsFrom,
  type Lookup,
  type Prepared,
  rankOf,
  topContext,
} from '../parse/read/context.js'
import { evidenceFor, NONE_TAKEN } from '../parse/read/evidence.js'
import { read } from '../parse/read/read.js'
import { firstStep, readStep, type Step, stepsBelow } from '../parse/read/trace.js'
import { memoryFor, readLayer, sectionFor } from './layer.js'
import { lookFor } from './locate.js'
import { type ConfigFileNode, type ConfigFileOptions, isConfigFile } from './options.js'
import { asError, keyWarnings } from './unknown-keys.js'

/** A `configFile` as one round or branch reads it. */
type ConfigStep = Step & { readonly node: ConfigFileNode }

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

/** Reads as little as it can, since a reading calls the program's own functions. */
function stepsToward(step: Step, isLoaded: boolean): ReadonlyArray<Step> {
  const { node } = step
  if (node._tag === 'Choice') return contenders(node, step, isLoaded)
  const parts = distinct(partsOf(node).filter(holdsConfig))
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

interface Wanted extends Lookup {
  readonly origin: Origin
  readonly options: ConfigFileOptions
}

const NO_ORIGIN: Origin = { _tag: 'Default' }

/** The named file, or else the places looked in for a default one. */
function mainFile(step: ConfigStep): ReadonlyArray<Wanted> {
  const { node, context } = step
  const { options } = node.annotation
  const { origin } = evidenceFor(node, context, NONE_TAKEN, 'value')
  if (origin._tag === 'Default')
    return lookFor(options.defaults ?? NONE, options, context.input.settings).map((each) => ({
      ...each,
      origin,
      options,
    }))
  const { value, errors } = readStep(step)
  return errors.length
    ? NONE
    : [{ path: (value as { readonly value: string }).value, found: true, origin, options }]
}

function layerFiles(
  { annotation: { options } }: ConfigFileNode,
  place: Place,
): ReadonlyArray<Wanted> {
  return (options.layers ?? NONE)
    .toReversed()
    .flatMap((each) => lookFor([each], options, place))
    .map((each) => ({ ...each, origin: NO_ORIGIN, options }))
}

/** The layers of a `configFile` come after the files of all its rounds. */
function filesFor(steps: ReadonlyArray<ConfigStep>, place: Place): ReadonlyArray<Wanted> {
  const byNode = [...groupBy(strongestFirst(steps), ({ node }) => [node])]
  const files = byNode.flatMap(([node, rounds]) => [
    ...rounds.flatMap(mainFile),
    ...layerFiles(node, place),
  ])
  return distinct(files, (file) => file.path)
}

function loaded(prepared: Prepared, files: ReadonlyArray<Wanted>): Prepared {
  const { input, scanned } = prepared
  const read = ({
    path,
    origin,
    options,
  }: Wanted): Either<ParseError, readonly [Layer, ConfigFileOptions]> => {
    const lacking = invalidFile(path, origin, phrase('noSection', sectionFor(path, options) ?? ''))
    return pipe(
      readLayer(path, origin, options, input.settings),
      E.flatMap((layer) => (layer ? E.right([layer, options] as const) : E.left(lacking))),
    )
  }
  const results = files.filter(({ found }) => found).map(read)
  const layers = RA.rights(results)
  const strayKeys = (
    ...modes: ReadonlyArray<ConfigFileOptions['unknownKeys']>
  ): ReadonlyArray<Warning> =>
    layers.flatMap(([layer, { unknownKeys }]) =>
      modes.includes(unknownKeys) ? keyWarnings(layer, scanned, !!unknownKeys) : NONE,
    )
  return {
    scanned,
    input: {
      ...input,
      layers: stackOf(
        input.settings,
        layers.map(([layer]) => layer),
      ),
    },
    errors: [...prepared.errors, ...RA.lefts(results), ...strayKeys('error').map(asError)],
    lookups: files.map(({ path, found }) => ({ path, found })),
    warnings: () => [...(prepared.warnings?.() ?? NONE), ...strayKeys('warn', undefined)],
  }
}

/**
 * Which branch wins can depend on the config. So the files of every branch that might win are loaded,
 * and then those of the branches that lost are dropped.
 */
export function loadConfigs(bare: Prepared): Prepared {
  const settings = { ...bare.input.settings, memory: memoryFor(bare.input.line) }
  const prepared = { ...bare, input: { ...bare.input, settings } }
  const stepsIn = (at: Prepared, isLoaded: boolean): ReadonlyArray<ConfigStep> =>
    contextsFrom(topContext(at)).flatMap((context) => configSteps(firstStep(context), isLoaded))
  const steps = stepsIn(prepared, false)
  const first = loaded(prepared, filesFor(steps, settings))
  const isInChoice = ({ node, context }: ConfigStep): boolean =>
    context.scope.nodes.some(
      (each) => each._tag === 'Choice' && leavesOf(node).some((leaf) => has(each, leaf)),
    )
  if (!steps.some(isInChoice)) return first
  const winners = new Set(stepsIn(first, true).map(({ node }) => node))
  return loaded(
    prepared,
    filesFor(
      steps.filter(({ node }) => winners.has(node)),
      settings,
    ),
  )
}
