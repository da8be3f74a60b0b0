/** Reads a config or response file as text, however it was saved. */
import type { Either } from 'fp-ts/lib/Either.js'
import { attempt, type Files, left, right } from '../value/index.js'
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

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length
}

export function invalidFile(
  path: string,
  origin: Origin,
  message: string,
  line?: number,
): ParseError {
  return {
    _tag: 'InvalidFile',
    path,
    ...(line && { line }),
    message,
    origin,
  }
}

/** The text has no byte order mark, and its lines end in `\n`. */
export function readText(
  path: string,
  origin: Origin,
  files?: Pick<Files, 'read'>,
): Either<ParseError, string> {
  const bytes = files?.read(path, MAX_FILE_SIZE + 1) ?? left('reading it needs settings.files')
  if (bytes._tag === 'Left') return left(invalidFile(path, origin, bytes.left))
  if (bytes.right.length > MAX_FILE_SIZE)
    return left({ _tag: 'LimitExceeded', message: `${path} is larger than 16 MiB`, origin })
  const encoding = encodingOf(bytes.right)
  const text = attempt(() => new TextDecoder(encoding, { fatal: true }).decode(bytes.right))
  if (text._tag === 'Right' && !text.right.includes('\0'))
    return right(text.right.replace(/\r\n?/g, '\n'))
  const problem =
    encoding === 'UTF-32' ? 'UTF-32 is not supported' : `it is not valid ${encoding} text`
  return left(invalidFile(path, origin, `${problem}; save it as UTF-8`))
}
