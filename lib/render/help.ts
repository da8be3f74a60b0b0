/** Lays out a page of help. */
import { memoise, NONE } from '../prelude/index.js'
import { say } from '../words/phrase.js'
import { isShort } from '../grammar/parser/leaf.js'
import { demandParser } from '../grammar/parser/node.js'
import type { Example } from '../grammar/parser/options.js'
import type { Parser } from '../grammar/parser/parser.js'
import type { Item, Outline } from '../parse/outcome/exit.js'
import { topScope } from '../parse/scope/compile.js'
import { outlineOf } from '../parse/outline/outline.js'
import { NO_BREAK } from '../parse/outline/terms.js'
import { describeItem, hasMore, introOf, labelOf, sectionsOf } from './items.js'
import { headingText, type Layout, paint, piecesText, widthIn } from './layout.js'
import { authored, escape, spaces, widthOf } from './terminal.js'
import { wrap } from './wrap.js'

/** Below this, descriptions read better under their labels than beside them. */
const MIN_TEXT_WIDTH = 24

function heading(text: string, layout: Layout): string {
  return paint('heading', wrap(`${text}:`, widthIn(layout), layout.color).join('\n'), layout)
}

export function usageLines(outline: Outline, layout: Layout): string {
  const title = heading(headingText('Usage', layout), layout)
  const margin = widthOf(title) + 1
  const room = widthIn(layout) - margin
  // A group in brackets stays on one line if it can.
  const usage = piecesText(outline.usage, layout).replace(/\[[^[\]\n]*\]|\([^()\n]*\)/g, (group) =>
    widthOf(group) <= room ? group.replaceAll(' ', NO_BREAK) : group,
  )
  return `${title} ${wrap(usage, room, layout.color).join(`\n${spaces(margin)}`)}`
}

export function moreLine(outline: Outline, layout: Layout): string | undefined {
  const command = escape([...outline.path, outline.helpName].join(' '))
  return outline.helpName && say(layout, 'runForMore', command)
}

interface Row {
  readonly label: string
  readonly text: string
}

/** Lays rows out with their texts in one column, or under their labels where that would be too narrow. */
function rowPrinter(rows: ReadonlyArray<Row>, layout: Layout): (row: Row) => string {
  const { indent = 2, color } = layout
  const width = widthIn(layout)
  const fitted = rows
    .map(({ label }) => widthOf(label))
    .reduce((most, each) => (each > width * 0.4 ? most : Math.max(most, each)), 4)
  const beside = indent + (layout.labelWidth ?? fitted) + 2
  const stacked = width - beside < MIN_TEXT_WIDTH
  const column = stacked ? indent + 4 : beside
  return ({ label, text }) => {
    const labels = wrap(label, width - indent, color)
    const lines = text
      ? wrap(text, width - column, color).map((line) => line && spaces(column) + line)
      : []
    const gap = column - indent - widthOf(labels[0] ?? '')
    const head = labels.map((each) => spaces(indent) + paint('label', each, layout)).join('\n')
    return lines.length && !stacked && gap >= 2 && !labels[1]
      ? head + spaces(gap) + lines.join('\n').slice(column)
      : [head, ...lines].join('\n')
  }
}

function sectionBlocks(
  items: ReadonlyArray<Item>,
  layout: Layout,
  isBrief: boolean,
): ReadonlyArray<string> {
  // Long names line up whether or not a short one comes first.
  const aligns =
    widthIn(layout) > 50 &&
    items.some(({ kind, names }) => kind === 'Option' && names.some(isShort))
  const rowOf = memoise((item: Item): Row => {
    const label = labelOf(item, layout)
    const margin = spaces(aligns && label.startsWith('--') ? 4 : 0)
    return { label: margin + label, text: describeItem(item, layout, isBrief) }
  })
  const isCommand = ({ kind }: Item): boolean => kind === 'Command'
  const printCommand = rowPrinter(items.filter(isCommand).map(rowOf), layout)
  const printOther = rowPrinter(items.filter((item) => !isCommand(item)).map(rowOf), layout)
  return sectionsOf(items, layout).map(([title, members]) =>
    [
      heading(title, layout),
      ...members.map((item) => (isCommand(item) ? printCommand : printOther)(rowOf(item))),
    ].join('\n'),
  )
}

/** A line is never wrapped, so that it can be copied. */
function examplesBlock(examples: ReadonlyArray<Example>, layout: Layout): string | undefined {
  const { indent = 2, color } = layout
  const lines = examples.flatMap(({ line, help }) => [
    ...line
      .split('\n')
      .map((each) => spaces(indent) + paint('label', authored(each, color), layout)),
    ...(help
      ? wrap(help, widthIn(layout) - indent - 4, color).map((each) => spaces(indent + 4) + each)
      : NONE),
  ])
  return lines.length
    ? [heading(headingText('Examples', layout), layout), ...lines].join('\n')
    : undefined
}

export function showHelp(outline: Outline, layout: Layout, isBrief: boolean = false): string {
  const { only } = layout
  const elsewhere =
    only === 'required' ? NONE : outline.globalsAt.map((line) => `'${escape(line)}'`)
  const items = outline.items
    .filter(({ required }) => !only || required === (only === 'required'))
    .filter(({ inherited }) => !(inherited && elsewhere.length))
  const prose = (text: string = ''): string =>
    wrap(text.trimEnd(), widthIn(layout), layout.color).join('\n')
  const blocks = [
    ...introOf(outline, layout, isBrief).map(prose),
    usageLines(outline, layout),
    ...sectionBlocks(items, layout, isBrief),
    elsewhere.length && prose(say(layout, 'globalOptionsIn', elsewhere.join(', '))),
    examplesBlock(outline.examples, layout),
    prose(outline.notes),
    isBrief && (outline.details || items.some(hasMore)) && moreLine(outline, layout),
  ]
  return `${blocks.filter(Boolean).join('\n\n')}\n`
}

/**
 * Returns the text that `--help` shows.
 *
 * @example
 * P.helpText(P.program({ name: 'app' }, P.flag('-v')), { width: 60 })
 */
export function helpText(parser: Parser<unknown>, layout: Layout = {}): string {
  demandParser(parser, 'helpText')
  return showHelp(outlineOf(topScope(parser), {}), layout)
}
