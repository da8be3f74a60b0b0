/** Positions in a long text. */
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
