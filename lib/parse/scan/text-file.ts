/** Reads a config or response file as text. */
import { E, type Either, pipe } from '../../prelude/index.js'
import { decodeText } from '../../words/decode.js'
import { phrase, worded, type Wording } from '../../words/phrase.js'
import { type Place, reasonWording, whyNoHome } from '../../grammar/value/files.js'
import type { Origin } from '../../grammar/parser/origin.js'
import type { ParseError, Warning } from '../outcome/errors.js'

/** 16 MiB. */
export const MAX_FILE_SIZE = 16_777_216

export const MAX_FILE_NESTING = 16

/** Files that name each other could otherwise go on without end. */
export const MAX_FILES = 1000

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

/** The file's text, or the error that names it and why it has none. */
export function readText(path: string, origin: Origin, place: Place): Either<ParseError, string> {
  const refusal = (reason: Wording): ParseError => invalidFile(path, origin, reason)
  const noHome = whyNoHome(path, place)
  if (noHome || !place.files) return E.left(refusal(noHome ?? phrase('needsFiles')))
  return pipe(
    place.files.read(path, MAX_FILE_SIZE + 1),
    E.mapLeft((reason) => refusal(reasonWording(reason))),
    E.filterOrElse(
      ({ length }) => length <= MAX_FILE_SIZE,
      () => limitExceeded(phrase('fileTooLarge', path), origin),
    ),
    E.flatMap((bytes) => pipe(decodeText(bytes), E.mapLeft(refusal))),
  )
}

/** The error at a key of a file that could itself be read. */
export function keyError({ origin, ...said }: Warning): ParseError {
  const { key, file = '', line } = origin as Origin & { readonly _tag: 'Config' }
  return { _tag: 'InvalidFile', path: file, ...(line && { line }), key, ...said, origin }
}
