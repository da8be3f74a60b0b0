/** Says why a handler failed. */
import { attempt, isObject, rightOf } from '../../prelude/index.js'
import { say } from '../../words/phrase.js'
import { type Prepared, topContext } from '../../parse/read/context.js'
import { invalid, secretsIn } from '../../parse/read/refusal.js'
import { firstStep } from '../../parse/read/trace.js'
import { errorExit } from '../../parse/diagnose/refuse.js'
import { labelled } from '../../render/errors.js'
import { asJson } from '../../render/json.js'
import type { Layout } from '../../render/layout.js'
import { escape } from '../../render/terminal.js'
import { layoutFor, print } from './output.js'
import { incidental } from './permissions.js'
import type { MainSettings } from './process.js'

const USAGE_ERROR = 'UsageError'

/** An error for a handler to throw, or to give as its Left. It shows as a wrong line does, with the usage and status 2. */
export function usageError(message: string): Error {
  return Object.assign(new Error(message), { name: USAGE_ERROR, code: 'ARGWEAVE_USAGE' })
}

function isUsageError(error: unknown): error is Error {
  return isObject(error) && error.name === USAGE_ERROR && error.code === 'ARGWEAVE_USAGE'
}

/** The built-in kinds of error are bugs, for which the stack is the useful part. */
function ownReason(error: unknown): string {
  if (!isObject(error)) return String(error)
  const { name, message, stack, code } = error
  const wantsStack =
    /^(Type|Range|Reference)Error/.test(String(name)) ||
    /\bargweave\b/i.test(incidental('NODE_DEBUG') ?? '')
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
  if (isUsageError(error)) {
    const { node, context, window } = firstStep(topContext(prepared))
    const secrets = secretsIn(node, context, { from: window.from, next: window.to })
    return print(
      errorExit(prepared, [invalid({ origin: { _tag: 'Default' } }, error.message, secrets)]),
      settings,
    )
  }
  process.exitCode ||= 1
  const lines = reasonsOf(error, settings)
  process.stderr.write(
    settings.format === 'json'
      ? asJson([{ _tag: 'HandlerFailed', message: lines.join('\n') }])
      : `${labelled('error', lines.map(escape).join('\n'), layoutFor('stderr', settings))}\n`,
  )
}
