import type { Parser } from '../parser/node.js'
import type { Item } from '../run/exit.js'
import { describeItem, labelOf } from '../text/help.js'
import { escape } from '../text/terminal.js'
import { type ManualOptions, type Page, pagesOf } from './pages.js'

/** One line of text that starts no markup, wherever it stands. */
const plain = (text: string): string =>
  escape(text.replace(/\s+/g, ' ').trim())
    .replace(/[\\`*_[\]|~#$]|^[-+=:]|(?<=^\d+)[.)]/g, '\\$&')
    .replace(/[&<>]/g, (character) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;' })[character]!)

/** A run of backticks longer than any in `text`. */
const fenceFor = (text: string, least: number): string =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least))

/** In a table even code needs its pipes escaped, and no escape keeps a backslash before one. */
const code = (label: string): string => {
  if (label.includes('\\|')) return plain(label)
  const text = escape(label).replaceAll('|', '\\|')
  const padding = text.includes('`') ? ' ' : ''
  return [fenceFor(text, 1), text, fenceFor(text, 1)].join(padding)
}

const linesOf = (text: string): ReadonlyArray<string> => text.trim().split('\n').map(plain)

const prose = (text: string = ''): ReadonlyArray<string> =>
  text.split(/\n\s*\n/).map((paragraph) => linesOf(paragraph).join('\\\n'))

const table = (items: ReadonlyArray<Item>): string =>
  [
    '| Name | Description |',
    '| --- | --- |',
    ...items.map(
      (item) => `| ${code(labelOf(item))} | ${linesOf(describeItem(item)).join('<br>')} |`,
    ),
  ].join('\n')

const page = ({ path, usage, description, notes, sections }: Page): ReadonlyArray<string> => {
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
export const markdown = (parser: Parser<unknown>, options: ManualOptions = {}): string =>
  `${pagesOf(parser, options).flatMap(page).filter(Boolean).join('\n\n')}\n`
