/** Joins a parser to the real process. */

import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import {
  attempt,
  demand,
  demandFunction,
  E,
  isObject,
  NONE,
  ownField,
  rightOf,
} from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import type { OrAdvice } from '../../grammar/parser/hints.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { warning } from '../../parse/outcome/errors.js'
import type { Exit } from '../../parse/outcome/exit.js'
import { scanLine } from '../../parse/scan/scanned.js'
import type { Prepared } from '../../parse/read/context.js'
import { type Diagnosis, errorExit, withSuspects } from '../../parse/diagnose/refuse.js'
import { showing } from '../../parse/diagnose/shown.js'
import type { Ended, Prompt } from '../../parse/run/hooks.js'
import { prepare, withoutConfig } from '../../parse/run/prepare.js'
import { type Conclusion, runScanned } from '../../parse/run/run.js'
import { asError, warningsOf } from '../../parse/run/warnings.js'
import { isOwnError, reportFailure } from './failure.js'
import { withLineSettings } from './from-line.js'
import { endWithoutLoading, loadLayers, wrongWords } from './load.js'
import { guard, print, startWork, warn } from './output.js'
import { envIfAllowed } from './permissions.js'
import {
  demandSettings,
  filesFor,
  type Invocation,
  invocationOf,
  type MainSettings,
} from './process.js'
import { waitBriefly } from './wait.js'

/** As for a program that Ctrl-C ends. */
const INTERRUPTED = 130

function canAsk(prompt: Prompt, exit: Exit): boolean {
  const onlyLacks =
    exit._tag === 'Errors' &&
    exit.errors.every(({ _tag }) => _tag === 'Missing' || _tag === 'MissingValue')
  if (!onlyLacks || prompt.needsNoTerminal) return onlyLacks
  return (
    !!process.stderr.isTTY &&
    !!process.stdin.isTTY &&
    /^(0|false|)$/i.test(envIfAllowed('CI') ?? '') &&
    envIfAllowed('TERM') !== 'dumb'
  )
}

/** The status is set beforehand, so that the end of the input does not look like success either. */
async function ask(
  prompt: Prompt,
  parser: Parser<unknown>,
  { argv, settings }: Invocation,
): ReturnType<Prompt['ask']> {
  const { exitCode } = process
  process.exitCode = INTERRUPTED
  const answered = await prompt.ask(parser, argv, settings)
  // Bun ignores `undefined`.
  if (answered !== 'cancelled') process.exitCode = exitCode ?? 0
  return answered
}

/**
 * Parses the process's arguments and calls `handler` with the value, or prints help or the errors.
 * If `handler` throws or rejects, the error is printed and the exit code is 1. It sets
 * `process.exitCode` and lets the process end by itself, so no output is cut off.
 *
 * @example
 * main(P.argument('NAME', P.string()), (name) => console.log(`Hello ${name}`))
 */
export async function main<A>(
  parser: Parser<A> | OrAdvice<A>,
  handler: (value: A) => unknown,
  settings: MainSettings = {},
): Promise<void> {
  demand(
    typeof handler === 'function',
    'main',
    'a parser and then a function, as in main(parser, console.log)',
  )
  demandSettings(settings)
  guard('stdout')
  guard('stderr')
  let current: MainSettings = { ...settings, files: filesFor(parser, settings) }
  let conclusion: Conclusion<unknown> | undefined
  let wrong: Diagnosis | undefined
  try {
    if (current.fromLine) current = withLineSettings(parser, current)
    let invocation = invocationOf(current)
    const scanned = scanLine(parser, invocation.argv, invocation.settings)
    conclusion = current.load && endWithoutLoading(scanned, invocation.settings)
    if (current.load && !conclusion) {
      const loading = loadLayers(current.load, scanned, invocation.settings)
      const layers = await watched(loading, 'loadDidNotFinish', current, process.exitCode).catch(
        (error) => {
          wrong = wrongWords(scanned, invocation.settings)
          throw error
        },
      )
      current = { ...current, layers, load: undefined }
      invocation = { ...invocation, settings: { ...invocation.settings, layers } }
    }
    conclusion ??= runScanned(scanned, invocation.settings)
    const { result, later } = conclusion
    if (later) return await printLater(later, current)
    if (E.isRight(result))
      return await handle(() => handler(result.right as A), conclusion, current)
    const { prompt, format, load } = current
    if (load)
      invocation = { ...invocation, settings: { ...invocation.settings, isBeforeLoad: true } }
    const answered =
      prompt &&
      format !== 'json' &&
      canAsk(prompt, result.left) &&
      (await ask(prompt, parser, invocation))
    if (answered === 'cancelled') return undefined
    if (answered)
      return await main(parser, handler, {
        ...current,
        argv: answered,
        prompt: load && answered !== invocation.argv ? prompt : undefined,
      })
    // A mistyped key may be why something is missing, and a swallowed word why one is left over.
    const warnings = conclusion.errors ? warningsOf(conclusion) : NONE
    return await print(result.left, current, warnings.map(showing(conclusion)))
  } catch (error) {
    await reportFailure(
      error,
      conclusion ?? { prepared: recovered(parser, current) },
      current,
      wrong,
    )
  }
}

/** Warns, or refuses the line in place of that, and runs the handler. */
async function handle(
  job: () => unknown,
  conclusion: Conclusion<unknown>,
  settings: MainSettings,
): Promise<void> {
  const warnings = warningsOf(conclusion)
  const mistakes = settings.warnings ? warnings.filter(({ isNotice }) => !isNotice) : NONE
  if (mistakes.length) {
    const line = withSuspects({ ...conclusion, errors: mistakes.map(asError) })
    const notices = warnings.filter(({ isNotice }) => isNotice)
    return print(errorExit(line), settings, notices.map(showing(line)))
  }
  if (warnings.length) warn(warnings.map(showing(conclusion)), settings)
  startWork()
  const before = process.exitCode
  const work = job()
  const returned = isObject(work) ? await watched(work, 'didNotFinish', settings, before) : work
  if (!returned) return undefined
  if (isOwnError(returned)) throw returned
  const ignored =
    typeof returned === 'function'
      ? 'function'
      : returned instanceof Error
        ? 'error'
        : ownField(returned, '_tag') === 'Left' && 'Left'
  if (ignored) warn([warning(phrase('ignoredResult', ignored), { _tag: 'Default' })], settings)
}

/** What can still be known of a line when a function of the grammar's threw: its command, and its secrets. */
function recovered(parser: Parser<unknown>, given: MainSettings): Prepared {
  const { argv, settings } = invocationOf(given)
  const whole = attempt(() => prepare(scanLine(parser, argv, settings), settings))
  return rightOf(whole) ?? withoutConfig(scanLine(parser, NONE, settings), settings)
}

/** Node ends in silence, and with status 0, once nothing is left that could settle a promise. */
async function watched<A>(
  work: A,
  message: 'didNotFinish' | 'loadDidNotFinish',
  settings: MainSettings,
  statusBefore: typeof process.exitCode,
): Promise<Awaited<A>> {
  const complain = (): void => {
    if (!process.exitCode && process.exitCode === statusBefore) process.exitCode = 1
    warn([warning(phrase(message), { _tag: 'Default' })], settings)
  }
  process.once('beforeExit', complain)
  try {
    return await work
  } finally {
    process.off('beforeExit', complain)
  }
}

/**
 * `main` for a handler that returns an fp-ts `TaskEither`. A Left is reported as a thrown error
 * is.
 *
 * @example
 * mainTask(P.argument('NAME', P.string()), (name) => async () => P.left(`there is no ${name}`))
 */
export function mainTask<A>(
  parser: Parser<A> | OrAdvice<A>,
  handler: (value: A) => TaskEither<unknown, unknown>,
  settings?: MainSettings,
): Promise<void> {
  const perform = async (value: A): Promise<void> => {
    const task = handler(value)
    demand(
      typeof task === 'function',
      'mainTask',
      'a handler that returns a TaskEither; for any other, use main',
    )
    const result = await task()
    demand(ownField(result, '_tag'), 'mainTask', 'a TaskEither, not a Task')
    if (E.isLeft(result)) throw result.left
    if (isOwnError(result.right)) throw result.right
  }
  demandFunction(handler, 'mainTask')
  return main(parser, perform, settings)
}

async function printLater(
  later: NonNullable<Ended['later']>,
  settings: MainSettings,
): Promise<void> {
  await print(await later(waitBriefly), settings)
  // The shell waits for the process, which a completer's socket or timer would keep alive.
  process.exit()
}
