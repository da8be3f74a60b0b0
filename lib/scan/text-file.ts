/** Reads a config or response file as text, however it was saved. */
import type { Either } from 'fp-ts/lib/Either.js'
import { bisect, once, unfold } from '../loops.js'
import { phrase, worded, type Wording } from '../wording/index.js'
import { attempt, homeProblem, left, noFiles, type Place, reasonWording } from '../value/index.js'
import type { Origin } from '../parser/index.js'
import type { ParseError } from '../outcome/index.js'

/** 16 MiB. */
export const MAX_FILE_SIZE = 16_777_216

export const MAX_FILE_NESTING = 16

/** By the byte order mark; without one, by where the zero bytes of the first character lie. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0 && (b === 0 || b === 0xfe))) return 'UTF-32'
  if (b === 0 || (a === 0xff && b === 0xfe)) return 'UTF-16LE'
  return a === 0 || (a === 0xfe && b === 0xff) ? 'UTF-16BE' : 'UTF-8'
}

/** Makes a function from an offset in `text` to the number of its line. */
export function lineFinder(text: string): (offset: number) => number {
  const breaks = once(() =>
    unfold(-1, (previous) => {
      const next = text.indexOf('\n', previous + 1)
      return next < 0 ? undefined : next
    }),
  )
  return (offset) => bisect(breaks().length, (nth) => breaks()[nth]! >= offset) + 1
}

export function invalidFile(
  path: string,
  origin: Origin,
  message: Wording,
  line?: number,
): ParseError {
  return { _tag: 'InvalidFile', path, ...(line && { line }), ...worded({ message }), origin }
}

export function limitExceeded(message: Wording, origin: Origin): ParseError {
  return { _tag: 'LimitExceeded', ...worded({ message }), origin }
}

/** `replace` would need several times the memory for a file of short lines. */
export function withNewlines(text: string): string {
  return text.includes('\r') ? text.split(/\r\n?/).join('\n') : text
}

/** The text has no byte order mark. Its line endings are as they were saved. */
export function readText(path: string, origin: Origin, place: Place): Either<ParseError, string> {
  const noHome = homeProblem(path, place)
  if (noHome || !place.files) return left(invalidFile(path, origin, noHome ?? noFiles()))
  const bytes = place.files.read(path, MAX_FILE_SIZE + 1)
  if (bytes._tag === 'Left') return left(invalidFile(path, origin, reasonWording(bytes.left)))
  if (bytes.right.length > MAX_FILE_SIZE)
    return left(
      limitExceeded(phrase('fileTooLarge', `${path} is larger than 16 MiB`, path), origin),
    )
  const encoding = encodingOf(bytes.right)
  const text = attempt(() => new TextDecoder(encoding, { fatal: true }).decode(bytes.right))
  if (text._tag === 'Right' && !text.right.includes('\0')) return text
  const problem =
    encoding === 'UTF-32' ? 'UTF-32 is not supported' : `it is not valid ${encoding} text`
  return left(
    invalidFile(path, origin, phrase('notText', `${problem}; save it as UTF-8`, encoding)),
  )
}
