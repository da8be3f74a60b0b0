/** The real file system. */
import { attempt, E, lazyTable, leftOf, NONE, rightOf } from '../../prelude/index.js'
import { say } from '../../words/phrase.js'
import type { Files } from '../../grammar/value/files.js'
import { deniedWithout, isForbidden, mayWrite } from './permissions.js'

/** Fetched on first use: importing it as a module would load all of its lazy parts at start-up. */
function fs(): typeof import('node:fs') {
  return process.getBuiltinModule('node:fs')
}

const WRITE = 2
const READ = 4

/** Where the runtime forbids asking, the read or write itself will tell. */
function allows(path: string, mode: number): boolean {
  const error = leftOf(attempt(() => fs().accessSync(path, mode)))
  return !error || isForbidden(error)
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

function denialIn(error: unknown): string | undefined {
  if (isForbidden(error)) return deniedWithout('read')
  const { code = '' } = error as NodeJS.ErrnoException
  return ['EACCES', 'EPERM'].includes(code) ? say({}, 'accessDenied') : undefined
}

/** Node says "ENOENT: no such file or directory, open 'x'". The middle is the reason. */
export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException
  if (code === 'EISDIR') return say({}, 'isFolder')
  return denialIn(error) ?? /^\w+: ([^,]+)/.exec(message)?.[1] ?? message
}

function stat(path: string): ReturnType<Files['stat']> {
  const found = attempt(() => fs().statSync(path))
  if (E.isLeft(found)) {
    const denied = denialIn(found.left)
    return denied ? { kind: 'other', readable: false, writable: false, denied } : undefined
  }
  const kind = found.right.isFile() ? 'file' : found.right.isDirectory() ? 'directory' : 'other'
  return { kind, readable: allows(path, READ), writable: allows(path, WRITE) }
}

/** The real file system, for `settings.files`. `main` uses it by default. */
export const files: Files = {
  stat,
  read: (path, limit) => E.tryCatch(() => readUpTo(path, limit), reasonOf),
  list: (path) => rightOf(attempt(() => fs().readdirSync(path))) ?? [],
  workingFolder: () => rightOf(attempt(() => process.cwd())) ?? '.',
  realPath: (path) => rightOf(attempt(() => fs().realpathSync.native(path))),
  forbidsWriting: (path) => (mayWrite(path) ? undefined : deniedWithout('write')),
}

function withRead(from: Files, read: Files['read']): Files {
  return {
    ...from,
    stat: (path) => from.stat(path),
    list: (path) => from.list?.(path) ?? NONE,
    read,
  }
}

/** For a line that is scanned more than once: a pipe gives its bytes only once. */
export function readingOnce(from: Files = files): Files {
  const known = lazyTable<ReturnType<Files['read']>>()
  return withRead(from, (path, limit) => known(path, () => from.read(path, limit)))
}

/** Reading a pipe waits for its writer. Where `mustNotWait`, it is taken as empty. */
export function sparingPipes(from: Files, mustNotWait: () => boolean): Files {
  return withRead(from, (path, limit) =>
    from.stat(path)?.kind === 'other' && mustNotWait()
      ? E.right(new Uint8Array())
      : from.read(path, limit),
  )
}
