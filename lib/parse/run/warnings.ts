/** What is accepted, but probably not meant. */
import { distinct, NONE } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { type ParseError, type Warning, warning } from '../outcome/errors.js'
import { nameOrigin } from '../scan/line.js'
import { keyError } from '../scan/text-file.js'
import type { Token } from '../scan/token.js'
import { clashesIn } from '../read/choice/clashes.js'
import type { Prepared } from '../read/context.js'
import { nameTyped } from '../read/evidence.js'
import { deprecationOf } from '../outline/items.js'
import { doubtsIn } from '../diagnose/doubts.js'
import type { Conclusion } from './run.js'

export function deprecations({ scanned, input }: Prepared): ReadonlyArray<Warning> {
  const insteadOf = ({ entry }: Token): string | undefined =>
    deprecationOf(entry.leaves[0]?.info ?? {})
  const deprecated = scanned.tokens.filter((token) => insteadOf(token) !== undefined)
  return distinct(deprecated, nameTyped).map((token) =>
    warning(
      phrase('deprecated', nameTyped(token), insteadOf(token) ?? ''),
      nameOrigin(input.line, token),
    ),
  )
}

/** The likely mistakes in a line and its sources. Each has a way to say the same without it. */
export function likelyMistakes({
  prepared,
  marks = NONE,
}: Conclusion<unknown>): ReadonlyArray<Warning> {
  return [
    ...doubtsIn(prepared.input),
    ...(marks.length ? clashesIn(marks) : NONE),
    ...(prepared.warnings?.() ?? NONE),
  ]
}

/** A warning as the error that it is under `warnings: 'error'`. */
export function asError(warning: Warning): ParseError {
  const { origin } = warning
  return origin._tag === 'Config' && origin.file
    ? keyError(warning)
    : { _tag: 'InvalidValue', ...warning }
}
