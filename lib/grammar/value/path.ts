import { demandRecord, E } from '../../prelude/index.js'
import { phrase, type Wording } from '../../words/phrase.js'
import {
  type Files,
  folderOf,
  type PathOptions,
  type Place,
  reasonWording,
  resolvePath,
  whyNoHome,
} from './files.js'
import { needs, refuse, type Value } from './value.js'

function whyNotNew(path: string, files: Files): Wording | undefined {
  const folder = files.stat(folderOf(path.slice(0, -1)) || '.')
  if (folder?.denied) return reasonWording(folder.denied)
  if (folder?.kind !== 'directory') return phrase('noFolder')
  return folder.writable ? undefined : phrase('folderNotWritable')
}

function whyRefused(path: string, checks: PathOptions, files: Files): Wording | undefined {
  const forbidden = checks.writable && files.forbidsWriting?.(path)
  if (forbidden) return reasonWording(forbidden)
  const found = files.stat(path)
  if (!found) {
    if (checks.exists || checks.readable) return phrase('doesNotExist')
    return checks.writable ? whyNotNew(path, files) : undefined
  }
  if (found.denied) return needsFiles(checks) ? reasonWording(found.denied) : undefined
  if (checks.exists === false) return phrase('alreadyExists')
  // A pipe or a device counts as a file, so that /dev/stdin and <(…) work.
  if (checks.kind === 'file' && found.kind === 'directory') return phrase('isFolder')
  if (checks.kind === 'directory' && found.kind !== 'directory') return phrase('notFolder')
  if (checks.readable && !found.readable) return phrase('notReadable')
  return checks.writable && !found.writable ? phrase('notWritable') : undefined
}

/** `kind` holds only of a path that is known to exist, so it can go unchecked. */
function needsFiles({ exists, readable, writable }: PathOptions): boolean {
  return exists !== undefined || !!readable || !!writable
}

function whyUnfit(path: string, checks: PathOptions, { files }: Place): Wording | undefined {
  if (!files) return needsFiles(checks) ? phrase('needsFiles') : undefined
  return needsFiles(checks) || checks.kind ? whyRefused(path, checks, files) : undefined
}

/**
 * A file or folder. `~` is expanded if `settings.home` is set, as `main` does. The path is made
 * absolute only if `settings.cwd` is set. `-` stands for a standard stream, and passes the checks
 * of a file.
 *
 * @example
 * P.argument('FILE', P.path({ kind: 'file', exists: true }))
 */
export function path(checks: PathOptions = {}): Value<string> {
  demandRecord(checks, 'path', 'exists: true')
  const expected = phrase('path')
  return {
    metavar: checks.kind === 'file' ? 'FILE' : checks.kind ? 'DIR' : 'PATH',
    expected,
    form: { kind: 'path', checks, given: checks },
    resolve: (fallback, place) => {
      if (typeof fallback !== 'string' || !fallback || fallback === '-') return E.right(fallback)
      const reason = whyNoHome(fallback, place)
      return reason ? refuse(reason) : E.right(resolvePath(fallback, place))
    },
    decode: (word, place = {}) => {
      if (!word || word.includes('\0')) return needs(expected)
      if (word === '-' && checks.kind !== 'directory') return E.right(word)
      const full = word === '-' ? word : resolvePath(word, place)
      const reason = whyNoHome(word, place) ?? whyUnfit(full, checks, place)
      return reason ? refuse(reason) : E.right(full)
    },
  }
}
