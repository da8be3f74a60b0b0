import type { Parser } from '../parser/index.js'
import type { Item } from '../outcome/index.js'
import { describeItem, escape, labelOf } from '../text/index.js'
import { type ManualOptions, type Page, pagesOf } from './pages.js'

/** One line of text that starts no markup, wherever it stands. */
function plain(text: string): string {
  return escape(text.replace(/\s+/g, ' ').trim())
    .replace(/[\\`*_[\]|~#$]|^[-+=:]|(?<=^\d+)[.)]/g, '\\$&')
    .replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[character]!)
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

function linesOf(text: string): ReadonlyArray<string> {
  return text.trim().split('\n').map(plain)
}

function prose(text: string = ''): ReadonlyArray<string> {
  return text.split(/\n\s*\n/).map((paragraph) => linesOf(paragraph).join('\\\n'))
}

function table(items: ReadonlyArray<Item>): string {
  return [
    '| Name | Description |',
    '| --- | --- |',
    ...items.map(
      (item) => `| ${code(labelOf(item))} | ${linesOf(describeItem(item)).join('<br>')} |`,
    ),
  ].join('\n')
}

function page({ path, usage, description, notes, sections }: Page): ReadonlyArray<string> {
  const level = path.length > 1 ? '##' : '#'
  const fence = fenceFor(usage, 3)
  return [
    `${level} ${plain(path.join(' '))}`,
    ...prose(description),
    [`${fence}text`, ...usage.split('\n').map(escape), fence].join('\n'),
    ...sections.flatMap(([title, items]) => [`${level}# ${plain(title)}`, table(items)]),
    ...prose(notes),
  ]
}

/** A Markdown reference for the program and all of its commands. It forces lazy commands. */
export function markdown(parser: Parser<unknown>, options: ManualOptions = {}): string {
  return `${pagesOf(parser, options).flatMap(page).filter(Boolean).join('\n\n')}\n`
}
