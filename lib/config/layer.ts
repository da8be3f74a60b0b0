/** Reads one config file. */
import {
  demandEither,
  E,
  type Either,
  isNonEmpty,
  isRecord,
  memoise,
  NONE,
  type NonEmpty,
  ownField,
  pipe,
  rightOf,
  withNewlines,
} from '../prelude/index.js'
import { phrase, type Wording, wordingOf } from '../words/phrase.js'
import { type Datum, isSet, tableDatum, whyNotSettings } from '../grammar/value/datum.js'
import { folderOf } from '../grammar/value/files.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { ConfigLayer } from '../parse/outcome/settings.js'
import { invalidFile } from '../parse/scan/text-file.js'
import { exactKey, lookUp } from '../parse/source/keys.js'
import type { Input } from '../parse/read/context.js'
import { secretKeys } from '../parse/diagnose/unknown-keys.js'
import { JSONC, otherFormat } from './formats/json.js'
import {
  type ConfigFault,
  type ConfigFormat,
  type Parsed,
  partTooDeep,
  tooDeep,
  unreadable,
} from './format.js'
import { hasOurKeys, type Loaded, memoryOf, textIn } from './loading.js'
import type { ConfigFileOptions } from './options.js'

/** The endings that name a format, whether or not the program reads it. */
const NAMES_FORMAT = /\.(jsonc?|toml|ya?ml|[cm]?[jt]s)$/i

function readAs({ parse, exact }: ConfigFormat, text: string, file: string): Parsed {
  if (exact?.parse === parse) return exact.read(text)
  return pipe(
    demandEither(parse(text, file), 'the parse of a config format'),
    E.bimap(
      (reason) => (typeof reason === 'string' ? { message: reason } : reason),
      (value) => ({ value }),
    ),
  )
}

/** An empty YAML file gives null. */
function asTable(datum: Datum): Parsed {
  const reason = whyNotSettings(datum)
  return reason ? unreadable(reason) : E.right(isSet(datum) ? datum : tableDatum(NONE))
}

/** CommonJS that was compiled from `export default` need not say that it was a module. */
function withoutDefault(table: Datum, input: Input): Parsed {
  const inner = lookUp(table, exactKey('default'))?.datum
  const isWrapped = inner && (isRecord(inner.value) || typeof inner.value === 'function')
  return isWrapped && !hasOurKeys(table, input) ? asTable(inner) : E.right(table)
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

/** Of the formats that read the text as a table, one that finds our keys goes first, and then the one that it looks like. */
function tableIn(
  text: string,
  file: string,
  formats: NonEmpty<ConfigFormat>,
  input: Input,
): Parsed {
  const read = memoise((format: ConfigFormat) =>
    pipe(
      readAs(format, text, file),
      E.flatMap(asTable),
      E.flatMap((table) => (format.isCode ? withoutDefault(table, input) : E.right(table))),
    ),
  )
  if (!formats[1]) return read(formats[0])
  const looksLike = ({ endings }: ConfigFormat): boolean =>
    endings.includes(`.${otherFormat(text)}`.toLowerCase())
  const likely = [...formats.filter(looksLike), ...formats]
  const findsOurs = (format: ConfigFormat): boolean =>
    E.exists((table: Datum) => hasOurKeys(table, input))(read(format))
  return read(
    formats.find(findsOurs) ?? likely.find((format) => rightOf(read(format))) ?? likely[0]!,
  )
}

/** Another reader's message may quote the file. It is replaced where that could show a secret. */
function withoutSecretLines(fault: ConfigFault, text: string, input: Input): Wording {
  const wording = wordingOf(fault, 'message')
  const isForeign =
    typeof wording === 'string' ||
    (wording.key === 'needsQuotes' && typeof wording.parts[0] === 'string')
  const lines = text.split('\n')
  const mayBeQuoted = (key: string): boolean =>
    lines.some((line, nth) => {
      if (!line.includes(key)) return false
      // The value may stand on the next line.
      const isBlamed = !fault.line || fault.line === nth + 1 || fault.line === nth + 2
      const words = line.slice(line.indexOf(key) + key.length).match(/\w{3,}/g) ?? NONE
      return isBlamed || words.some((word) => fault.message.includes(word))
    })
  const key = isForeign && secretKeys(input.scanned).find(mayBeQuoted)
  return key ? phrase('nearSecret', key) : wording
}

export function sectionFor(
  file: string,
  { sections }: Pick<ConfigFileOptions, 'sections'>,
): string | undefined {
  return ownField(sections, file.slice(folderOf(file).length)) as string | undefined
}

function layerOf(
  file: string,
  text: string,
  origin: Origin,
  options: ConfigFileOptions,
  input: Input,
): Loaded {
  const formats = formatsOf(file, text, options)
  const name = sectionFor(file, options)
  const section = (table: Datum): Datum | undefined =>
    name ? lookUp(table, exactKey(name))?.datum : table
  const layer = (datum: Datum | undefined): Either<ConfigFault, ConfigLayer | undefined> => {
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
    tableIn(text, file, formats, input),
    E.flatMap((table) => layer(section(table))),
    E.mapLeft((fault) =>
      invalidFile(file, origin, withoutSecretLines(fault, text, input), fault.line),
    ),
  )
}

export function readLayer(
  file: string,
  origin: Origin,
  options: ConfigFileOptions,
  input: Input,
): Loaded {
  return memoryOf(input.line).layers(options)(file, () =>
    pipe(
      textIn(input, file, origin),
      E.flatMap((text) => layerOf(file, withNewlines(text), origin, options, input)),
    ),
  )
}
