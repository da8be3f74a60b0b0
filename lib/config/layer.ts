/** Reads one config file. */
import type { Either } from 'fp-ts/lib/Either.js'
import { lazyTable, memoise, NONE, once } from '../loops.js'
import { phrase, wordingOf } from '../wording/index.js'
import { folderOf, isRecord, left, right } from '../value/index.js'
import type { Origin } from '../parser/index.js'
import type { ParseError } from '../outcome/index.js'
import { invalidFile, type Line, readText, withNewlines } from '../scan/index.js'
import type { Layer } from '../source/index.js'
import type { Input } from '../read/index.js'
import {
  type ConfigFormat,
  type ConfigProblem,
  lineFinderFor,
  pathTooDeep,
  tooDeep,
} from './format.js'
import { JSONC } from './jsonc.js'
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
  const parsed = format.parse(text, file)
  if (parsed._tag === 'Left') {
    const problem: ConfigProblem =
      typeof parsed.left === 'string' ? { message: parsed.left } : parsed.left
    return left(invalidFile(file, origin, wordingOf(problem.message, problem), problem.line))
  }
  // YAML readers give null for an empty file.
  const data = parsed.right ?? {}
  if (!isRecord(data))
    return left(
      invalidFile(file, origin, phrase('notSettings', 'it must hold an object of settings')),
    )
  const lineOf = lineFinderFor(format, text)
  const deep = options.formats?.includes(format) && pathTooDeep(data)
  if (deep) return left(invalidFile(file, origin, tooDeep(), lineOf(deep)))
  const { typed } = format
  return right({
    data,
    file,
    lineOf,
    ...(typed && { typed: once(() => typed(text)) }),
    ...(options.relative && { folder: folderOf(file) }),
  })
}

export function readLayer(
  file: string,
  origin: Origin,
  options: ConfigFileOptions,
  { line, settings }: Input,
): Either<ParseError, Layer> {
  return layersFor(line)(options)(file, () => {
    const text = textsFor(line)(file, () => readText(file, origin, settings))
    return text._tag === 'Left' ? text : layerOf(file, withNewlines(text.right), origin, options)
  })
}
