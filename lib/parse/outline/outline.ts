/** Describes a command as plain data, for help, errors and the manual. */
import { memoise, NONE } from '../../prelude/index.js'
import { isExit } from '../../grammar/parser/leaf.js'
import type { Outline } from '../outcome/exit.js'
import type { Settings } from '../outcome/settings.js'
import { helpNameOf, lineageOf, pathOf, type Scope, topOf } from '../scope/scope.js'
import { withSharedRows } from './branches.js'
import { deprecationOf, helpOf, listingOf } from './items.js'
import { ownUsage, wordingsIn } from './terms.js'
import { usageOf } from './usage.js'

const generatedUsage = memoise((scope: Scope) => usageOf(scope).map(wordingsIn))

const rowsOf = memoise((scope: Scope) => withSharedRows(listingOf(scope).map(({ item }) => item)))

const MAX_GLOBAL_OPTIONS = 12

function globalsAt(scope: Scope, programName: string): ReadonlyArray<string> {
  const globals = listingOf(scope).filter(({ leaf, item }) => item.inherited && !isExit(leaf))
  if (globals.length <= MAX_GLOBAL_OPTIONS) return NONE
  const owners = lineageOf(scope)
    .slice(1)
    .filter(({ options }) => globals.some(({ leaf }) => options.some((own) => own === leaf)))
  return owners.every(helpNameOf)
    ? owners
        .toReversed()
        .map((owner) => [programName, ...pathOf(owner), helpNameOf(owner)].join(' '))
    : NONE
}

export function outlineOf(scope: Scope, { name }: Settings): Outline {
  const { program: about } = scope
  const info = scope.path.at(-1)?.info
  const programName = topOf(scope).program?.name || name || 'program'
  const custom = info?.usage ?? about?.usage
  const generated = custom === undefined ? generatedUsage(scope) : NONE
  return {
    path: [programName, ...pathOf(scope)],
    usage:
      custom === undefined
        ? generated.flatMap((line, nth) => [
            nth ? `\n${programName}` : programName,
            ...(line.length ? [' '] : NONE),
            ...line,
          ])
        : [ownUsage(custom)],
    description: about?.description ?? (info && helpOf(info)),
    details: info?.details ?? about?.details,
    deprecated: info && deprecationOf(info),
    examples: info?.examples ?? about?.examples ?? NONE,
    notes: info?.notes ?? about?.notes,
    items: rowsOf(scope),
    helpName: helpNameOf(scope),
    globalsAt: globalsAt(scope, programName),
  }
}
