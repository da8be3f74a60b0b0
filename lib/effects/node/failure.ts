/** Says why a handler failed. */
import {
  attempt,
  demand,
  E,
  firstLine,
  isObject,
  isRecord,
  messageIn,
  NONE,
  ownField,
  pipe,
  present,
  rightOf,
} from '../../prelude/index.js'
import { MASK, type Masking, masking } from '../../words/mask.js'
import { say } from '../../words/phrase.js'
import { nodeOf } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Failure } from '../../parse/outcome/exit.js'
import { topContext } from '../../parse/read/context.js'
import { invalid } from '../../parse/read/evidence.js'
import { hiddenIn } from '../../parse/read/secrets.js'
import { firstStep } from '../../parse/read/trace.js'
import { culpritOf } from '../../parse/diagnose/blame.js'
import { type Diagnosis, errorExit, hiding } from '../../parse/diagnose/refuse.js'
import { type ReadLine, secretsOf } from '../../parse/diagnose/shown.js'
import { indented, labelled, showErrors } from '../../render/errors.js'
import { asJson, reportedErrors } from '../../render/json.js'
import type { Layout } from '../../render/layout.js'
import { escape } from '../../render/terminal.js'
import { layoutFor, print } from './output.js'
import { envIfAllowed } from './permissions.js'
import type { MainSettings } from './process.js'

/** What `usageError` takes beside its message. */
export interface UsageErrorOptions {
  /** The option, argument or group at fault. The error points at its word, variable or config key. */
  readonly at?: Parser<unknown> | undefined
  /** What to do about it. It is shown beside the caret, or under the message. */
  readonly hint?: string | undefined
}

/**
 * An error for a handler to throw. It is shown as a wrong command line is, with the usage and the
 * exit code 2.
 *
 * @example
 * throw usageError('--from must come before --to')
 */
export function usageError(message: string, options?: UsageErrorOptions): Error
/**
 * An error for a handler to throw. It is shown as a wrong command line is, with the usage and the
 * exit code 2.
 *
 * @example
 * throw usageError('--from must come before --to')
 */
export function usageError(message: string): Error
export function usageError(message: string, options?: UsageErrorOptions): Error {
  demand(typeof message === 'string', 'usageError', 'a message')
  // `messages.map(usageError)` passes an index, which means nothing here.
  const { at, hint }: UsageErrorOptions = isObject(options) ? options : {}
  const isSound = !ownField(options, '_tag') && (!at || nodeOf(at) === (at as unknown))
  demand(
    isSound && typeof (hint ?? '') === 'string',
    'usageError',
    "a record such as { at: parser, hint: 'text' }",
  )
  const fields = { name: 'UsageError', code: 'ARGWEAVE_USAGE', ...present({ at, hint }) }
  return Object.assign(new Error(message), fields)
}

/** What `exitError` takes beside its message. */
export interface ExitErrorOptions {
  /** The exit code: 1 by default. */
  readonly status?: number | undefined
  /** What to do about it. It is shown under the message. */
  readonly hint?: string | undefined
  /** The error behind it, which is shown too. */
  readonly cause?: unknown
  /** A stable name for scripts, such as `'NOT_FOUND'`. It appears under `format: 'json'`. */
  readonly code?: string | undefined
  /** Any JSON for scripts. It appears under `format: 'json'`. */
  readonly data?: unknown
}

const NO_CODE = 'ARGWEAVE_EXIT'

/**
 * An error for a handler to throw. It is shown without the usage, and ends the program with
 * `status`, which is 1 by default. An empty message prints nothing.
 *
 * @example
 * throw exitError('there is no note 7', { status: 3, code: 'NO_SUCH_NOTE' })
 */
export function exitError(message: string, options: ExitErrorOptions = {}): Error {
  demand(
    isRecord(options),
    'exitError',
    "its exit code in a record, as in exitError('failed', { status: 3 })",
  )
  // These are often copied from a child process's error, where a code is a number and a status may be null.
  const { status, hint, cause, data }: ExitErrorOptions = options
  const code = String(options.code ?? NO_CODE)
  demand(typeof message === 'string', 'exitError', 'a message; an error goes in { cause }')
  // The system keeps only the lowest byte, so 256 would look like success.
  const exitCode =
    typeof status === 'number' && Number.isInteger(status) && status >= 0 && status < 256
      ? status
      : 1
  const error = new Error(message, cause === undefined ? {} : { cause })
  return Object.assign(
    error,
    { name: 'ExitError', code, exitCode, hint },
    code === NO_CODE && data === undefined ? {} : { data, isExitError: true },
  )
}

interface ExitError extends Error {
  readonly exitCode?: number
  readonly hint?: string
  readonly data?: unknown
}

// These go by fields, since the other build may have made the error.
function isExitError(error: unknown): error is ExitError {
  return (
    isObject(error) && error.name === 'ExitError' && (error.code === NO_CODE || !!error.isExitError)
  )
}

function isUsageError(error: unknown): error is Error & UsageErrorOptions {
  return isObject(error) && error.name === 'UsageError' && error.code === 'ARGWEAVE_USAGE'
}

export function isOwnError(error: unknown): boolean {
  return isExitError(error) || isUsageError(error)
}

/** The data as JSON, with each secret masked. A key or a number changes only if it is a secret itself. */
function maskedJson(data: unknown, hide: Masking): unknown {
  const masked = (_: string, each: unknown): unknown => {
    if (typeof each === 'string') return hide.message(each)
    if (typeof each === 'number') return hide.isSecret(`${each}`) ? MASK : each
    return isRecord(each)
      ? Object.fromEntries(Object.entries(each).map(([key, part]) => [hide.name(key), part]))
      : each
  }
  return pipe(
    attempt((): unknown => JSON.parse(JSON.stringify(data), masked)),
    E.getOrElseW((error) => hide.message(`the data is not JSON: ${firstLine(messageIn(error))}`)),
  )
}

/** The built-in kinds of error are bugs, for which the stack is the useful part. */
function ownReason(error: unknown): string {
  if (!isObject(error)) return String(error)
  const { name, message, stack, code } = error
  const wantsStack =
    /^(Type|Range|Reference)Error/.test(String(name)) ||
    /\bargweave\b/i.test(envIfAllowed('NODE_DEBUG') ?? '')
  if (typeof stack === 'string' && wantsStack) return stack
  if (typeof message === 'string' && message) return message
  if (typeof stack === 'string') return [name, code].filter(Boolean).join(' ')
  const text = rightOf(attempt(() => String(error)))
  return text !== undefined && !Array.isArray(error) && !text.startsWith('[object ')
    ? text
    : process
        .getBuiltinModule('node:util')
        .inspect(error, { breakLength: Infinity, maxStringLength: Infinity })
}

/** The error's own reason, then each of an `AggregateError`'s, then its cause. */
function reasonsOf(
  error: unknown,
  layout: Layout,
  hide: Masking,
  seen: Set<unknown> = new Set(),
): ReadonlyArray<string> {
  if (seen.has(error) || seen.size > 100) return []
  if (isObject(error)) seen.add(error)
  const { errors, cause } = Object(error) as { readonly errors?: unknown; readonly cause?: unknown }
  const causes = [...(Array.isArray(errors) ? errors : []), ...(cause === undefined ? [] : [cause])]
  const below = causes.flatMap((each) =>
    reasonsOf(each, layout, hide, seen).map(
      (line, nth) => `  ${nth ? line : say(layout, 'causedBy', line)}`,
    ),
  )
  return [...hide.message(ownReason(error)).split('\n'), ...below]
}

/** With `wrong`, the mistakes in the line are reported too. */
export async function reportFailure(
  error: unknown,
  line: ReadLine,
  settings: MainSettings,
  wrong?: Diagnosis,
): Promise<void> {
  if (isUsageError(error)) {
    // The line was read as it was meant, so no other word can be a secret.
    const prepared = wrong?.prepared ?? hiding(line.prepared, hiddenIn(line.prepared.input))
    const { message, at, hint = '' } = error
    const errors = [
      ...(wrong?.errors ?? NONE),
      invalid(culpritOf(at, firstStep(topContext(prepared))), { message, hint }),
    ]
    return print(errorExit({ ...line, prepared, errors }), settings)
  }
  const exit = isExitError(error) ? error : undefined
  process.exitCode = exit?.exitCode ?? (process.exitCode || 1)
  const hide = masking(secretsOf(line))
  const { code } = Object(error) as { readonly code?: unknown }
  const forScripts = present({
    code: typeof code === 'string' && code !== NO_CODE ? hide.name(code) : undefined,
    data: exit?.data === undefined ? undefined : maskedJson(exit.data, hide),
  })
  const isJson = settings.format === 'json'
  const isSilent = exit?.message === '' && !(isJson && Object.keys(forScripts).length)
  if (isSilent && !wrong) return undefined
  const reasons = reasonsOf(error, settings, hide)
  const advice = exit?.hint && hide.message(exit.hint)
  const layout = layoutFor('stderr', settings)
  const refusal = wrong && (errorExit(wrong) as Failure)
  const failed = isSilent
    ? NONE
    : [{ _tag: 'HandlerFailed', message: reasons.join('\n'), advice, ...forScripts }]
  const lines = isSilent
    ? NONE
    : [labelled('error', reasons.map(escape).join('\n'), layout), ...indented(advice, layout), '']
  process.stderr.write(
    isJson
      ? asJson([...(refusal ? reportedErrors(refusal, layout) : NONE), ...failed])
      : [...lines, ...(refusal ? [showErrors(refusal, layout)] : NONE)].join('\n'),
  )
}
