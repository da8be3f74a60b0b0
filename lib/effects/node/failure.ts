/** Says why a handler failed. */
import { attempt, isObject, type Loose, NONE, rightOf } from '../../prelude/index.js'
import { say } from '../../words/phrase.js'
import { type Prepared, topContext } from '../../parse/read/context.js'
import { hideSecrets, invalid, secretsIn } from '../../parse/read/refusal.js'
import { firstStep } from '../../parse/read/trace.js'
import { errorExit } from '../../parse/diagnose/refuse.js'
import { indented, labelled } from '../../render/errors.js'
import { asJson } from '../../render/json.js'
import type { Layout } from '../../render/layout.js'
import { escape } from '../../render/terminal.js'
import { layoutFor, print } from './output.js'
import { envIfAllowed } from './permissions.js'
import type { MainSettings } from './process.js'

/** An error for a handler to throw, or to give as its Left. It shows as a wrong line does, with the usage and status 2. */
export function usageError(message: string): Error {
  return Object.assign(new Error(message), { name: 'UsageError', code: 'ARGWEAVE_USAGE' })
}

/**
 * An error for a handler to throw, or to give as its Left. It shows without the usage, and ends the
 * program with `status`, which is 1 by default. An empty message prints nothing.
 */
export function exitError(
  message: string,
  { status = 1, hint, cause }: Loose<{ status: number; hint: string; cause: unknown }> = {},
): Error {
  // The system keeps only the lowest byte, so 256 would look like success.
  const exitCode = Number.isInteger(status) && status >= 0 && status < 256 ? status : 1
  const error = new Error(message, cause === undefined ? {} : { cause })
  return Object.assign(error, { name: 'ExitError', code: 'ARGWEAVE_EXIT', exitCode, hint })
}

interface OwnError extends Error {
  readonly exitCode?: number
  readonly hint?: string
}

/** By its fields, since the other build may have made it. */
function isOwn(error: unknown, name: string, code: string): error is OwnError {
  return isObject(error) && error.name === name && error.code === code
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
    : process.getBuiltinModule('node:util').inspect(error, { breakLength: Infinity })
}

/** The error's own reason, then each of an `AggregateError`'s, then its cause. */
function reasonsOf(
  error: unknown,
  layout: Layout,
  seen: Set<unknown> = new Set(),
): ReadonlyArray<string> {
  if (seen.has(error) || seen.size > 100) return []
  if (isObject(error)) seen.add(error)
  const { errors, cause } = Object(error) as { readonly errors?: unknown; readonly cause?: unknown }
  const causes = [...(Array.isArray(errors) ? errors : []), ...(cause === undefined ? [] : [cause])]
  const below = causes.flatMap((each) =>
    reasonsOf(each, layout, seen).map(
      (line, nth) => `  ${nth ? line : say(layout, 'causedBy', line)}`,
    ),
  )
  return [...ownReason(error).split('\n'), ...below]
}

export async function reportFailure(
  error: unknown,
  prepared: Prepared,
  settings: MainSettings,
): Promise<void> {
  const { node, context, window } = firstStep(topContext(prepared))
  const isSound = !prepared.scanned.deepest.problems.length
  const secrets = isSound ? secretsIn(node, context, { from: window.from, next: window.to }) : NONE
  if (isOwn(error, 'UsageError', 'ARGWEAVE_USAGE'))
    return print(
      errorExit(prepared, [invalid({ origin: { _tag: 'Default' } }, error.message, secrets)]),
      settings,
    )

  const exit = isOwn(error, 'ExitError', 'ARGWEAVE_EXIT') ? error : undefined
  process.exitCode = exit?.exitCode ?? (process.exitCode || 1)
  if (exit?.message === '') return undefined
  const message = hideSecrets(reasonsOf(error, settings).join('\n'), secrets)
  const advice = exit?.hint && hideSecrets(exit.hint, secrets)
  const layout = layoutFor('stderr', settings)
  const lines = [
    labelled('error', message.split('\n').map(escape).join('\n'), layout),
    ...indented(advice, layout),
  ]
  process.stderr.write(
    settings.format === 'json'
      ? asJson([{ _tag: 'HandlerFailed', message, advice }])
      : `${lines.join('\n')}\n`,
  )
}
