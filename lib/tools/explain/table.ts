import {
  attempt,
  findMap,
  isObject,
  isPlainObject,
  NONE,
  RA,
  rightOf,
} from '../../prelude/index.js'
import { withoutPasswords } from '../../words/mask.js'
import { encodeAny, partsOfForm, type Value } from '../../grammar/value/value.js'
import { isParameter } from '../../grammar/parser/leaf.js'
import type { Origin } from '../../grammar/parser/origin.js'
import type { Lookup } from '../../parse/read/context.js'
import { placeText, shorten } from '../../render/messages.js'
import { escape, spaces, widthOf } from '../../render/terminal.js'
import type { Explained, Row } from './rows.js'

/** The word for an object whose content is not in its keys, such as a `Set` or a `RegExp`. */
function wordFor(value: object, types: ReadonlyArray<Value<unknown>>): string | undefined {
  const isPlain = Array.isArray(value) || isPlainObject(value)
  const own = (type: Value<unknown>): string | undefined =>
    rightOf(attempt(() => encodeAny(type, value))) || undefined
  return isPlain
    ? undefined
    : findMap(types, (type) => own(type) ?? wordFor(value, partsOfForm(type.form)))
}

function show(value: unknown, types: ReadonlyArray<Value<unknown>>, depth: number = 0): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (!isObject(value) || (value instanceof RegExp && !wordFor(value, types))) return String(value)
  const word = typeof value.toJSON === 'function' ? String(value.toJSON()) : wordFor(value, types)
  if (word !== undefined || depth > 2) return withoutPasswords(word ?? '...')
  const inner = (item: unknown): string => show(item, types, depth + 1)
  if (Array.isArray(value) || value instanceof Set || value instanceof Map)
    return `[${[...value].slice(0, 30).map(inner).join(', ')}]`
  const fields = Object.entries(value).map(([key, item]) => `${key}: ${inner(item)}`)
  return `{${fields.join(', ')}}`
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

function cellsOf(row: Row): ReadonlyArray<string> {
  return [
    [...row.command, row.name].join(' '),
    row.value === undefined
      ? '-'
      : shorten(show(row.value, isParameter(row.leaf) ? row.leaf.values : NONE)),
    (row.merged?.length ? row.merged : [row.origin]).map(place).join(' + '),
    losers(row.overrode),
    row.reason ? `none: ${row.reason}` : 'applied',
  ]
}

function inColumns(
  headings: ReadonlyArray<string>,
  cells: ReadonlyArray<ReadonlyArray<string>>,
): string {
  const rows = [headings, ...cells].map((row) => row.map(escape))
  const widths = headings.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column] ?? '')), 0),
  )
  const padded = (cell: string, width: number): string => cell + spaces(width - widthOf(cell))
  return rows.map((row) => `${RA.zipWith(row, widths, padded).join('  ').trimEnd()}\n`).join('')
}

export function tableOf(options: ReadonlyArray<Row>): string {
  return inColumns(['OPTION', 'VALUE', 'FROM', 'OVERRODE', 'EFFECT'], options.map(cellsOf))
}

export function filesTable(files: ReadonlyArray<Lookup>): string {
  const cells = files.map(({ path, found, profile }) => [
    profile ? `${path}: ${profile}` : path,
    found ? 'yes' : 'no',
  ])
  return cells.length ? inColumns(['CONFIG FILE', 'FOUND'], cells) : ''
}
