/** Errors for scripts and agents. */
import type { Origin } from '../grammar/parser/origin.js'
import type { Failure } from '../parse/outcome/exit.js'
import type { Layout } from './layout.js'
import { messageOf } from './messages.js'

interface Reported {
  readonly _tag: string
  readonly message: string
  readonly advice?: string | undefined
  readonly origin?: Origin | undefined
}

/** One line. JSON leaves some controls raw that a terminal would obey, so those are escaped too. */
export function asJson(all: ReadonlyArray<Reported>): string {
  const errors = all.map(({ _tag, message, advice = null, origin = null }) => ({
    _tag,
    message,
    advice,
    origin,
  }))
  const safe = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `${JSON.stringify({ errors }).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, safe)}\n`
}

export function errorsAsJson({ errors, outline }: Failure, layout: Layout): string {
  return asJson(
    errors.map((error) => {
      const { text, advice } = messageOf(error, outline, layout)
      return { _tag: error._tag, message: text, advice, origin: error.origin }
    }),
  )
}
