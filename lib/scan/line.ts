/** The words of a run, and places in them. */
import { concatMap } from '../loops.js'
import type { ArgvOrigin } from '../parser/index.js'
import type { ResponseFile } from './response-file.js'
import type { Token } from './token.js'

/** The words from `from` up to `to` came from a response file, where the first is word `nth`. */
export interface Stretch {
  readonly file: ResponseFile
  readonly from: number
  readonly to: number
  readonly nth: number
}

export interface Line {
  readonly words: ReadonlyArray<string>
  readonly stretches: ReadonlyArray<Stretch>
}

export function stretchAt({ stretches }: Line, index: number): Stretch | undefined {
  return stretches.find(({ from, to }) => from <= index && index < to)
}

/** The line with the word at `index` replaced by those of a file. */
export function including(
  line: Line,
  index: number,
  file: ResponseFile,
  words: ReadonlyArray<string>,
): Line {
  const shift = words.length - 1
  const around = concatMap(line.stretches, (stretch) => {
    const start = Math.max(stretch.from, index + 1)
    return [
      { ...stretch, to: Math.min(stretch.to, index) },
      {
        ...stretch,
        from: start + shift,
        to: stretch.to + shift,
        nth: stretch.nth + start - stretch.from,
      },
    ]
  })
  return {
    words:
      line.words.length > 1
        ? line.words.slice(0, index).concat(words, line.words.slice(index + 1))
        : words,
    stretches: [...around, { file, from: index, to: index + words.length, nth: 0 }].filter(
      ({ from, to }) => from < to,
    ),
  }
}

export function originAt(
  line: Line,
  index: number,
  offset: number = 0,
  length?: number,
): ArgvOrigin {
  const word = line.words[index]!
  const origin = {
    _tag: 'Argv',
    index,
    word,
    offset,
    length: length ?? word.length - offset,
  } as const
  const stretch = stretchAt(line, index)
  return stretch
    ? {
        ...origin,
        file: stretch.file.path,
        line: stretch.file.lineOf(stretch.nth + index - stretch.from),
      }
    : origin
}

/** Where a token's name stands. The first letter of a cluster includes the dash. */
export function nameOrigin(line: Line, { entry, index, letterAt, valueStart }: Token): ArgvOrigin {
  if (letterAt > 1) return originAt(line, index, letterAt, entry.name.length - 1)
  if (letterAt) return originAt(line, index, 0, entry.name.length)
  return originAt(
    line,
    index,
    0,
    valueStart && entry.spelling !== 'prefix' ? valueStart - 1 : undefined,
  )
}

export function valueOrigin(line: Line, { from, valueStart }: Token, nth: number): ArgvOrigin {
  return originAt(line, from + nth, nth ? 0 : valueStart)
}

export function valueAt({ words }: Line, { from, valueStart }: Token, nth: number): string {
  return valueStart && !nth ? words[from]!.slice(valueStart) : words[from + nth]!
}

export function valuesOf(line: Line, token: Token): ReadonlyArray<string> {
  return line.words.slice(token.from, token.to).map((_, nth) => valueAt(line, token, nth))
}
