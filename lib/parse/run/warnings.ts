/** What is accepted, but probably not meant. */
import { distinct, NONE } from '../../prelude/index.js'
import { phrase, worded } from '../../words/phrase.js'
import type { Warning } from '../outcome/errors.js'
import { nameOrigin } from '../scan/line.js'
import type { Token } from '../scan/token.js'
import type { Prepared } from '../read/context.js'
import { nameTyped } from '../read/evidence.js'
import { deprecationOf } from '../outline/items.js'

export function warningsOf({ scanned, input, warnings }: Prepared): ReadonlyArray<Warning> {
  const insteadOf = ({ entry }: Token): string | undefined =>
    deprecationOf(entry.leaves[0]?.info ?? {})
  const deprecated = scanned.tokens.filter((token) => insteadOf(token) !== undefined)
  const deprecations = distinct(deprecated, nameTyped).map((token) => ({
    ...worded({ message: phrase('deprecated', nameTyped(token), insteadOf(token) ?? '') }),
    origin: nameOrigin(input.shown, token),
  }))
  return [...deprecations, ...(warnings?.() ?? NONE)]
}
