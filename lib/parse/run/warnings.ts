/** What is accepted, but probably not meant. */
import { distinct, filterMap, NONE } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { isShort } from '../../grammar/parser/leaf.js'
import { type Warning, warning } from '../outcome/errors.js'
import { nameOrigin, valueAt, valueOrigin } from '../scan/line.js'
import { nameIn } from '../scan/names.js'
import type { Token } from '../scan/token.js'
import { clashesIn } from '../read/clashes.js'
import type { Input, Prepared } from '../read/context.js'
import { nameTyped } from '../read/evidence.js'
import { deprecationOf } from '../outline/items.js'
import type { Conclusion } from './run.js'

function deprecations({ scanned, input }: Prepared): ReadonlyArray<Warning> {
  const insteadOf = ({ entry }: Token): string | undefined =>
    deprecationOf(entry.leaves[0]?.info ?? {})
  const deprecated = scanned.tokens.filter((token) => insteadOf(token) !== undefined)
  return distinct(deprecated, nameTyped).map((token) =>
    warning(
      phrase('deprecated', nameTyped(token), insteadOf(token) ?? ''),
      nameOrigin(input.shown, token),
    ),
  )
}

/** In `--out --dry-run`, the value of `--out` was probably forgotten. */
function swallowedName(token: Token, { line, shown }: Input): Warning | false {
  const { entry, valueStart, from, to, state } = token
  if (entry.takes !== 'always' || entry.max === Infinity || valueStart || from === to) return false
  const name = nameIn(valueAt(line, token, 0))
  if (name[0] !== '-' || isShort(name) || !state.scope.names.has(name)) return false
  const origin = valueOrigin(shown, token, 0)
  const attached = entry.name + (isShort(entry.name) ? '' : '=') + origin.word
  return warning(phrase('nameAsValue', entry.name, origin.word, attached), origin)
}

export function warningsOf({
  prepared,
  marks = NONE,
}: Conclusion<unknown>): ReadonlyArray<Warning> {
  const { scanned, input, warnings } = prepared
  return [
    ...deprecations(prepared),
    ...filterMap(scanned.tokens, (token) => swallowedName(token, input)),
    ...(marks.length ? clashesIn(marks) : NONE),
    ...(warnings?.() ?? NONE),
  ]
}
