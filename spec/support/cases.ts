import { inspect } from 'node:util'
import * as P from 'argweave'

/** A parser goes by its usage line, a value by its kind, and a function by its source. */
const labelOf = (cell) => {
  if (typeof cell === 'function') return cell.name || String(cell)
  if (cell?.decode) return `${cell.form?.kind ?? 'value'} ${cell.metavar}`
  const isParser = ['info', 'inner', 'parts'].some((key) => cell?._tag && key in cell)
  if (!isParser) return inspect(cell, { breakLength: Infinity, depth: 1 })
  return (
    P.helpText(cell)
      .split('\n\n')[0]
      .replace(/^Usage: \S+ ?/, '') || 'no words'
  )
}

/** `it.each`, with the cells of each row in its title. */
export const eachCase = (rows) => (title, test) =>
  rows.forEach((row) => {
    const cells = Array.isArray(row) ? row : [row]
    const name = cells.map((cell) => labelOf(cell).replace(/\s+/g, ' ').slice(0, 60)).join(' | ')
    it(`${title}: ${name}`, () => test(...cells))
  })
