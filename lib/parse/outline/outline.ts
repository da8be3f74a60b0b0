/** Describes a command as plain data, for help, errors and the manual. */
import { memoise, NONE } from '../../prelude/index.js'
import type { Outline } from '../outcome/exit.js'
import type { Settings } from '../outcome/settings.js'
import { helpNameOf, pathOf, type Scope, topOf } from '../scope/scope.js'
import { deprecationOf, helpOf, listingOf } from './items.js'
import { ownUsage, wordingsIn } from './terms.js'
import { usageOf } from './usage.js'

const generatedUsage = memoise((scope: Scope) => wordingsIn(usageOf(scope)))

export function outlineOf(scope: Scope, { name }: Settings): Outline {
  const { program: about } = scope
  const info = scope.path.at(-1)?.info
  const programName = topOf(scope).program?.name ?? name ?? 'program'
  const custom = info?.usage ?? about?.usage
  const generated = custom === undefined ? generatedUsage(scope) : NONE
  return {
    path: [programName, ...pathOf(scope)],
    usage:
      custom === undefined
        ? [programName, ...(generated.length ? [' '] : NONE), ...generated]
        : [ownUsage(custom)],
    description: about?.description ?? (info && helpOf(info)),
    details: info?.details ?? about?.details,
    deprecated: info && deprecationOf(info),
    examples: info?.examples ?? about?.examples ?? NONE,
    notes: info?.notes ?? about?.notes,
    items: listingOf(scope).map(({ item }) => item),
    helpName: helpNameOf(scope),
  }
}
