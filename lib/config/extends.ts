/**
 * Reads the files of a run, each followed by those that it extends. The walk is depth first and takes
 * a later base before an earlier, so a file is first met at its strongest place, and is opened only there.
 */
import {
  attempt,
  demandVerdict,
  depthFirst,
  distinct,
  E,
  type Either,
  firstLine,
  groupBy,
  messageIn,
  NONE,
  RA,
  rightOf,
} from '../prelude/index.js'
import { phrase, worded, type Wording, wordingOf } from '../words/phrase.js'
import { type Datum, isSet, itemsIn } from '../grammar/value/datum.js'
import {
  folderOf,
  fullPath,
  isRelative,
  type Place,
  resolvePath,
  withoutDots,
} from '../grammar/value/files.js'
import { nameOf } from '../grammar/parser/leaf.js'
import { configOrigin, type Origin } from '../grammar/parser/origin.js'
import { type Errors, type ParseError, warning } from '../parse/outcome/errors.js'
import {
  invalidFile,
  keyError,
  limitExceeded,
  MAX_FILE_NESTING,
  MAX_FILE_SIZE,
  MAX_FILES,
} from '../parse/scan/text-file.js'
import { exactKey, lookUp, without } from '../parse/source/keys.js'
import type { Input, Lookup } from '../parse/read/context.js'
import { tooDeep } from './format.js'
import { readLayer, sectionFor } from './layer.js'
import { identityIn, textIn } from './loading.js'
import type { ConfigFileNode, ConfigFileOptions } from './options.js'
import { type FileLayers, withProfilesApart } from './profiles.js'

/** A file that a `configFile` looks for, or that another file extends. */
export interface Wanted extends Lookup {
  readonly origin: Origin
  readonly node: ConfigFileNode
  /** The files through which it was reached, the nearest first. */
  readonly above?: ReadonlyArray<Wanted>
}

export interface Opened extends Wanted, FileLayers {
  readonly bases: ReadonlyArray<Wanted>
  /** How many files the run has read with this one, and how much they hold. */
  readonly total: { readonly files: number; readonly size: number }
}

/** The file that a link leads to. A path with no link in it stays as it was written. */
function realFile(path: string, place: Place): string {
  const real = place.files?.realPath?.(path)
  return real && real.replaceAll('\\', '/') !== fullPath(path, place).replaceAll('\\', '/')
    ? real
    : path
}

/** The files that a path may stand for: itself if it is one, or else those that have an ending added. */
function withEndings(
  path: string,
  { formats = NONE }: ConfigFileOptions,
  { files }: Place,
): ReadonlyArray<string> {
  const isFile = (each: string): boolean => (files?.stat(each)?.kind ?? 'directory') !== 'directory'
  const endings = distinct(['.json', ...formats.flatMap((format) => format.endings)])
  return isFile(path) ? [path] : endings.map((ending) => path + ending).filter(isFile)
}

/** Each name that a file extends, as a file to read, in the order written. */
function basesOf(
  file: Wanted,
  datum: Datum,
  input: Input,
): ReadonlyArray<Either<ParseError, Wanted>> {
  const [{ options }, { settings }] = [file.node.annotation, input]
  const { key = '', resolve } = options.extends ?? {}
  const above = [file, ...(file.above ?? NONE)]
  const from = realFile(file.path, settings)
  const items = !datum.fault && itemsIn(datum)?.filter((item) => isSet(item) && item.value !== '')
  return (items || [datum]).map(({ value: name, fault, line = datum.line }) => {
    const origin = configOrigin(key, file.path, line)
    if (fault || typeof name !== 'string' || !name)
      return E.left(keyError(warning(fault ?? phrase('needs', key, phrase('path')), origin)))
    const isPath = !isRelative(name) || /^\.\.?[/\\]/.test(name)
    const resolved = attempt(() =>
      resolve && !isPath ? resolve(name, fullPath(from, settings)) : name,
    )
    const refused = (reason: Wording): Either<ParseError, never> =>
      E.left(keyError(warning(phrase('cannotRead', name, reason), origin)))
    if (E.isLeft(resolved)) return refused(firstLine(messageIn(resolved.left)))
    if (typeof demandVerdict(resolved.right, 'resolve') !== 'string')
      return refused(phrase('noSuchFile'))
    const written = withoutDots(resolvePath(resolved.right, { ...settings, cwd: folderOf(from) }))
    const [path = written, another] = withEndings(written, options, settings)
    if (another) return refused(phrase('severalBases', path, another))
    const base = { path, found: true, origin, node: file.node, above }
    if (above.some((each) => layerIdentity(each, input) === layerIdentity(base, input)))
      return refused(phrase('extendsItself'))
    return above.length > MAX_FILE_NESTING ? refused(tooDeep()) : E.right(base)
  })
}

/** One file gives two layers only where two options read different sections of it. */
function layerIdentity({ path, node }: Wanted, input: Input): string {
  return `${sectionFor(path, node.annotation.options)} ${identityIn(input, path)}`
}

/** The user did not ask for a default file, and may not know how to do without it. */
function withWayOut(error: ParseError, file: Wanted): ParseError {
  const { origin, node } = file.above?.at(-1) ?? file
  const { negation } = node.annotation
  if (!negation || origin._tag !== 'Default' || error._tag !== 'InvalidFile') return error
  const hint = phrase('orSkipFiles', nameOf(negation))
  return { ...error, ...worded({ message: wordingOf(error, 'message'), hint }) }
}

function open(file: Wanted, input: Input, before: Opened['total']): Opened {
  const { path, origin, node, found, above } = file
  const { options } = node.annotation
  const unread = { ...file, profiles: NONE, bases: NONE, errors: NONE, total: before }
  if (!found) return unread
  if (above && (before.files >= MAX_FILES || before.size > MAX_FILE_SIZE))
    return { ...unread, errors: [limitExceeded(phrase('tooManyBases', MAX_FILES), origin)] }
  const text = textIn(input, path, origin)
  const total = { files: before.files + 1, size: before.size + (rightOf(text)?.length ?? 0) }
  const failed = (error: ParseError): Opened => ({
    ...unread,
    total,
    errors: [withWayOut(error, file)],
  })
  const layer = readLayer(path, origin, options, input)
  if (E.isLeft(layer)) {
    // A base that cannot be opened is the mistake of the line that names it.
    const reason =
      above &&
      E.isLeft(text) &&
      layer.left._tag === 'InvalidFile' &&
      wordingOf(layer.left, 'message')
    return failed(
      reason ? keyError(warning(phrase('cannotRead', path, reason), origin)) : layer.left,
    )
  }
  if (!layer.right)
    return failed(invalidFile(path, origin, phrase('noSection', sectionFor(path, options) ?? '')))
  const key = options.extends && exactKey(options.extends.key)
  const named = key && lookUp(layer.right.datum, key)
  const bases = named ? basesOf(file, named.datum, input) : NONE
  const parts = withProfilesApart(
    { ...layer.right, datum: named ? without(layer.right.datum, key) : layer.right.datum },
    node,
    input,
  )
  const errors = [...RA.lefts(bases), ...parts.errors].map((error) => withWayOut(error, file))
  return { ...file, ...parts, bases: RA.rights(bases).toReversed(), errors, total }
}

/** The files and all their bases, the strongest first. None is listed after the one that passes a limit. */
export function withBases(files: ReadonlyArray<Wanted>, input: Input): ReadonlyArray<Opened> {
  const all = depthFirst<Wanted, Opened>(
    files,
    (file) => layerIdentity(file, input),
    (file, previous) => open(file, input, previous?.total ?? { files: 0, size: 0 }),
    ({ bases }) => bases,
  )
  const end = all.findIndex(({ errors }) => errors[0]?._tag === 'LimitExceeded')
  return end < 0 ? all : all.slice(0, end + 1)
}

/** What is wrong with the files. Bases are opened from the last to the first, but reported as they are written. */
export function errorsOfFiles(files: ReadonlyArray<Opened>): Errors {
  const families = groupBy(files, (file) => [(file.above?.at(-1) ?? file).path])
  return [...families.values()].flatMap(([first, ...bases]) =>
    [first, ...bases.toReversed()].flatMap(({ errors }) => errors),
  )
}
