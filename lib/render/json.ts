/** Errors for scripts and agents. */
import { NONE } from '../prelude/index.js'
import { translate, wordingOf } from '../words/phrase.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { Warning } from '../parse/outcome/errors.js'
import type { Failure } from '../parse/outcome/exit.js'
import type { Layout } from './layout.js'
import { didYouMean, messageOf } from './messages.js'
import { withoutStyles } from './terminal.js'

interface Reported {
  readonly _tag?: string
  readonly message: string
  readonly advice?: string | undefined
  readonly origin?: Origin | undefined
}

/** JSON leaves some controls raw that a terminal would obey, so those are escaped too. */
export function jsonLine(data: object): string {
  return `${JSON.stringify(data).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, asJsonEscape)}\n`
}

export function asJson(
  errors: ReadonlyArray<Reported>,
  warnings: ReadonlyArray<Warning> = NONE,
  layout: Layout = {},
): string {
  const whole = ({ advice, origin, ...rest }: Reported): object => ({
    ...rest,
    advice: advice || null,
    origin: origin ?? null,
  })
  const notes = warnings.map((warning) => ({
    message: withoutStyles(translate(wordingOf(warning, 'message'), layout)),
    advice: translate(didYouMean(warning.suggestions) ?? '', layout),
    origin: warning.origin,
  }))
  return jsonLine({
    errors: errors.map(whole),
    ...(notes.length && { warnings: notes.map(whole) }),
  })
}

export function asJsonEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

export function reportedErrors(exit: Failure, layout: Layout): ReadonlyArray<Reported> {
  return exit.errors.map((error) => {
    const { text, advice } = messageOf(error, exit, layout)
    return { _tag: error._tag, message: text, advice, origin: error.origin }
  })
}

export function errorsAsJson(
  exit: Failure,
  layout: Layout,
  warnings?: ReadonlyArray<Warning>,
): string {
  return asJson(reportedErrors(exit, layout), warnings, layout)
}
