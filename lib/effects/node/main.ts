/** Joins a parser to the real process. */

import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import { E, NONE, present } from '../../prelude/index.js'
import type { AParser, Parser } from '../../grammar/parser/parser.js'
import type { Exit } from '../../parse/outcome/exit.js'
import { scanLine } from '../../parse/scan/scanned.js'
import type { Ended, Prompt, Wait } from '../../parse/run/hooks.js'
import { runLine } from '../../parse/run/run.js'
import { lineSoFar } from '../../parse/run/so-far.js'
import { warningsOf } from '../../parse/run/warnings.js'
import { reportFailure } from './failure.js'
import { readingOnce } from './files.js'
import { guard, print, startWork, warn } from './output.js'
import { incidental } from './permissions.js'
import { type Invocation, invocationOf, type MainSettings } from './process.js'

/** How long a Tab waits for a completer, in milliseconds. */
const PATIENCE = 2000

/** As for a program that Ctrl-C ends. */
const INTERRUPTED = 130

function canAsk(exit: Exit): boolean {
  const onlyLacks =
    exit._tag === 'Errors' &&
    exit.errors.every(({ _tag }) => _tag === 'Missing' || _tag === 'MissingValue')
  return (
    onlyLacks &&
    !!process.stderr.isTTY &&
    !!process.stdin.isTTY &&
    /^(0|false|)$/i.test(incidental('CI') ?? '') &&
    incidental('TERM') !== 'dumb'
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
 * It sets `process.exitCode` and lets the process end by itself, so no output is cut off. If
 * `handler` throws or rejects, the error is printed and the status is 1. A Task that it returns is
 * not run: see `mainTask`.
 */
export async function main<A>(
  parser: AParser<A>,
  handler: (value: A) => unknown,
  settings: MainSettings = {},
): Promise<void> {
  if ((settings.prompt || settings.fromLine) && !settings.files)
    return main(parser, handler, { ...settings, files: readingOnce() })
  guard('stdout')
  guard('stderr')
  const invocation = invocationOf(settings)
  if (settings.fromLine) {
    const line = lineSoFar(
      scanLine(parser, invocation.argv, invocation.settings),
      invocation.settings,
    )
    return main(parser, handler, {
      ...settings,
      ...present({ ...settings.fromLine(line) }),
      fromLine: undefined,
    })
  }
  const { result, prepared, later } = runLine(parser, invocation.argv, invocation.settings)
  if (later) return printLater(later, settings)
  if (E.isLeft(result)) {
    const answered =
      settings.prompt &&
      settings.format !== 'json' &&
      canAsk(result.left) &&
      (await ask(settings.prompt, parser, invocation))
    if (answered === 'cancelled') return undefined
    if (answered) return main(parser, handler, { ...settings, argv: answered, prompt: undefined })
    // A mistyped key may be why something is missing.
    return print(
      result.left,
      settings,
      result.left._tag === 'Errors' ? prepared.warnings?.() : NONE,
    )
  }
  warn(warningsOf(prepared), settings)
  startWork()
  try {
    await handler(result.right)
  } catch (error) {
    await reportFailure(error, prepared, settings)
  }
}

/** `main` for a handler that gives a `TaskEither`. A Left is reported as a thrown value is. */
export function mainTask<A>(
  parser: AParser<A>,
  handler: (value: A) => TaskEither<unknown, unknown>,
  settings?: MainSettings,
): Promise<void> {
  const perform = async (value: A): Promise<void> => {
    const result = await handler(value)()
    if (E.isLeft(result)) throw result.left
  }
  return main(parser, perform, settings)
}

async function printLater(
  later: NonNullable<Ended['later']>,
  settings: MainSettings,
): Promise<void> {
  const wait: Wait = (promise) =>
    Promise.race([
      promise.catch(() => undefined),
      new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE, undefined)),
    ])
  await print(await later(wait), settings)
  // The shell waits for the process, which a completer's socket or timer would keep alive.
  process.exit()
}
