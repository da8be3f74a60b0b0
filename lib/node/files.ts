import { type Files, left, right } from '../value/index.js'

/** Fetched on first use: importing it as a module would load all of its lazy parts at start-up. */
function fs(): typeof import('node:fs') {
  return process.getBuiltinModule('node:fs')
}

function orElse<A, B>(action: () => A, otherwise: (error: Error) => B): A | B {
  try {
    return action()
  } catch (error) {
    return otherwise(error as Error)
  }
}

function allows(path: string, mode: number): boolean {
  return orElse(
    () => {
      fs().accessSync(path, mode)
      return true
    },
    () => false,
  )
}

/** Reads to the end or the limit. A pipe or a device does not say its size beforehand. */
function readUpTo(path: string, limit: number): Uint8Array {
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
function reasonOf({ message }: Error): string {
  return message.startsWith('EISDIR')
    ? 'it is a folder'
    : (/^\w+: ([^,]+)/.exec(message)?.[1] ?? message)
}

/** The real file system, for `settings.files`. `main` uses it by default. */
export const files: Files = {
  stat: (path) =>
    orElse(
      () => {
        const found = fs().statSync(path)
        const kind = found.isFile() ? 'file' : found.isDirectory() ? 'directory' : 'other'
        return { kind, readable: allows(path, 4), writable: allows(path, 2) } as const
      },
      () => undefined,
    ),
  read: (path, limit) =>
    orElse(
      () => right(readUpTo(path, limit)),
      (error) => left(reasonOf(error)),
    ),
  list: (path) =>
    orElse(
      () => fs().readdirSync(path),
      () => [],
    ),
}
