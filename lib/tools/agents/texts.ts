/** What a model is told about a tool and its keys. */
import { NONE } from '../../prelude/index.js'
import { listingOf } from '../../parse/outline/items.js'
import { outlineOf } from '../../parse/outline/outline.js'
import { NO_BREAK } from '../../parse/outline/terms.js'
import type { Scope } from '../../parse/scope/scope.js'
import { piecesText } from '../../render/layout.js'
import type { About, ParameterDescription } from '../describe/description.js'
import { isOffered } from './fields.js'

export function deprecationNote({ deprecated }: About): string | false {
  return deprecated !== undefined && (deprecated ? `Deprecated: ${deprecated}` : 'Deprecated')
}

export function helpLines(parameter: ParameterDescription): ReadonlyArray<string> {
  const { help, details, values } = parameter
  const choices = Object.entries(values[0]?.choiceHelp ?? {}).map(
    ([word, meaning]) => `${word}: ${meaning}`,
  )
  return [help, details, ...choices, deprecationNote(parameter)].flatMap((line) => line || NONE)
}

/** Its variables and config keys, as one text. That is empty if it has none. */
function sourcesOf({ variables = NONE, keys = NONE }: ParameterDescription): string {
  const all = [
    ...variables.map((name) => `$${name}`),
    ...keys.map((key) => `the config key ${key}`),
  ]
  return all.join(' or ')
}

export function mergeNote(parameter: ParameterDescription): string | false {
  const sources = sourcesOf(parameter)
  return !!parameter.merge && !!sources && `These are added to the items of ${sources}`
}

/** For a value such as `false` or `[]`, which is written as no word at all, and so beats no other source. */
export function emptyWarning(parameter: ParameterDescription, value: unknown): string | false {
  const sources = sourcesOf(parameter)
  return (
    !!sources &&
    `Cannot be ${JSON.stringify(value)}, because that would not override ${sources}. Leave it out instead, and it has the value from there, if any`
  )
}

/** The usage lines and a row for each option, as a tool that takes words needs them. */
export function usageText(scope: Scope, name: string): string {
  const rows = listingOf(scope).flatMap(({ leaf, item }) => {
    if (!isOffered(leaf)) return NONE
    const { parameter } = leaf
    const facts = [
      ...helpLines(parameter),
      ...parameter.values.map(({ choices }) => choices && `One of ${choices.join(', ')}`),
      parameter.default !== undefined && `Default: ${parameter.default}`,
    ]
    const label = [...item.negations, ...item.names].join(', ') + piecesText(item.suffix, {})
    return `  ${label}  ${facts.filter(Boolean).join('; ')}`.trimEnd()
  })
  const usage = piecesText(outlineOf(scope, { name }).usage, {})
  return [`Usage: ${usage}`, ...rows].join('\n').replaceAll(NO_BREAK, ' ')
}
