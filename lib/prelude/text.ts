/** Positions in a long text. */
import type { Span } from './arrays.js'
import { once } from './memo.js'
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

/** With more needles than this, one pass over the text is quicker than a search for each. */
const FEW_NEEDLES = 64

/** Every place in `text` that holds one of `needles`, in order. No object is made for any other place. */
export function occurrencesOf(text: string, needles: ReadonlySet<string>): ReadonlyArray<Span> {
  const found: Array<Span> = []
  if (needles.size <= FEW_NEEDLES)
    for (const needle of needles)
      for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + 1))
        found.push({ from: at, to: at + needle.length })
  else
    for (const length of new Set([...needles].map((needle) => needle.length)))
      for (let at = 0; at + length <= text.length; at++)
        if (needles.has(text.slice(at, at + length))) found.push({ from: at, to: at + length })
  return found.sort((a, b) => a.from - b.from)
}
