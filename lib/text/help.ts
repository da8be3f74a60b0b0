import { groupBy } from '../loops.js'
import { nodeOf, type Parser } from '../parser/index.js'
import type { Item, Outline } from '../outcome/index.js'
import { scopeOf } from '../scope/index.js'
import { outlineOf } from '../describe/index.js'
import { escape, type Paint, painter, spaces, widthOf, wrap } from './terminal.js'

/** How help and errors are laid out. */
export interface Layout {
  /** Columns to wrap at: 80 by default, and at least 20. */
  readonly width?: number | undefined
  readonly color?: boolean | undefined
  /** Spaces before each label: 2 by default. */
  readonly indent?: number
  /** Columns for labels. A wider label gets a line of its own. By default it fits the labels. */
  readonly labelWidth?: number
  /** The heading for options that are in no group: `Options` by default. */
  readonly title?: string
  /** Lists only what is required, or only what is not. */
  readonly only?: 'required' | 'optional'
}

/** Below this, descriptions read better under their labels than beside them. */
const MIN_TEXT_WIDTH = 24

export function widthIn({ width }: Layout): number {
  return Math.max(20, Math.min(10_000, Math.floor(width || 80)))
}

/** An item's names, short ones first, with its values. */
export function labelOf({ kind, names, suffix }: Item): string {
  return (
    (kind === 'Option' ? names.toSorted((a, b) => +(a[1] === '-') - +(b[1] === '-')) : names).join(
      ', ',
    ) + suffix
  )
}

export function describeItem({ help, details }: Item): string {
  return [
    help.trimEnd(),
    ...details.map(([label, text]) => `[${label}${text && `: ${escape(text)}`}]`),
  ]
    .join(' ')
    .trim()
}

const SECTION_ORDER = ['Command', 'Argument', 'Option', 'group', 'inherited', 'Variable']

function placeOf({ kind, group, inherited }: Item): number {
  return SECTION_ORDER.indexOf(
    inherited ? 'inherited' : kind === 'Option' && group ? 'group' : kind,
  )
}

function headingOf({ kind, group, inherited }: Item, title: string): string {
  if (inherited) return 'Global options'
  if (kind === 'Variable') return 'Environment'
  return (group ?? (kind === 'Option' ? title : `${kind}s`)).replace(/:$/, '')
}

/** Items under their headings. */
export function sectionsOf(
  items: ReadonlyArray<Item>,
  title: string = 'Options',
): ReadonlyArray<readonly [string, ReadonlyArray<Item>]> {
  return [
    ...groupBy(
      items.toSorted((a, b) => placeOf(a) - placeOf(b)),
      (item) => [headingOf(item, title)],
    ),
  ]
}

export function usageLines(outline: Outline, width: number, paint: Paint): string {
  return `${paint('1;4', 'Usage:')} ${wrap(outline.usage, width - 7).join(`\n${spaces(7)}`)}`
}

export function showHelp(outline: Outline, layout: Layout): string {
  const { indent = 2, only } = layout
  const width = widthIn(layout)
  const paint = painter(layout.color)
  const items = outline.items.filter(({ required }) => !only || required === (only === 'required'))
  // Long names line up whether or not a short one comes first.
  const aligns = width > 50 && items.some((item) => /^-[^-]/.test(labelOf(item)))
  const label = (item: Item): string =>
    spaces(aligns && labelOf(item).startsWith('--') ? 4 : 0) + labelOf(item)
  const widths = items.map((item) => widthOf(label(item)))
  const fitted = widths.reduce(
    (most, each) => (each > width * 0.4 ? most : Math.max(most, each)),
    4,
  )
  const beside = indent + (layout.labelWidth ?? fitted) + 2
  const stacked = width - beside < MIN_TEXT_WIDTH
  const column = stacked ? indent + 4 : beside
  const row = (item: Item): string => {
    const labels = wrap(label(item), width - indent)
    const text = describeItem(item)
    const lines = text
      ? wrap(text, width - column).map((line) => line && spaces(column) + line)
      : []
    const gap = column - indent - widthOf(labels[0]!)
    const head = labels.map((each) => spaces(indent) + paint('1', each)).join('\n')
    return lines.length && !stacked && gap >= 2 && !labels[1]
      ? head + spaces(gap) + lines.join('\n').slice(column)
      : [head, ...lines].join('\n')
  }
  const prose = (text?: string): string | undefined =>
    text && wrap(text.trimEnd(), width).join('\n')
  const blocks = [
    prose(outline.description),
    usageLines(outline, width, paint),
    ...sectionsOf(items, layout.title).map(([heading, members]) =>
      [paint('1;4', prose(`${heading}:`)!), ...members.map(row)].join('\n'),
    ),
    prose(outline.notes),
  ]
  return `${blocks.filter(Boolean).join('\n\n')}\n`
}

/** The text that `--help` shows, without a run. */
export function helpText(parser: Parser<unknown>, layout: Layout = {}): string {
  return showHelp(outlineOf(scopeOf(nodeOf(parser)), {}), layout)
}
