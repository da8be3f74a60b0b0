import { isObject } from '../value/index.js'
import type { Origin } from '../parser/index.js'
import type { Lookup } from '../read/index.js'
import { escape, placeText, shorten, spaces, widthOf } from '../text/index.js'
import type { Explained } from './rows.js'

function show(value: unknown, depth: number = 0): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (!isObject(value)) return String(value)
  if (typeof value.toJSON === 'function') return String(value.toJSON())
  if (depth > 2) return '...'
  if (Array.isArray(value))
    return `[${value
      .slice(0, 30)
      .map((item) => show(item, depth + 1))
      .join(', ')}]`
  return `{${Object.entries(value)
    .map(([key, item]) => `${key}: ${show(item, depth + 1)}`)
    .join(', ')}}`
}

function place(origin: Origin): string {
  if (origin._tag === 'Default') return 'default'
  const file = placeText(origin.file, origin.line)
  if (origin._tag === 'Argv') return file || `word ${origin.index + 1}`
  return origin._tag === 'Env'
    ? `$${origin.name}${file && ` in ${file}`}`
    : `${origin.key} in ${file || 'config'}`
}

const MAX_LOSERS = 5

function losers(overrode: Explained['overrode']): string {
  const shown = overrode
    .slice(0, MAX_LOSERS)
    .map(({ text, origin }) => `${shorten(text)} (${place(origin)})`)
  return [...shown, ...(overrode[MAX_LOSERS] ? ['...'] : [])].join(', ') || '-'
}

function cellsOf({
  name,
  command,
  value,
  origin,
  overrode,
  reason,
}: Explained): ReadonlyArray<string> {
  return [
    [...command, name].join(' '),
    value === undefined ? '-' : shorten(show(value)),
    place(origin),
    losers(overrode),
    reason ? `none: ${reason}` : 'applied',
  ]
}

const HEADINGS = ['OPTION', 'VALUE', 'FROM', 'OVERRODE', 'EFFECT']

function inColumns(cells: ReadonlyArray<ReadonlyArray<string>>): string {
  const rows = cells.map((row) => row.map(escape))
  const widths = rows[0]!.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column]!)), 0),
  )
  const padded = (cell: string, column: number): string =>
    cell + spaces(widths[column]! - widthOf(cell))
  return rows.map((row) => `${row.map(padded).join('  ').trimEnd()}\n`).join('')
}

export function tableOf(options: ReadonlyArray<Explained>): string {
  return inColumns([HEADINGS, ...options.map(cellsOf)])
}

export function filesTable(files: ReadonlyArray<Lookup>): string {
  return files.length
    ? inColumns([
        ['CONFIG FILE', 'FOUND'],
        ...files.map((file) => [file.path, file.found ? 'yes' : 'no']),
      ])
    : ''
}
