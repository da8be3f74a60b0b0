import type { Origin } from '../parser/origin.js'
import { shorten } from '../text/messages.js'
import { escape, spaces, widthOf } from '../text/terminal.js'
import { isObject } from '../value/value.js'
import type { Explained } from './explain.js'

const show = (value: unknown, depth: number = 0): string => {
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

const place = (origin: Origin): string => {
  switch (origin._tag) {
    case 'Argv':
      return origin.file ? `${origin.file}:${origin.line}` : `word ${origin.index + 1}`
    case 'Env':
      return `$${origin.name}`
    case 'Config':
      return `${origin.key} in ${origin.file ?? 'config'}`
    case 'Default':
      return 'default'
  }
}

export const tableOf = (options: ReadonlyArray<Explained>): string => {
  const rows = [
    ['OPTION', 'VALUE', 'FROM', 'OVERRODE', 'EFFECT'],
    ...options.map(({ name, command, value, origin, overrode, reason }) =>
      [
        [...command, name].join(' '),
        value === undefined ? '-' : shorten(show(value)),
        place(origin),
        overrode
          .slice(0, 5)
          .map((lost) => `${shorten(lost.text)} (${place(lost.origin)})`)
          .join(', ') + (overrode[5] ? ', ...' : '') || '-',
        reason ? `none: ${reason}` : 'applied',
      ].map(escape),
    ),
  ]
  const widths = rows[0]!.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column]!)), 0),
  )
  return rows
    .map(
      (row) =>
        `${row
          .map((cell, column) => cell + spaces(widths[column]! - widthOf(cell)))
          .join('  ')
          .trimEnd()}\n`,
    )
    .join('')
}
