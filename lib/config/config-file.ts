import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { lazyTable, memoise } from '../loops.js'
import {
  type Files,
  given,
  isObject,
  left,
  NOT_GIVEN,
  path,
  type Place,
  resolvePath,
  right,
} from '../value/index.js'
import {
  type Described,
  type Names,
  type Node,
  nodeOf,
  option,
  optional,
  type Origin,
  type Parser,
  parserOf,
} from '../parser/index.js'
import type { ParseError } from '../outcome/index.js'
import { invalidFile, type Line, readText } from '../scan/index.js'
import { deepestIn, evidenceFor, type Input, NO_OPERANDS, NONE_TAKEN, read } from '../read/index.js'
import { type Prepared, topContext } from '../diagnose/index.js'
import { type ConfigNode, isConfig } from '../run/index.js'
import { type ConfigProblem, parseJsonc } from './jsonc.js'

export interface ConfigFileOptions extends Described {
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
function readingOnce(files: Files, line: Line): Pick<Files, 'read'> {
  return {
    read: (file, limit) => readsFor(line)(file, () => files.read(file, limit)),
  }
}

function loadConfig(
  file: string,
  origin: Origin,
  { settings: { files }, line }: Input,
  parse: NonNullable<ConfigFileOptions['parse']>,
): Either<ParseError, unknown> {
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

interface ConfigFileNode extends ConfigNode {
  readonly parse: NonNullable<ConfigFileOptions['parse']>
}

/** Loads the file of each `configFile`. A command's goes before its parent's, and `settings.config` last. */
function loadConfigs(prepared: Prepared): Prepared {
  const context = deepestIn(topContext(prepared))
  return (context.scope.hooks.filter(isConfig) as Array<ConfigFileNode>).reduce(
    (at, { inner, parse }) => {
      const reading = read(inner, context, NO_OPERANDS)
      const file = reading.value as Option<string>
      if (reading.errors.length || file._tag === 'None') return at
      const loaded = loadConfig(
        file.value,
        evidenceFor(inner, context, NONE_TAKEN, 'value').origin,
        at.input,
        parse,
      )
      if (loaded._tag === 'Left') return { ...at, errors: [...at.errors, loaded.left] }
      const { layers } = at.input
      const layer = { data: loaded.right, file: file.value }
      return {
        ...at,
        input: {
          ...at.input,
          layers: layers.toSpliced(layers.filter((each) => each.file).length, 0, layer),
        },
      }
    },
    prepared,
  )
}

/**
 * An option that names a config file, which then feeds every `config` key. It gives the path of
 * the file that was read, if one was. A named file must exist.
 */
export function configFile(
  names: Names,
  { defaults = [], parse = parseJsonc, ...options }: ConfigFileOptions = {},
): Parser<Option<string>> {
  const help = `Read settings from this file${defaults.length ? ` (default: ${defaults.join(', ')})` : ''}`
  const named = nodeOf(optional(option(names, path(), { help, metavar: 'FILE', ...options })))
  const firstDefault = (place: Place): Option<string> => {
    const found = defaults
      .map((each) => resolvePath(each, place))
      .find((each) => place.files?.stat(each))
    return found === undefined ? NOT_GIVEN : given(found)
  }
  const inner: Node = {
    _tag: 'Map',
    inner: named,
    apply: (file, place) =>
      right((file as Option<string>)._tag === 'Some' ? file : firstDefault(place)),
    inverse: (file) => file,
  }
  const node: ConfigFileNode = { _tag: 'Label', hook: 'config', load: loadConfigs, parse, inner }
  return parserOf(node)
}
