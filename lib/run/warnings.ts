/** What is accepted, but probably not meant. */
import { distinct, NONE } from '../loops.js'
import { worded } from '../wording/index.js'
import type { Warning } from '../outcome/index.js'
import { nameOrigin, type Token } from '../scan/index.js'
import { type Input, nameTyped, type Prepared } from '../read/index.js'
import { deprecatedPhrase, deprecationOf } from '../describe/index.js'

function isDeprecated({ entry }: Token): boolean {
  return !!entry.leaves[0]?.info.deprecated
}

function deprecation(token: Token, { shown }: Input): Warning {
  const name = nameTyped(token)
  const message = deprecatedPhrase(name, deprecationOf(token.entry.leaves[0]!.info)!)
  return { ...worded({ message }), origin: nameOrigin(shown, token) }
}

export function warningsOf({ scanned, input, config }: Prepared): ReadonlyArray<Warning> {
  const deprecated = distinct(scanned.tokens.filter(isDeprecated), nameTyped)
  return [...deprecated.map((token) => deprecation(token, input)), ...(config?.warnings() ?? NONE)]
}
