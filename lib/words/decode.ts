/** Turns a file's bytes into text, however it was saved. */
import { attempt, E, type Either, rightOf } from '../prelude/index.js'
import { type Phrase, phrase } from './phrase.js'

/** By the byte order mark; without one, by where the zero bytes of the first character lie. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0 && (b === 0 || b === 0xfe))) return 'UTF-32'
  if (b === 0 || (a === 0xff && b === 0xfe)) return 'UTF-16LE'
  return a === 0 || (a === 0xfe && b === 0xff) ? 'UTF-16BE' : 'UTF-8'
}

/** The text has no byte order mark. Its line endings are as they were saved. */
export function decodeText(bytes: Uint8Array): Either<Phrase, string> {
  const encoding = encodingOf(bytes)
  const text = rightOf(attempt(() => new TextDecoder(encoding, { fatal: true }).decode(bytes)))
  return text === undefined || text.includes('\0')
    ? E.left(phrase('notText', encoding))
    : E.right(text)
}
