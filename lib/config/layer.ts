/** Reads one config file. */
import {
  E,
  type Either,
  isRecord,
  lazyTable,
  memoise,
  NONE,
  once,
  pipe,
  withNewlines,
} from '../prelude/index.js'
import { phrase, wordingOf } from '../words/phrase.js'
import { folderOf } from '../grammar/value/files.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { ParseError } from '../parse/outcome/errors.js'
import type { Line } from '../parse/scan/line.js'
import { invalidFile, readText } from '../parse/scan/text-file.js'
import type { Layer } from '../parse/source/fallback.js'
import type { Input } from '../parse/read/context.js'
import {
  type ConfigFormat,
  type ConfigProblem,
  lineFinderFor,
  pathTooDeep,
  problemAt,
  tooDeep,
} from './format.js'
import { JSONC } from './formats/json.js'
import type { ConfigFileOptions } from './options.js'

/** A line may be read twice, for `explain` or after a typo, but a pipe gives its bytes only once. */
const textsFor = memoise((_: Line) => lazyTable<Either<ParseError, string>>())

const layersFor = memoise((_: Line) =>
  memoise((_options: ConfigFileOptions) => lazyTable<Either<ParseError, Layer>>()),
)

function formatOf(file: string, { formats = NONE, parse }: ConfigFileOptions): ConfigFormat {
  const known = formats.find(({ endings }) =>
    endings.some((ending) => file.toLowerCase().endsWith(ending)),
  )
  return known ?? (parse ? { endings: NONE, parse } : JSONC)
}

function layerOf(
  file: string,
  text: string,
  origin: Origin,
  options: ConfigFileOptions,
): Either<ParseError, Layer> {
  const format = formatOf(file, options)
  const lineOf = lineFinderFor(format, text)
  const { typed } = format
  const checked = (data: unknown): Either<ConfigProblem, unknown> => {
    if (!isRecord(data)) return problemAt(phrase('notSettings'))
    const deep = options.formats?.includes(format) && pathTooDeep(data)
    return deep ? problemAt(tooDeep(), lineOf(deep)) : E.right(data)
  }
  return pipe(
    format.parse(text, file),
    E.mapLeft((problem): ConfigProblem =>
      typeof problem === 'string' ? { message: problem } : problem,
    ),
    // YAML readers give null for an empty file.
    E.flatMap((data) => checked(data ?? {})),
    E.bimap(
      (problem) => invalidFile(file, origin, wordingOf(problem, 'message'), problem.line),
      (data) => ({
        data,
        file,
        lineOf,
        ...(typed && { typed: once(() => typed(text)) }),
        ...(options.relative && { folder: folderOf(file) }),
      }),
    ),
  )
}

export function readLayer(
  file: string,
  origin: Origin,
  options: ConfigFileOptions,
  { line, settings }: Input,
): Either<ParseError, Layer> {
  return layersFor(line)(options)(file, () =>
    pipe(
      textsFor(line)(file, () => readText(file, origin, settings)),
      E.flatMap((text) => layerOf(file, withNewlines(text), origin, options)),
    ),
  )
}
