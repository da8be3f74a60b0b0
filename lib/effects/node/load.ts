/** Decides whether a line needs the program's own loader, and calls it. */
import { attempt, E, filterMap, NONE, rightOf, sum } from '../../prelude/index.js'
import { shapeOf } from '../../grammar/parser/shape.js'
import { isMissing, isTypo, lacksCommand, type ParseError } from '../../parse/outcome/errors.js'
import type { Layer, Settings } from '../../parse/outcome/settings.js'
import type { Scanned } from '../../parse/scan/scanned.js'
import type { Diagnosis } from '../../parse/diagnose/refuse.js'
import { commandsEntered } from '../../parse/run/entered.js'
import { endingOf } from '../../parse/run/hooks.js'
import { demandLayers } from '../../parse/run/layers.js'
import { awaitsCommand, isNeededIn, mayBeLoaded } from '../../parse/run/needs.js'
import { type Conclusion, runScanned } from '../../parse/run/run.js'
import { contextsSoFar, lineSoFar } from '../../parse/run/so-far.js'
import type { MainSettings } from './process.js'

/** Whether the line has more operands than all the commands that it entered can take. */
function hasSurplus({ top, tokens }: Scanned): boolean {
  const scopes = [
    top,
    ...filterMap(tokens, ({ entry, state }) => entry.kind === 'command' && state.scope),
  ]
  return (tokens.at(-1)?.state.seen ?? 0) > sum(scopes, ({ root }) => shapeOf(root).max)
}

/**
 * How a line ends that no layer could save: with help, with a name that is not known, or without its
 * command. What the layers might have supplied is then not called missing. A line that may be good is not read here.
 */
export function endWithoutLoading(
  scanned: Scanned,
  settings: Settings,
): Conclusion<unknown> | undefined {
  const { deepest } = scanned
  if (endingOf(deepest)) return runScanned(scanned, settings)
  const mayEnd =
    !scanned.isOrdinary || deepest.problems.length || awaitsCommand(scanned) || hasSurplus(scanned)
  // A function of the grammar's may throw for lack of a layer.
  const trial = mayEnd ? rightOf(attempt(() => runScanned(scanned, settings))) : undefined
  if (!trial || E.isRight(trial.result)) return undefined
  const [{ errors }, exit] = [trial, trial.result.left]
  if (!errors || exit._tag !== 'Errors') return trial
  const isFinal = (error: ParseError): boolean =>
    isTypo(error._tag) ||
    error._tag === 'UnknownCommand' ||
    (lacksCommand(error, deepest.commands) && awaitsCommand(scanned))
  if (!errors.some(isFinal)) return undefined
  const isKept = (_: unknown, nth: number): boolean => !mayBeLoaded(errors[nth]!, scanned)
  return {
    ...trial,
    errors: errors.filter(isKept),
    result: E.left({ ...exit, errors: exit.errors.filter(isKept) }),
  }
}

/** The layers of the settings, and above them those that `load` gives. */
export async function loadLayers(
  load: NonNullable<MainSettings['load']>,
  scanned: Scanned,
  settings: Settings,
): Promise<ReadonlyArray<Layer>> {
  // With a file or a profile that is wrong, the values would not be those that the user meant.
  const contexts = contextsSoFar(scanned, settings, ({ errors }) => !errors.length)
  const loaded = await load({
    ...lineSoFar(scanned, settings, contexts),
    entered: commandsEntered(scanned),
    needs: (parser) => isNeededIn(parser, contexts()),
  })
  demandLayers(loaded, 'the result of load')
  return [...(settings.layers ?? NONE), ...loaded]
}

/** What is wrong with the typed words themselves, or with a file, whatever a layer would have held. */
export function wrongWords(scanned: Scanned, settings: Settings): Diagnosis | undefined {
  const trial = rightOf(attempt(() => runScanned(scanned, settings)))
  const errors = trial?.errors?.filter(
    (error) =>
      trial.prepared.errors.includes(error) ||
      (error.origin?._tag === 'Argv' && !isMissing(error) && !error.isOneOfSeveral),
  )
  return trial && errors?.length ? { ...trial, errors } : undefined
}
