import { bucket } from '../loops.js'
import { nodeOf, type Parser } from '../parser/node.js'
import type { Item, Outline } from '../run/exit.js'
import { outlineOf } from '../run/outline.js'
import { scopeOf } from '../run/compile.js'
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

/** @internal */
export const widthIn = ({ width }: Layout): number =>
  Math.max(20, Math.min(10_000, Math.floor(width || 80)))

/** @internal An item's names, short ones first, with its values. */
export const labelOf = ({ kind, names, suffix }: Item): string =>
  (kind === 'Option' ? names.toSorted((a, b) => +(a[1] === '-') - +(b[1] === '-')) : names).join(
    ', ',
  ) + suffix

/** @internal */
export const describeItem = ({ help, details }: Item): string =>
  [help.trimEnd(), ...details.map(([label, text]) => `[${label}${text && `: ${escape(text)}`}]`)]
    .join(' ')
    .trim()

const SECTION_ORDER = ['Command', 'Argument', 'Option', 'group', 'inherited', 'Variable']

const placeOf = ({ kind, group, inherited }: Item): number =>
  SECTION_ORDER.indexOf(inherited ? 'inherited' : kind === 'Option' && group ? 'group' : kind)

const headingOf = ({ kind, group, inherited }: Item, title: string): string => {
  if (inherited) return 'Global options'
  if (kind === 'Variable') return 'Environment'
  return (group ?? (kind === 'Option' ? title : `${kind}s`)).replace(/:$/, '')
}

/** @internal Items under their headings. */
export const sectionsOf = (
  items: ReadonlyArray<Item>,
  title: string = 'Options',
): ReadonlyArray<readonly [string, ReadonlyArray<Item>]> => [
  ...bucket(
    items.toSorted((a, b) => placeOf(a) - placeOf(b)),
    (item) => [headingOf(item, title)],
  ),
]

/** @internal */
export const usageLines = ({ usage }: Outline, width: number, paint: Paint): string =>
  `${paint('1;4', 'Usage:')} ${wrap(usage, width - 7).join(`\n${spaces(7)}`)}`

/** @internal */
export const showHelp = (outline: Outline, layout: Layout): string => {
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
export const helpText = (parser: Parser<unknown>, layout: Layout = {}): string =>
  showHelp(outlineOf(scopeOf(nodeOf(parser)), {}), layout)
