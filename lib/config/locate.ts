/** Finds the config files that exist. */
import { distinct, E, firstIndex, NONE, pipe, unfold } from '../prelude/index.js'
import { isPhrase } from '../words/phrase.js'
import {
  fileIdentity,
  folderOf,
  fullPath,
  isAbsolute,
  isRelative,
  type Place,
  reasonWording,
  resolvePath,
  volumeOf,
  whyNoHome,
} from '../grammar/value/files.js'
import type { Input, Lookup } from '../parse/read/context.js'
import { readLayer, sectionFor } from './layer.js'
import type { ConfigFileOptions } from './options.js'

/** The working folder as paths in it are written, then each of its parents up to the root, or to one that `stopAt` names, or that holds a name in it. */
function foldersFrom(
  place: Place,
  stopAt: ReadonlyArray<string>,
): ReadonlyArray<string | undefined> {
  const start = fullPath(place.cwd ?? '.', place)
  const parentOf = (folder: string): string | undefined => {
    const parent = folderOf(folder.replace(/[/\\]+\.?$/, ''))
    return isAbsolute(parent) && parent.length > volumeOf(start).length ? parent : undefined
  }
  const all = [place.cwd, ...unfold(start, parentOf)]
  const folderAt = (path: string): string => fileIdentity(path, place).replace(/[/\\]$/, '')
  const isLast = (cwd: string | undefined): boolean =>
    stopAt.some((name) =>
      isRelative(name)
        ? place.files?.stat(resolvePath(name, { cwd }))
        : folderAt(resolvePath(name, place)) === folderAt(cwd ?? '.'),
    )
  return all.slice(0, firstIndex(all, 0, all.length, isLast) + 1)
}

/** Where to look for one of `paths`. In a search, the nearest folder that has any of them wins. */
function candidatesFor(
  paths: ReadonlyArray<string>,
  { search, stopAt = NONE }: ConfigFileOptions,
  place: Place,
): ReadonlyArray<string> {
  const first = paths.findIndex(isRelative)
  if (!search || first < 0) return paths.map((each) => resolvePath(each, place))
  const fixed = (some: ReadonlyArray<string>): ReadonlyArray<string> =>
    some.filter((each) => !isRelative(each)).map((each) => resolvePath(each, place))
  const searched = foldersFrom(place, stopAt).flatMap((cwd) =>
    paths.filter(isRelative).map((each) => resolvePath(each, { cwd })),
  )
  return distinct([...fixed(paths.slice(0, first)), ...searched, ...fixed(paths.slice(first))])
}

/**
 * Whether there is something to read at a path where nothing needs to be. In a folder that the user may not
 * enter there is not. A runtime's own refusal is left for the read, whose error names the permission.
 */
export function mayBeFile(path: string, { files }: Place): boolean {
  const found = files?.stat(path)
  const reason = found?.denied && reasonWording(found.denied)
  if (reason) return isPhrase(reason) && reason.key === 'needsPermission'
  return !!found && found.kind !== 'directory'
}

/** A folder, or a shared file without our section, is passed over. */
function isConfigAt(file: string, options: ConfigFileOptions, input: Input): boolean {
  if (whyNoHome(file, input.settings)) return true
  if (!mayBeFile(file, input.settings)) return false
  return (
    !sectionFor(file, options) ||
    pipe(
      readLayer(file, { _tag: 'Default' }, options, input),
      E.match(() => true, Boolean),
    )
  )
}

/** The places looked in, up to the first that has a config. */
export function lookFor(
  paths: ReadonlyArray<string>,
  options: ConfigFileOptions,
  input: Input,
): ReadonlyArray<Lookup> {
  const candidates = candidatesFor(paths, options, input.settings)
  const at = candidates.findIndex((each) => isConfigAt(each, options, input))
  return candidates
    .slice(0, at < 0 ? undefined : at + 1)
    .map((file, nth) => ({ path: file, found: nth === at }))
}
