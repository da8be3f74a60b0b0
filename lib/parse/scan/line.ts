/** The words of a run, and places in them. */
import type { ArgvOrigin } from '../../grammar/parser/origin.js'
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
  const around = line.stretches.flatMap((stretch) => {
    const start = Math.max(stretch.from, index + 1)
    const nth = stretch.nth + start - stretch.from
    return [
      { ...stretch, to: Math.min(stretch.to, index) },
      { ...stretch, from: start + shift, to: stretch.to + shift, nth },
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
  const origin: ArgvOrigin = {
    _tag: 'Argv',
    index,
    word,
    offset,
    length: length ?? word.length - offset,
  }
  const stretch = stretchAt(line, index)
  if (!stretch) return origin
  const { file, nth, from } = stretch
  return { ...origin, file: file.path, line: file.lineOf(nth + index - from) }
}

/** Where a token's name stands. The first letter of a cluster includes the dash. */
export function nameOrigin(line: Line, { entry, index, letterAt, valueStart }: Token): ArgvOrigin {
  if (letterAt > 1) return originAt(line, index, letterAt, entry.name.length - 1)
  if (letterAt) return originAt(line, index, 0, entry.name.length)
  const hasValue = valueStart && entry.spelling !== 'prefix'
  return originAt(line, index, 0, hasValue ? valueStart - 1 : undefined)
}

export function valueOrigin(line: Line, { from, valueStart }: Token, nth: number): ArgvOrigin {
  return originAt(line, from + nth, nth ? 0 : valueStart)
}

export function valueAt({ words }: Line, { from, valueStart }: Token, nth: number): string {
  const word = words[from + nth]!
  return valueStart && !nth ? word.slice(valueStart) : word
}

export function valuesOf(line: Line, token: Token): ReadonlyArray<string> {
  return line.words.slice(token.from, token.to).map((_, nth) => valueAt(line, token, nth))
}
