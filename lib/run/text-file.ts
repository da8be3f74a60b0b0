/** Reads a config or response file as text, however it was saved. */
import { type Either, left, right, tryCatch } from 'fp-ts/lib/Either.js'
import type { Origin } from '../parser/origin.js'
import type { Files } from '../value/files.js'
import type { ParseError } from './errors.js'

/** 16 MiB. */
export const MAX_FILE_SIZE = 16_777_216

export const MAX_FILE_NESTING = 16

/** By the byte order mark; without one, by where the zero bytes of the first character lie. */
const encodingOf = ([a, b, c, d]: Uint8Array): string => {
  if ((a === 0 && b === 0) || (c === 0 && d === 0 && (b === 0 || b === 0xfe))) return 'UTF-32'
  if (b === 0 || (a === 0xff && b === 0xfe)) return 'UTF-16LE'
  return a === 0 || (a === 0xfe && b === 0xff) ? 'UTF-16BE' : 'UTF-8'
}

export const lineAt = (text: string, offset: number): number =>
  text.slice(0, offset).split('\n').length

export const invalidFile = (
  path: string,
  origin: Origin,
  message: string,
  line?: number,
): ParseError => ({
  _tag: 'InvalidFile',
  path,
  ...(line && { line }),
  message,
  origin,
})

/** The text has no byte order mark, and its lines end in `\n`. */
export const readText = (
  path: string,
  origin: Origin,
  files?: Pick<Files, 'read'>,
): Either<ParseError, string> => {
  const bytes = files?.read(path, MAX_FILE_SIZE + 1) ?? left('reading it needs settings.files')
  if (bytes._tag === 'Left') return left(invalidFile(path, origin, bytes.left))
  if (bytes.right.length > MAX_FILE_SIZE)
    return left({ _tag: 'LimitExceeded', message: `${path} is larger than 16 MiB`, origin })
  const encoding = encodingOf(bytes.right)
  const text = tryCatch(
    () => new TextDecoder(encoding, { fatal: true }).decode(bytes.right),
    String,
  )
  if (text._tag === 'Right' && !text.right.includes('\0'))
    return right(text.right.replace(/\r\n?/g, '\n'))
  const problem =
    encoding === 'UTF-32' ? 'UTF-32 is not supported' : `it is not valid ${encoding} text`
  return left(invalidFile(path, origin, `${problem}; save it as UTF-8`))
}
