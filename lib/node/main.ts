/** Joins a parser to the real process. */
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type { Parser } from '../parser/index.js'
import { type Exit, isMissing } from '../outcome/index.js'
import { scanLine } from '../scan/index.js'
import type { Prepared } from '../read/index.js'
import {
  conclude,
  earlyExit,
  type EndingNode,
  endingValue,
  isEnding,
  prepare,
  type Prompt,
  type Wait,
  warningsOf,
} from '../run/index.js'
import { reportFailure } from './failure.js'
import { readingOnce } from './files.js'
import { guard, print, startWork, warn } from './output.js'
import { incidental } from './permissions.js'
import { type Invocation, invocationOf, type MainSettings } from './process.js'

/** How long a Tab waits for a completer, in milliseconds. */
const PATIENCE = 2000

/** As for a program that Ctrl-C ends. */
const INTERRUPTED = 130

async function endLater(
  ending: EndingNode,
  prepared: Prepared,
  settings: MainSettings,
): Promise<void> {
  let hasWaited = false
  const wait: Wait = (promise) => {
    hasWaited = true
    return Promise.race([
      promise.catch(() => undefined),
      new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE, undefined)),
    ])
  }
  const value = endingValue(prepared)
  await print(
    value._tag === 'Left' ? value.left : await ending.endLater!(value.right, prepared, wait),
    settings,
  )
  // The shell waits for the process, which a completer's socket or timer would keep alive.
  if (hasWaited) process.exit()
}

function canAsk(exit: Exit): boolean {
  const onlyLacks = exit._tag === 'Errors' && exit.errors.every(isMissing)
  return (
    onlyLacks &&
    !!process.stdin.isTTY &&
    !!process.stderr.isTTY &&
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
  if (answered !== 'cancelled') process.exitCode = exitCode
  return answered
}

function refused(exit: Exit, { config }: Prepared, settings: MainSettings): Promise<void> {
  // A mistyped key may be why something is missing.
  if (config && exit._tag === 'Errors' && settings.format !== 'json')
    warn(config.warnings(), settings)
  return print(exit, settings)
}

/**
 * Parses the process's arguments and calls `handler` with the value, or prints help or the errors.
 * It sets `process.exitCode` and lets the process end by itself, so no output is cut off. If
 * `handler` throws or rejects, the error is printed and the status is 1. A Task that it returns is
 * not run: see `mainTask`.
 */
export async function main<A>(
  parser: Parser<A>,
  handler: (value: A) => unknown,
  settings: MainSettings = {},
): Promise<void> {
  if (settings.prompt && !settings.files)
    return main(parser, handler, { ...settings, files: readingOnce() })
  guard('stdout')
  guard('stderr')
  const invocation = invocationOf(settings)
  const scanned = scanLine(parser, invocation.argv, invocation.settings)
  const exit = earlyExit(scanned, invocation.settings)
  if (exit) return print(exit, settings)
  const { root } = scanned.deepest
  const errors = isEnding(root) ? scanned.errors : scanned.errors.concat(invocation.errors)
  const prepared = prepare({ ...scanned, errors }, invocation.settings)
  if (isEnding(root) && root.endLater) return endLater(root, prepared, settings)
  const result = conclude(prepared)
  if (result._tag === 'Left') {
    const answered =
      settings.prompt && canAsk(result.left) && (await ask(settings.prompt, parser, invocation))
    if (answered === 'cancelled') return undefined
    return answered
      ? main(parser, handler, { ...settings, argv: answered, prompt: undefined })
      : refused(result.left, prepared, settings)
  }
  warn(warningsOf(prepared), settings)
  startWork()
  try {
    await handler(result.right as A)
  } catch (error) {
    await reportFailure(error, prepared, settings)
  }
}

/** `main` for a handler that gives a `TaskEither`. A Left is reported as a thrown value is. */
export function mainTask<A>(
  parser: Parser<A>,
  handler: (value: A) => TaskEither<unknown, unknown>,
  settings?: MainSettings,
): Promise<void> {
  return main(
    parser,
    async (value) => {
      const result = await handler(value)()
      if (result._tag === 'Left') throw result.left
    },
    settings,
  )
}
