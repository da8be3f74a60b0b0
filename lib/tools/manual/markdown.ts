import { NONE } from '../../prelude/index.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { NO_BREAK } from '../../parse/outline/terms.js'
import { headingText, type Layout } from '../../render/layout.js'
import { escape } from '../../render/terminal.js'
import { blocksOf } from './blocks.js'
import { type ManualOptions, type Page, pagesOf, sourceTables, type Table } from './pages.js'

/** A web address, without the punctuation of the sentence around it. */
const LINK =
  /(\bhttps?:\/\/(?:[^\s<>|\\`"()]|\([^\s<>|\\`"()]*\))*(?:[^\s<>|\\`"().,;:!?'\]]|\([^\s<>|\\`"()]*\)))/

function withoutMarkup(text: string): string {
  return text
    .replace(/[\\`*_[\]|~#$]/g, '\\$&')
    .replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[character]!)
}

/** One line of text that starts no markup, wherever it stands. An address becomes a link. */
function plain(text: string): string {
  const pieces = escape(text.replace(/\s+/g, ' ').trim()).split(LINK)
  return pieces
    .map((piece, nth) => (nth % 2 ? `<${piece}>` : withoutMarkup(piece)))
    .join('')
    .replace(/^[-+=:]|(?<=^\d+)[.)]/, '\\$&')
}

/** A run of backticks longer than any in `text`. */
function fenceFor(text: string, least: number): string {
  return '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least),
  )
}

/** In a table even code needs its pipes escaped, and no escape keeps a backslash before one. */
function code(label: string): string {
  if (label.includes('\\|')) return plain(label)
  const text = escape(label).replaceAll('|', '\\|')
  const padding = text.includes('`') ? ' ' : ''
  return [fenceFor(text, 1), text, fenceFor(text, 1)].join(padding)
}

function fenced(lines: ReadonlyArray<string>): string {
  const fence = fenceFor(lines.join('\n'), 3)
  return [
    `${fence}text`,
    ...lines.map((line) => escape(line.replaceAll(NO_BREAK, ' '))),
    fence,
  ].join('\n')
}

function paragraphs(text: string): ReadonlyArray<string> {
  return blocksOf(text).map(({ lines, isVerbatim }) =>
    isVerbatim ? fenced(lines) : lines.map(plain).join('\\\n'),
  )
}

function cell(text: string): string {
  const indent = (line: string): string => '&nbsp;'.repeat(line.search(/[^ ]|$/))
  return text
    .trim()
    .split('\n')
    .map((line) => indent(line) + plain(line))
    .join('<br>')
}

function table([title, rows]: Table, level: string, layout: Layout): ReadonlyArray<string> {
  const head = `| ${plain(headingText('Name', layout))} | ${plain(headingText('Description', layout))} |`
  return [
    `${level} ${plain(title)}`,
    [
      head,
      '| --- | --- |',
      ...rows.map(([label, text]) => `| ${code(label)} | ${cell(text)} |`),
    ].join('\n'),
  ]
}

function page(
  { path, usage, description, tables, examples, notes }: Page,
  layout: Layout,
): ReadonlyArray<string> {
  const level = path.length > 1 ? '##' : '#'
  return [
    `${level} ${plain(path.join(' '))}`,
    ...paragraphs(description),
    fenced(usage.split('\n')),
    ...tables.flatMap((each) => table(each, `${level}#`, layout)),
    ...(examples.length ? [`${level}# ${plain(headingText('Examples', layout))}`] : NONE),
    ...examples.flatMap(({ line, help = '' }) => [...paragraphs(help), fenced(line.split('\n'))]),
    ...paragraphs(notes),
  ]
}

/**
 * Returns a Markdown reference for the program and all of its commands. It builds every lazy
 * command.
 *
 * @example
 * markdown(P.program({ name: 'app' }, P.flag('-v')))
 */
export function markdown(parser: Parser<unknown>, options: ManualOptions = {}): string {
  const pages = pagesOf(parser, options, 'markdown')
  const sources = sourceTables(pages, options).flatMap((each) => table(each, '##', options))
  return `${[...pages.flatMap((each) => page(each, options)), ...sources].filter(Boolean).join('\n\n')}\n`
}
