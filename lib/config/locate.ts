/** Finds the config files that exist. */
import { distinct, E, firstIndex, NONE, pipe, unfold } from '../prelude/index.js'
import {
  folderOf,
  fullPath,
  isAbsolute,
  isRelative,
  type Place,
  resolvePath,
  volumeOf,
  whyNoHome,
} from '../grammar/value/files.js'
import type { Input, Lookup } from '../parse/read/context.js'
import { readLayer, sectionFor } from './layer.js'
import type { ConfigFileOptions } from './options.js'

/** The working folder as paths in it are written, then each of its parents up to the root, or to one that holds a name in `stopAt`. */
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
  const isLast = (cwd: string | undefined): boolean =>
    stopAt.some((name) => place.files?.stat(resolvePath(name, { cwd })))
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

/** A folder, or a shared file without our section, is passed over. One that may not be looked at counts, and so is an error. */
function isConfigAt(file: string, options: ConfigFileOptions, input: Input): boolean {
  if (whyNoHome(file, input.settings)) return true
  const kind = input.settings.files?.stat(file)?.kind
  if (!kind || kind === 'directory') return false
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
