import type { Either } from 'fp-ts/lib/Either.js'

/** All that argweave asks of a file system. `main` supplies the real one; a test can fake it. */
export interface Files {
  /** What is at `path`, following links, or `undefined` when nothing is. */
  readonly stat: (path: string) =>
    | {
        readonly kind: 'file' | 'directory' | 'other'
        readonly readable: boolean
        readonly writable: boolean
      }
    | undefined
  /** The file's bytes, or the reason there are none. It need not read past `limit` bytes. */
  readonly read: (path: string, limit: number) => Either<string, Uint8Array>
  /** The names in a folder. Only completion uses it. */
  readonly list?: (path: string) => ReadonlyArray<string>
}

/** Where paths are looked up. */
export interface Place {
  /** Relative paths are resolved against this folder. Without it they stay relative. */
  readonly cwd?: string | undefined
  /** What a leading `~` stands for. Without it `~` is an ordinary name. */
  readonly home?: string | undefined
  readonly files?: Files | undefined
}

function under(folder: string, path: string): string {
  return folder.replace(/[/\\]?$/, '/') + path.replace(/^(\.\/+)+/, '')
}

/** Expands `~` and applies `cwd`. `..` is kept: only the file system knows where it leads. */
export function resolvePath(path: string, { cwd, home }: Place): string {
  if (home && /^~([/\\]|$)/.test(path)) return path === '~' ? home : under(home, path.slice(2))
  if (!cwd || /^([a-z]:)?[/\\]/i.test(path)) return path
  return path === '.' ? cwd : under(cwd, path)
}

/** The folder part of `path` with its separator, or the empty string. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
}
