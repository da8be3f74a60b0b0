/** What help and the manual say of each item. */
import { groupBy, NONE } from '../prelude/index.js'
import type { Messages } from '../words/messages.js'
import { phrase, say, translate } from '../words/phrase.js'
import { isShort } from '../grammar/parser/leaf.js'
import type { Item, Outline } from '../parse/outcome/exit.js'
import { isOffLine } from '../parse/outline/looks.js'
import { NO_BREAK, placeholder } from '../parse/outline/terms.js'
import { headingText, type Layout, paint, piecesText } from './layout.js'
import { escape } from './terminal.js'

/** Short names first, and a negation folded into its name. */
function optionNames({ names, negations }: Item): ReadonlyArray<string> {
  const stemOf = (name: string): string => name.replace(/^--(no-)?/, '')
  const isPair = (name: string, others: ReadonlyArray<string>): boolean =>
    name[1] === '-' && others.some((other) => stemOf(other) === stemOf(name))
  const folded = names
    .toSorted((a, b) => +isShort(b) - +isShort(a))
    .map((name) => (isPair(name, negations) ? `--[no-]${stemOf(name)}` : name))
  return [...folded, ...negations.filter((each) => !isPair(each, names))]
}

/** An item's names, with its values. */
export function labelOf(item: Item, layout: Layout): string {
  const { kind, names, suffix } = item
  const shown =
    kind === 'Option'
      ? optionNames(item).join(', ')
      : kind === 'Argument'
        ? placeholder(names.join())
        : names.join(', ')
  return piecesText([shown, ...suffix], layout).replaceAll(NO_BREAK, ' ')
}

function hasChoiceHelp({ choices }: Item): boolean {
  return choices.some(({ description }) => description)
}

/** Whether `--help` says more of it than `-h` does. */
export function hasMore(item: Item): boolean {
  return !!item.details || hasChoiceHelp(item) || item.derived.length > 0
}

function notesOf(item: Item, layout: Layout, isBrief: boolean): ReadonlyArray<string> {
  const note = (
    name: Parameters<Messages['note']>[0],
    text: string | false | undefined,
  ): ReadonlyArray<string> =>
    typeof text === 'string'
      ? [paint('note', `[${say(layout, 'note', name)}${text && `: ${text}`}]`, layout)]
      : NONE
  const listed = (words: ReadonlyArray<string>): string | false =>
    words.length > 0 && escape(words.join(', '))
  const sources = (names: ReadonlyArray<string>): string | false =>
    listed(isBrief ? names.filter((name) => !item.derived.includes(name)) : names)
  return [
    ...note(
      'choices',
      (isBrief || !hasChoiceHelp(item)) && listed(item.choices.map(({ word }) => word)),
    ),
    ...item.caveats.map((each) => paint('note', `[${escape(translate(each, layout))}]`, layout)),
    ...note('default', item.fallback && escape(item.fallback)),
    ...note('env', sources(item.variables)),
    ...note('config', sources(item.keys)),
    ...note('deprecated', item.deprecated),
    ...note('repeatable', item.repeatable && ''),
    ...note('required', item.kind === 'Option' && item.required && ''),
  ]
}

/** Its help and notes; and unless `isBrief`, what each choice means and its details. */
export function describeItem(item: Item, layout: Layout, isBrief: boolean = false): string {
  const summary = [translate(item.help, layout).trimEnd(), ...notesOf(item, layout, isBrief)]
    .join(' ')
    .trim()
  if (isBrief) return summary
  const choices = (hasChoiceHelp(item) ? item.choices : NONE).map(
    ({ word, description }) => `  ${escape(word)}${description ? `: ${description}` : ''}`,
  )
  return [summary, ...choices, item.details?.trimEnd()].filter(Boolean).join('\n')
}

const SECTION_ORDER = ['Command', 'Argument', 'Option', 'group', 'inherited', 'Variable', 'Setting']

function sectionRank({ kind, group, inherited }: Item): number {
  if (isOffLine(kind)) return SECTION_ORDER.indexOf(kind)
  return SECTION_ORDER.indexOf(
    kind === 'Option' && group ? 'group' : inherited ? 'inherited' : kind,
  )
}

function headingOf({ kind, group, inherited }: Item, layout: Layout): string {
  if (kind === 'Variable') return headingText('Environment', layout)
  if (kind === 'Setting') return headingText('Configuration', layout)
  if (inherited && !group) return headingText('Global options', layout)
  return (
    (group ?? (kind === 'Option' ? layout.title : undefined))?.replace(/:$/, '') ??
    headingText(`${kind}s`, layout)
  )
}

export type Section = readonly [heading: string, items: ReadonlyArray<Item>]

/** Items under their headings. */
export function sectionsOf(items: ReadonlyArray<Item>, layout: Layout): ReadonlyArray<Section> {
  return [
    ...groupBy(
      items.toSorted((a, b) => sectionRank(a) - sectionRank(b)),
      (item) => [headingOf(item, layout)],
    ),
  ]
}

/** The paragraphs that open a command's page. */
export function introOf(
  outline: Outline,
  layout: Layout,
  isBrief: boolean = false,
): ReadonlyArray<string> {
  const { description = '', deprecated, details, path } = outline
  const notice =
    deprecated === undefined
      ? ''
      : translate(phrase('deprecated', path.join(' '), deprecated), layout)
  return [translate(description, layout), notice, isBrief ? '' : (details ?? '')].filter((text) =>
    text.trim(),
  )
}
