import { left, right } from './either.js'
import { type Files, folderOf, resolvePath } from './files.js'
import type { Value } from './value.js'

interface PathChecks {
  /** What the path must be, if it exists. */
  readonly kind?: 'file' | 'directory'
  /** Whether the path must exist (`true`) or must not (`false`). */
  readonly exists?: boolean
  readonly readable?: boolean
  /** Writable, or new in a writable folder. */
  readonly writable?: boolean
}

function problemWith(path: string, checks: PathChecks, files: Files): string | undefined {
  const found = files.stat(path)
  if (!found) {
    if (checks.exists || checks.readable) return 'it does not exist'
    if (!checks.writable) return undefined
    const folder = files.stat(folderOf(path.slice(0, -1)) || '.')
    if (folder?.kind !== 'directory') return 'its folder does not exist'
    return folder.writable ? undefined : 'its folder is not writable'
  }
  if (checks.exists === false) return 'it already exists'
  // A pipe or a device counts as a file, so that /dev/stdin and <(…) work.
  if (checks.kind && (checks.kind === 'directory') !== (found.kind === 'directory'))
    return `it is ${checks.kind === 'file' ? '' : 'not '}a folder`
  if (checks.readable && !found.readable) return 'it is not readable'
  return checks.writable && !found.writable ? 'it is not writable' : undefined
}

/**
 * A path, with `~` expanded when `settings.home` is set and made absolute when `settings.cwd` is.
 * The checks look through `settings.files`; without it, all but `kind` are an error.
 */
export function path(checks: PathChecks = {}): Value<string> {
  const needsFiles = checks.exists !== undefined || checks.readable || checks.writable
  return {
    metavar: checks.kind === 'file' ? 'FILE' : checks.kind ? 'DIR' : 'PATH',
    expected: 'a path',
    form: { kind: 'path', only: checks.kind },
    decode: (word, place = {}) => {
      if (!word || word.includes('\0')) return left({ expected: 'a path' })
      const full = word === '-' ? word : resolvePath(word, place)
      const problem = place.files
        ? (needsFiles || checks.kind) && problemWith(full, checks, place.files)
        : needsFiles && 'checking it needs settings.files'
      return problem ? left(problem) : right(full)
    },
  }
}
