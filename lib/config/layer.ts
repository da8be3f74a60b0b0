/** Reads one config file. */
import {
  E,
  type Either,
  isNonEmpty,
  isRecord,
  lazyTable,
  memoise,
  NONE,
  type NonEmpty,
  ownField,
  pipe,
  rightOf,
  withNewlines,
} from '../prelude/index.js'
import { phrase, wordingOf } from '../words/phrase.js'
import { type Datum, isSet, tableDatum } from '../grammar/value/datum.js'
import { folderOf, type Place } from '../grammar/value/files.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { ParseError } from '../parse/outcome/errors.js'
import type { Layer } from '../parse/outcome/settings.js'
import type { Line } from '../parse/scan/line.js'
import { invalidFile, readText } from '../parse/scan/text-file.js'
import { lookUp } from '../parse/source/addresses.js'
import {
  type ConfigFault,
  type ConfigFormat,
  type Parsed,
  partTooDeep,
  tooDeep,
  unreadable,
} from './format.js'
import { JSONC, otherFormat } from './formats/json.js'
import type { ConfigFileOptions } from './options.js'

/** The file's layer, or nothing if it lacks the section that is asked for. */
type Loaded = Either<ParseError, Layer | undefined>

/** A file is wanted several times in one run, but a pipe gives its bytes only once. */
export const memoryFor = memoise((_: Line) => ({
  texts: lazyTable<Either<ParseError, string>>(),
  layers: memoise((_options: ConfigFileOptions) => lazyTable<Loaded>()),
}))

/** A place, within a run that loads config files. */
export interface Remembering extends Place {
  readonly memory?: ReturnType<typeof memoryFor>
}

/** The endings that name a format, whether or not the program reads it. */
const NAMES_FORMAT = /\.(jsonc?|toml|ya?ml|[cm]?[jt]s)$/i

function readAs({ parse, exact }: ConfigFormat, text: string, file: string): Parsed {
  if (exact?.parse === parse) return exact.read(text)
  return pipe(
    parse(text, file),
    E.bimap(
      (reason) => (typeof reason === 'string' ? { message: reason } : reason),
      (value) => ({ value }),
    ),
  )
}

/** An empty YAML file gives null. */
function asTable(datum: Datum): Parsed {
  if (!isSet(datum)) return E.right(tableDatum(NONE))
  return isRecord(datum.value) ? E.right(datum) : unreadable(phrase('notSettings'))
}

/** The formats that a file may have, the likeliest first. */
function formatsOf(
  file: string,
  text: string,
  { formats = NONE, parse }: ConfigFileOptions,
): NonEmpty<ConfigFormat> {
  const known = formats.find(({ endings }) =>
    endings.some((ending) => file.toLowerCase().endsWith(ending)),
  )
  if (known) return [known]
  if (parse) return [{ endings: NONE, parse }]
  const guesses = formats.filter(({ isCode }) => !isCode)
  return isNonEmpty(guesses) && !NAMES_FORMAT.test(file) && !/^\s*(\{|\/[/*])/.test(text)
    ? guesses
    : [JSONC]
}

/** The first format that reads the text as a table. If none does, the one that it looks like says why. */
function tableIn(text: string, file: string, formats: NonEmpty<ConfigFormat>): Parsed {
  const read = memoise((format: ConfigFormat) =>
    pipe(readAs(format, text, file), E.flatMap(asTable)),
  )
  const looksLike = ({ endings }: ConfigFormat): boolean =>
    endings.includes(`.${otherFormat(text)}`.toLowerCase())
  return read(
    formats.find((format) => rightOf(read(format))) ?? formats.find(looksLike) ?? formats[0],
  )
}

export function sectionFor(
  file: string,
  { sections }: Pick<ConfigFileOptions, 'sections'>,
): string | undefined {
  return ownField(sections, file.slice(folderOf(file).length)) as string | undefined
}

function layerOf(file: string, text: string, origin: Origin, options: ConfigFileOptions): Loaded {
  const formats = formatsOf(file, text, options)
  const name = sectionFor(file, options)
  const section = (table: Datum): Datum | undefined =>
    name ? lookUp(table, { name, steps: name.split('.').map((step) => [step]) })?.datum : table
  const layer = (datum: Datum | undefined): Either<ConfigFault, Layer | undefined> => {
    if (!datum) return E.right(undefined)
    if (datum.fault) return unreadable(datum.fault, datum.line)
    if (!isRecord(datum.value)) return unreadable(phrase('notSection', name ?? ''), datum.line)
    // What a program's own code gives may be as deep as it likes.
    const deep = !formats[0].isCode && formats[0].parse !== options.parse && partTooDeep(datum)
    if (deep) return unreadable(tooDeep(), deep.line)
    return E.right({
      _tag: 'Config',
      datum,
      file,
      ...(options.relative && { folder: folderOf(file) }),
    })
  }
  return pipe(
    tableIn(text, file, formats),
    E.flatMap((table) => layer(section(table))),
    E.mapLeft((reason) => invalidFile(file, origin, wordingOf(reason, 'message'), reason.line)),
  )
}

export function readLayer(
  file: string,
  origin: Origin,
  options: ConfigFileOptions,
  place: Remembering,
): Loaded {
  const { texts, layers } = place.memory ?? memoryFor({ words: NONE, stretches: NONE })
  const textOf = (): Either<ParseError, string> => texts(file, () => readText(file, origin, place))
  return layers(options)(file, () =>
    pipe(
      textOf(),
      E.flatMap((text) => layerOf(file, withNewlines(text), origin, options)),
    ),
  )
}
