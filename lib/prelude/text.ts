/** Positions in a long text. */
import { NONE, range, type Span } from './arrays.js'
import { once } from './memo.js'
import { distinct, groupBy } from './tables.js'
import { bisect, unfold } from './unfold.js'

/** The lines of `text`, but for the empty ones at its end. */
export function linesOf(text: string): ReadonlyArray<string> {
  const lines = text.split('\n')
  while (lines.at(-1) === '') lines.pop()
  return lines
}

/** Where a match of the sticky `pattern` at `offset` ends, or `offset` if there is none. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset
  return pattern.test(text) ? pattern.lastIndex : offset
}

/** Makes a function from an offset in `text` to the number of its line. */
export function lineFinder(text: string): (offset: number) => number {
  const breaks = once(() =>
    unfold(-1, (previous) => {
      const next = text.indexOf('\n', previous + 1)
      return next < 0 ? undefined : next
    }),
  )
  return (offset) => bisect(breaks(), (at) => at >= offset) + 1
}

/** `replace` would need several times the memory for a file of short lines. */
export function withNewlines(text: string): string {
  return text.includes('\r') ? text.split(/\r\n?/).join('\n') : text
}

export function firstLine(text: string): string {
  return text.replace(/\n[^]*/, '')
}

/** A longer needle is looked for piece by piece, so that no place in a text costs more than a constant. */
const LONGEST_PIECE = 64

/** Gives, for each place in a text, the longest needle that starts there and `counts`. */
export type Finder = (
  text: string,
  counts: (needle: string, at: Span) => boolean,
) => ReadonlyArray<Span>

/** Takes time linear in the needles, and each search time linear in its text. */
export function finderOf(needles: ReadonlyArray<string>): Finder {
  const pieces = new Set<string>()
  for (const needle of needles)
    for (let at = 0; at < needle.length; at += LONGEST_PIECE)
      pieces.add(needle.slice(0, at + LONGEST_PIECE).slice(-LONGEST_PIECE))
  const lengthsByStart = new Map(
    [...groupBy([...pieces], (piece) => [piece[0]])].map(([start, all]) => [
      start,
      distinct(all.map(({ length }) => length)).toSorted((a, b) => b - a),
    ]),
  )
  return (text, counts) => {
    const found: Array<Span> = []
    for (let from = 0; from < text.length; from++)
      for (const length of lengthsByStart.get(text[from]) ?? NONE) {
        const [piece, to] = [text.slice(from, from + length), from + length]
        if (to > text.length || !pieces.has(piece) || !counts(piece, { from, to })) continue
        found.push({ from, to })
        break
      }
    return found
  }
}

/** Edits between two words, where swapping neighbours counts as one. Beyond `most`, it is `Infinity`. */
export function editDistance(a: string, b: string, most: number = Infinity): number {
  let above = Array.from(range(0, b.length + 1))
  let twoAbove = above
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1]
    for (let j = 0; j < b.length; j++) {
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j] ? twoAbove[j - 1]! : Infinity
      row.push(Math.min(above[j + 1]! + 1, row[j]! + 1, above[j]! + +(a[i] !== b[j]), swapped + 1))
    }
    if (Math.min(...row) > most) return Infinity
    ;[twoAbove, above] = [above, row]
  }
  return above[b.length]!
}
