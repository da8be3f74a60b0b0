/** Decides whether a line needs the program's own loader, and calls it. */
import { attempt, E, NONE, rightOf } from '../../prelude/index.js'
import type { Leaf } from '../../grammar/parser/node.js'
import { isMissing, isTypo } from '../../parse/outcome/errors.js'
import type { Layer, Settings } from '../../parse/outcome/settings.js'
import { type Scanned, scopesReached } from '../../parse/scan/scanned.js'
import { commandsEntered } from '../../parse/run/entered.js'
import { endingOf } from '../../parse/run/hooks.js'
import { demandLayers } from '../../parse/run/layers.js'
import { type Conclusion, runScanned } from '../../parse/run/run.js'
import { lineSoFar } from '../../parse/run/so-far.js'
import type { MainSettings } from './process.js'

/**
 * How a line ends that no layer could save: with help, or with a name that is not known. What the
 * layers might have supplied is then not called missing.
 */
export function endWithoutLoading(
  scanned: Scanned,
  settings: Settings,
): Conclusion<unknown> | undefined {
  if (endingOf(scanned.deepest)) return runScanned(scanned, settings)
  const mayBeUnknown =
    !scanned.isOrdinary ||
    scanned.deepest.commands.length ||
    scanned.deepest.isInChain ||
    scanned.deepest.problems.length
  // A function of the grammar's may throw for lack of a layer.
  const trial = mayBeUnknown ? rightOf(attempt(() => runScanned(scanned, settings))) : undefined
  if (!trial || E.isRight(trial.result)) return undefined
  const [{ errors }, exit] = [trial, trial.result.left]
  if (!errors || exit._tag !== 'Errors') return trial
  if (!errors.some(({ _tag }) => isTypo(_tag) || _tag === 'UnknownCommand')) return undefined
  const hasKey = (leaf: Leaf): boolean =>
    scopesReached(scanned).some(({ sources }) => sources.get(leaf)?.keys.length)
  const isKept = (_: unknown, nth: number): boolean =>
    !isMissing(errors[nth]!) || !errors[nth]?.leaves?.some(hasKey)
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
  const loaded = await load({ ...lineSoFar(scanned, settings), entered: commandsEntered(scanned) })
  demandLayers(loaded, 'the result of load')
  return [...(settings.layers ?? NONE), ...loaded]
}
