import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { fromNullable, type Option } from 'fp-ts/lib/Option.js'
import { lazyTable, memoise } from '../loops.js'
import { optional } from '../parser/combinators.js'
import { type Described, nodeOf, type Parser, parserOf } from '../parser/node.js'
import type { Origin } from '../parser/origin.js'
import { type Names, option } from '../parser/primitives.js'
import { type Files, type Place, resolvePath } from '../value/files.js'
import { path } from '../value/path.js'
import { isObject } from '../value/value.js'
import type { ParseError } from './errors.js'
import { evidenceFor } from './evidence.js'
import { type Hook, type Input, NO_OPERANDS } from './input.js'
import { type ConfigProblem, parseJsonc } from './jsonc.js'
import type { Line } from './line.js'
import { read } from './read.js'
import { invalidFile, readText } from './text-file.js'

interface ConfigFileOptions extends Described {
  /** Where to look when no file is named. The first that exists is read; none need exist. */
  readonly defaults?: ReadonlyArray<string>
  /** A variable that names the file. */
  readonly env?: string
  readonly metavar?: string
  /** Reads another format. By default the file is JSON, with comments and trailing commas. */
  readonly parse?: (text: string, path: string) => Either<string | ConfigProblem, unknown>
}

const readsFor = memoise((_: Line) => lazyTable<Either<string, Uint8Array>>())

/** A line may be read twice, for `explain` or after a typo, but a pipe gives its bytes only once. */
const readingOnce = (files: Files, line: Line): Pick<Files, 'read'> => ({
  read: (file, limit) => readsFor(line)(file, () => files.read(file, limit)),
})

const load = (
  file: string,
  origin: Origin,
  { settings: { files }, line }: Input,
  parse: NonNullable<ConfigFileOptions['parse']>,
): Either<ParseError, unknown> => {
  const text = readText(file, origin, files && readingOnce(files, line))
  if (text._tag === 'Left') return text
  const data = parse(text.right, file)
  if (data._tag === 'Left') {
    const problem: ConfigProblem =
      typeof data.left === 'string' ? { message: data.left } : data.left
    return left(invalidFile(file, origin, problem.message, problem.line))
  }
  // YAML readers give null for an empty file.
  const config = data.right ?? {}
  return isObject(config) && !Array.isArray(config)
    ? right(config)
    : left(invalidFile(file, origin, 'it must hold an object of settings'))
}

/**
 * An option that names a config file, which then feeds every `config` key. It gives the path of
 * the file that was read, if one was. A named file must exist.
 */
export const configFile = (
  names: Names,
  { defaults = [], parse = parseJsonc, ...options }: ConfigFileOptions = {},
): Parser<Option<string>> => {
  const help = `Read settings from this file${defaults.length ? ` (default: ${defaults.join(', ')})` : ''}`
  const named = nodeOf(optional(option(names, path(), { help, metavar: 'FILE', ...options })))
  const firstDefault = (place: Place): Option<string> =>
    fromNullable(
      defaults.map((each) => resolvePath(each, place)).find((each) => place.files?.stat(each)),
    )
  const hook: Hook = (input, { inner }) => {
    const reading = read(inner, input, NO_OPERANDS)
    const file = reading.value as Option<string>
    if (reading.errors.length || file._tag === 'None') return input
    const loaded = load(file.value, evidenceFor(inner, input, 0, 0, true).origin, input, parse)
    if (loaded._tag === 'Left') return { ...input, faults: [...input.faults, loaded.left] }
    // Hooks run deepest first, and `settings.config` stays last.
    const layer = { data: loaded.right, file: file.value }
    return {
      ...input,
      configs: input.configs.toSpliced(input.configs.filter((each) => each.file).length, 0, layer),
    }
  }
  return parserOf({
    _tag: 'Label',
    hook,
    inner: {
      _tag: 'Map',
      inner: named,
      apply: (file, place) =>
        right((file as Option<string>)._tag === 'Some' ? file : firstDefault(place)),
      inverse: (file) => file,
    },
  })
}
