import { left, right } from 'fp-ts/lib/Either.js'
import type { Files } from '../value/files.js'

/** Fetched on first use: importing it as a module would load all of its lazy parts at start-up. */
const fs = (): typeof import('node:fs') => process.getBuiltinModule('node:fs')

const attempt = <A, B>(action: () => A, otherwise: (error: Error) => B): A | B => {
  try {
    return action()
  } catch (error) {
    return otherwise(error as Error)
  }
}

const allows = (path: string, mode: number): boolean =>
  attempt(
    () => {
      fs().accessSync(path, mode)
      return true
    },
    () => false,
  )

/** Reads to the end or the limit. A pipe or a device does not say its size beforehand. */
const readUpTo = (path: string, limit: number): Uint8Array => {
  const descriptor = fs().openSync(path, 'r')
  try {
    const bytes = Buffer.allocUnsafe(limit)
    let size = 0
    for (let got = 1; got && size < limit; size += got)
      got = fs().readSync(descriptor, bytes, size, limit - size, null)
    return bytes.subarray(0, size)
  } finally {
    fs().closeSync(descriptor)
  }
}

/** Node says "ENOENT: no such file or directory, open 'x'". The middle is the reason. */
const reasonOf = ({ message }: Error): string =>
  message.startsWith('EISDIR') ? 'it is a folder' : (/^\w+: ([^,]+)/.exec(message)?.[1] ?? message)

/** The real file system, for `settings.files`. `main` uses it by default. */
export const files: Files = {
  stat: (path) =>
    attempt(
      () => {
        const found = fs().statSync(path)
        const kind = found.isFile() ? 'file' : found.isDirectory() ? 'directory' : 'other'
        return { kind, readable: allows(path, 4), writable: allows(path, 2) } as const
      },
      () => undefined,
    ),
  read: (path, limit) =>
    attempt(
      () => right(readUpTo(path, limit)),
      (error) => left(reasonOf(error)),
    ),
  list: (path) =>
    attempt(
      () => fs().readdirSync(path),
      () => [],
    ),
}
