import { type Either, iterateToEnd } from '../../prelude/index.js'
import { inEnglish, phrase, type Wording } from '../../words/phrase.js'

/** All that argweave asks of a file system. `main` supplies the real one; a test can fake it. */
export interface Files {
  /** What is at `path`, following links, or `undefined` when nothing is. */
  readonly stat: (path: string) =>
    | {
        readonly kind: 'file' | 'directory' | 'other'
        readonly readable: boolean
        readonly writable: boolean
        /** Why nothing is known of it, when access is denied. */
        readonly denied?: string
      }
    | undefined
  /** The file's bytes, or the reason there are none. It need not read past `limit` bytes. */
  readonly read: (path: string, limit: number) => Either<string, Uint8Array>
  /** The names in a folder. Only completion uses it. */
  readonly list?: (path: string) => ReadonlyArray<string>
  /** @internal The process's working folder, from which a search climbs when there is no `cwd`. */
  readonly workingFolder?: () => string
  /** @internal The path with its links followed, if it exists. */
  readonly realPath?: (path: string) => string | undefined
  /** @internal Why the runtime forbids writing to a path, if it does. */
  readonly forbidsWriting?: (path: string) => string | undefined
}

/** Where paths are looked up. */
export interface Place {
  /** Relative paths are resolved against this folder. Without it they stay relative. */
  readonly cwd?: string | undefined
  /** What a leading `~` stands for. Without it `~` is an ordinary name. */
  readonly home?: string | undefined
  /** How the disk is reached. Without it, a config file or a check such as `exists` is an error. */
  readonly files?: Files | undefined
  /** @internal Why `home` could not be looked up, when access is denied. */
  readonly homeDenied?: string | undefined
}

/** What `path` checks and completes. */
export interface PathOptions {
  /** What the path must be, if it exists. */
  readonly kind?: 'file' | 'directory'
  /** Whether the path must exist (`true`) or must not (`false`). */
  readonly exists?: boolean
  /** The path must exist, and be readable. */
  readonly readable?: boolean
  /** The path must be writable, or be new in a writable folder. */
  readonly writable?: boolean
  /** The endings of the files that completion offers, such as `'.json'`. Parsing ignores them. */
  readonly extensions?: ReadonlyArray<string>
}

/** `Files` gives its reasons as text. Those of the real file system have phrases. */
export function reasonWording(reason: string): Wording {
  const flag = reason.slice(reason.lastIndexOf(' ') + 1)
  const known = [
    phrase('needsPermission', flag),
    phrase('accessDenied'),
    phrase('isFolder'),
    phrase('noSuchFile'),
  ]
  return known.find((each) => inEnglish(each) === reason) ?? reason
}

function startsAtHome(path: string): boolean {
  return /^~([/\\]|$)/.test(path)
}

export function isAbsolute(path: string): boolean {
  return /^([a-z]:)?[/\\]/i.test(path)
}

/** Whether it is neither absolute nor under `~`. */
export function isRelative(path: string): boolean {
  return !isAbsolute(path) && !startsAtHome(path)
}

/** Why the `~` that `path` starts with cannot be expanded, if it cannot. */
export function whyNoHome(path: string, place: Place): Wording | undefined {
  return place.homeDenied && !place.home && startsAtHome(path)
    ? reasonWording(place.homeDenied)
    : undefined
}

/** The drive or the share that a Windows path starts with, or the empty string. */
export function volumeOf(path: string): string {
  return (
    /^(?:[/\\]{2}[?.][/\\](?=[a-z]:))?[a-z]:|^[/\\]{2}(?:[?.][/\\]UNC[/\\])?[^/\\]+[/\\][^/\\]+/i.exec(
      path,
    )?.[0] ?? ''
  )
}

function under(folder: string, path: string): string {
  return folder.replace(/[/\\]?$/, '/') + path.replace(/^(\.\/+)+/, '')
}

/** On Windows `\a` is on the drive of `cwd`, and `C:a` in the working folder of that drive. */
function onVolume(path: string, cwd: string): string {
  const [own, volume] = [volumeOf(path), volumeOf(cwd)]
  if (!own) return isAbsolute(path) ? volume + path : under(cwd, path)
  return isAbsolute(path) || own.toLowerCase() !== volume.toLowerCase()
    ? path
    : own + cwd.slice(2).replace(/[/\\]?$/, '\\') + path.slice(2)
}

/**
 * Expands `~` and applies `cwd`, whose form says whether the rules are those of Windows.
 * `..` is kept: only the file system knows where it leads.
 */
export function resolvePath(path: string, { cwd, home }: Place): string {
  if (home && startsAtHome(path)) return path === '~' ? home : under(home, path.slice(2))
  if (!cwd || path === '.') return cwd || path
  if (cwd[0] === '/' && path[0] === '/') return path
  if (volumeOf(cwd)) return onVolume(path, cwd)
  return cwd[0] !== '/' && isAbsolute(path) ? path : under(cwd, path)
}

/** The folder part of `path` with its separator, or the empty string. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
}

/** The path with each `.` and `..` worked out. Links are not followed. */
export function withoutDots(path: string): string {
  const shorter = (at: string): string | undefined => {
    const next = at.replace(/(?<=^|[/\\])(\.|(?!\.\.[/\\])[^/\\:]+[/\\]+\.\.)([/\\]+|$)/, '')
    return next === at ? undefined : next
  }
  return iterateToEnd(path, shorter) || '.'
}

/** The path from the root, where the working folder is known. */
export function fullPath(path: string, { files, cwd = '' }: Place): string {
  // Under a `cwd` of Windows, a path with a volume is full whatever the files are.
  return withoutDots(
    volumeOf(cwd) && path.startsWith(volumeOf(cwd)) && isAbsolute(path)
      ? path
      : resolvePath(path, { cwd: files?.workingFolder?.() }),
  )
}

/** The same for every way to spell the path of one file. */
export function fileIdentity(path: string, place: Place): string {
  return place.files?.realPath?.(path) ?? fullPath(path, place).replace(/[/\\]+/g, '/')
}
