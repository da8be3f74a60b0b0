/** The stages, joined: scan, load the config, read, and diagnose what went wrong. */
import { E, type Either, lastIn, leftOf, NONE } from '../../prelude/index.js'
import type { OrAdvice } from '../../grammar/parser/hints.js'
import { isOfKind, isShort } from '../../grammar/parser/leaf.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Errors } from '../outcome/errors.js'
import type { Exit, Failure, Outline } from '../outcome/exit.js'
import { demandLine, type Settings } from '../outcome/settings.js'
import type { Entry } from '../scope/entry.js'
import { scanLine, type Scanned } from '../scan/scanned.js'
import { contextsToLast, type Prepared, topContext } from '../read/context.js'
import { readLine } from '../read/read.js'
import { outlineOf } from '../outline/outline.js'
import { type Diagnosis, errorExit, hiding, refuseLine, withSuspects } from '../diagnose/refuse.js'
import { report } from '../diagnose/report.js'
import type { ReadLine } from '../diagnose/shown.js'
import { type Ended, endingOf } from './hooks.js'
import { prepare, withoutConfig } from './prepare.js'

/** Help, or else the version, if the line asks for one. */
function requested(prepared: Prepared): Conclusion<never> | undefined {
  const { tokens, deepest } = prepared.scanned
  const asked = (kind: 'help' | 'version'): Entry | undefined =>
    tokens.findLast(({ entry }) => !entry.fault && isOfKind(entry.leaves[0], kind))?.entry
  const outline = (): Outline => outlineOf(deepest, prepared.input.settings)
  const ending = (exit: Exit): Conclusion<never> => ({ prepared, result: E.left(exit) })
  const byOption = asked('help')
  if (byOption) {
    const hasLong = !byOption.leaves[0]?.names.every(isShort)
    return ending({ _tag: 'Help', outline: outline(), isBrief: isShort(byOption.name) && hasLong })
  }
  if (tokens.some(({ entry }) => entry.kind === 'help')) {
    // `help nope` has no page to show.
    const { errors } = readLine(topContext(prepared))
    const unknown = report(prepared, errors).filter(({ _tag }) => _tag === 'UnknownCommand')
    return unknown.length
      ? refused({ prepared, errors: unknown })
      : ending({ _tag: 'Help', outline: outline() })
  }
  const leaf = asked('version')?.leaves[0]
  return leaf?._tag === 'Option'
    ? ending({ _tag: 'Version', text: String(leaf.constant) })
    : undefined
}

/** How a run ended, and what it had to go on. `run`, `main` and `explain` each show some of it. */
export interface Conclusion<A> extends ReadLine, Pick<Ended, 'later'> {
  readonly result: Either<Exit, A>
  /** The errors of the result, each still with its leaves, and not yet safe to show. */
  readonly errors?: Errors
}

export function refused(diagnosis: Diagnosis): Conclusion<never> {
  const line = withSuspects(diagnosis)
  return { ...line, result: E.left(errorExit(line)) }
}

/** For a line in which the scanner found a fault. */
function concludeFaulty(prepared: Prepared): Conclusion<never> {
  const again = (other: Scanned): Prepared | undefined =>
    endingOf(other.deepest) ? undefined : prepare(other, prepared.input.settings)
  const { prepared: guessed, ...rest } = refused(refuseLine(prepared, again))
  return { ...rest, prepared: hiding(prepared, guessed.input.hidden) }
}

/** An ending command does not need the rest of the program to be right. */
function conclude(prepared: Prepared): Conclusion<unknown> {
  const { scanned } = prepared
  const ending = endingOf(scanned.deepest)
  if (!ending && !scanned.isOrdinary && scanned.tokens.some(({ entry }) => entry.fault))
    return concludeFaulty(prepared)
  const top = topContext(prepared)
  const { value, errors, marks } = readLine(ending ? lastIn(contextsToLast(top)) : top)
  const all = ending || errors.length || prepared.errors.length ? report(prepared, errors) : NONE
  if (all.length || errors.length) return refused({ prepared, errors: all, marks })
  if (!ending) return { prepared, marks, isAccepted: true, result: E.right(value) }
  const { exit, later } = ending.end(value as never, prepared)
  return { prepared, result: E.left(exit), later }
}

/** The one pipeline. A broken grammar, help and the version end it before any config is loaded. */
export function runScanned(scanned: Scanned, settings: Settings): Conclusion<unknown> {
  const { problems } = scanned.deepest
  if (problems.length || !scanned.isOrdinary) {
    const prepared = withoutConfig(scanned, settings)
    if (problems.length)
      return { prepared, result: E.left(errorExit({ prepared, errors: problems })) }
    const answer = requested(prepared)
    if (answer) return answer
  }
  return conclude(prepare(scanned, settings))
}

export function runLine<A>(
  parser: Parser<A>,
  argv: ReadonlyArray<string>,
  settings: Settings,
): Conclusion<A> {
  return runScanned(scanLine(parser, argv, settings), settings) as Conclusion<A>
}

/**
 * Parses `argv`, which does not include the program's name. It returns `{ _tag: 'Right', right:
 * value }`, or a Left for errors, help or the version. It never prints, and reads no variable or
 * file that `settings` does not give it.
 *
 * @example
 * const result = P.run(P.flag('-v'), ['-v'])
 * if (result._tag === 'Right') console.log(result.right)
 */
export function run<A>(
  parser: Parser<A> | OrAdvice<A>,
  argv: ReadonlyArray<string>,
  settings: Settings = {},
): Either<Exit, A> {
  demandLine('run', argv, settings)
  return runLine(parser as Parser<A>, argv, settings).result
}

/** The errors of a run, if it ended with any. */
export function failureOf(result: Either<Exit, unknown>): Failure | undefined {
  const exit = leftOf(result)
  return exit?._tag === 'Errors' ? exit : undefined
}
