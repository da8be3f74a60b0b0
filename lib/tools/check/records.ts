/** Finds a key that a record does not have, or a value that its key does not take. Both are otherwise ignored. */
import { E, filterMap, identity, isRecord, NONE, ownField } from '../../prelude/index.js'
import type { Bounds } from '../../words/messages.js'
import { anyOf, inEnglish } from '../../words/phrase.js'
import type { DateOptions } from '../../grammar/value/date.js'
import type { PathOptions } from '../../grammar/value/files.js'
import { duration, type DurationOptions } from '../../grammar/value/units.js'
import type { UrlOptions } from '../../grammar/value/url.js'
import { type Form, partsOfForm, type Value } from '../../grammar/value/value.js'
import type { ChoiceOptions } from '../../grammar/value/words.js'
import type { Kind } from '../../grammar/parser/kinds.js'
import { isParameter, nameOf } from '../../grammar/parser/leaf.js'
import { annotationOf, type LabelNode, type Leaf } from '../../grammar/parser/node.js'
import type { ParameterOptions, SourceOptions } from '../../grammar/parser/options.js'
import type * as Takes from '../../grammar/parser/records.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import type { Layer, Settings } from '../../parse/outcome/settings.js'
import type { Scope } from '../../parse/scope/scope.js'
import { nearest } from '../../parse/diagnose/nearest.js'
import { type ConfigFileOptions, isConfigFile } from '../../config/options.js'
import type { Layout } from '../../render/layout.js'
import type { Finding } from './problem.js'

/** For each key, the types or the very values that it takes. */
type Keys = Readonly<Record<string, string>>

/** What the library itself puts in a record. */
const INTERNAL = ['builtInHelp', 'leading'] as const

/**
 * The keys of the type `R`, and no others. `Untyped` are those that `R` leaves out, but that work in
 * plain JavaScript or that the constructor adds itself, so that they are no slips.
 */
type KeysOf<R, Untyped extends keyof ParameterOptions = never> = Readonly<
  Record<Exclude<keyof R | Untyped, (typeof INTERNAL)[number]>, string> &
    Partial<Record<Exclude<keyof ParameterOptions, keyof R | Untyped>, never>>
>

const ABOUT = {
  help: 'string',
  details: 'string',
  hidden: 'boolean',
  deprecated: 'boolean string',
  meta: 'object',
}
const PAGE = {
  details: 'string',
  usage: 'string',
  examples: 'array',
  notes: 'string',
  meta: 'object',
}
const BOUNDS = { min: 'number', max: 'number' } satisfies KeysOf<Bounds>
const SOURCED = {
  ...ABOUT,
  env: 'string array false',
  envSeparator: 'string',
  defaultText: 'string',
}
const FLAG = {
  ...SOURCED,
  config: 'string false',
  stop: 'boolean',
} satisfies KeysOf<Takes.PlainFlagOptions>
const WORD = { metavar: 'string', secret: 'boolean', complete: 'function' }
const MERGED = { ...FLAG, ...WORD, merge: "'append' 'prepend'" }
const UNKNOWN_KEYS = "'ignore' 'warn' 'error'"
/** What is never typed cannot end the options, nor be completed. */
const NEVER_TYPED = {
  ...SOURCED,
  config: FLAG.config,
  metavar: WORD.metavar,
  secret: WORD.secret,
  merge: MERGED.merge,
}

const OF_LEAVES: Readonly<Record<Kind | 'command', Keys>> = {
  argument: { ...MERGED, default: '' } satisfies KeysOf<Takes.ArgumentOptions<unknown>, 'metavar'>,
  flag: {
    ...FLAG,
    default: 'boolean',
    negatable: 'boolean',
    greedy: "boolean 'ifValid'",
  } satisfies KeysOf<Takes.BooleanFlagOptions>,
  count: FLAG,
  flagAs: FLAG,
  literal: FLAG,
  option: {
    ...MERGED,
    default: '',
    bare: '',
    greedy: "boolean 'ifValid'",
    keepEquals: 'boolean',
  } satisfies KeysOf<Takes.OptionOptions<unknown>>,
  prefixed: { ...MERGED, default: '' } satisfies KeysOf<Takes.PrefixedOptions<unknown>, 'merge'>,
  optionList: { ...MERGED, ...BOUNDS } satisfies KeysOf<Takes.OptionListOptions>,
  optionMap: MERGED satisfies KeysOf<Takes.OptionMapOptions>,
  optionTuple: MERGED satisfies KeysOf<Takes.OptionWordsOptions, 'merge'>,
  optionRest: MERGED,
  optionUntil: MERGED,
  rest: { ...SOURCED, ...WORD, config: FLAG.config, merge: MERGED.merge } satisfies KeysOf<
    Takes.RestOptions,
    'metavar' | 'merge'
  >,
  unknownOptions: ABOUT,
  variable: NEVER_TYPED satisfies KeysOf<Takes.VariableOptions, keyof typeof NEVER_TYPED>,
  setting: NEVER_TYPED satisfies KeysOf<Takes.SettingOptions, keyof typeof NEVER_TYPED>,
  help: ABOUT satisfies KeysOf<Takes.HelpOptions>,
  version: ABOUT,
  command: {
    ...ABOUT,
    ...PAGE,
    aliases: 'array',
    stop: 'boolean',
  } satisfies KeysOf<Takes.CommandInfo>,
}

const OF_VALUES: Readonly<Record<Form['kind'], Keys | undefined>> = {
  integer: BOUNDS,
  number: BOUNDS,
  bytes: BOUNDS,
  duration: { ...BOUNDS, unit: 'string' } satisfies KeysOf<DurationOptions>,
  date: { order: "'dmy' 'mdy'" } satisfies KeysOf<DateOptions>,
  url: { protocols: 'array' } satisfies KeysOf<UrlOptions>,
  choice: { synonyms: 'object', ignoreCase: 'boolean', help: 'object' } satisfies KeysOf<
    ChoiceOptions<string>
  >,
  path: {
    kind: "'file' 'directory'",
    exists: 'boolean',
    readable: 'boolean',
    writable: 'boolean',
    extensions: 'array',
  } satisfies KeysOf<PathOptions>,
  ...allOf(undefined, 'string', 'boolean', 'bigint', 'json', 'list', 'keyValue', 'schema', 'oneOf'),
}

const PROGRAM: KeysOf<Takes.ProgramInfo> = {
  ...PAGE,
  name: 'string',
  version: 'string',
  description: 'string',
}
const SOURCES: KeysOf<SourceOptions> = { env: 'string', config: 'boolean', negatable: 'boolean' }
const LAYER: KeysOf<Layer> = {
  name: 'string',
  data: '',
  folder: 'string',
  unknownKeys: UNKNOWN_KEYS,
}

type Config = Required<ConfigFileOptions>

const EXTENDS: KeysOf<Config['extends']> = { key: 'string', resolve: 'function' }
const PROFILES: KeysOf<Config['profiles']> = {
  key: 'string',
  chosenBy: 'object',
  optional: 'boolean',
}

/** Keys that all take the same. */
function allOf<T, Key extends string>(
  takes: T,
  ...keys: ReadonlyArray<Key>
): Record<NoInfer<Key>, T> {
  return Object.fromEntries(keys.map((key) => [key, takes])) as Record<Key, T>
}

const CONFIG_FILE: KeysOf<Config, keyof typeof SOURCED | keyof typeof WORD | 'stop'> = {
  ...SOURCED,
  ...WORD,
  ...allOf('array', 'defaults', 'layers', 'stopAt', 'formats'),
  ...allOf('boolean', 'search', 'relative', 'negatable', 'stop'),
  ...allOf('object', 'sections', 'extends', 'profiles'),
  parse: 'function',
  unknownKeys: UNKNOWN_KEYS,
}

/** The keys of the settings that are `@internal`. */
type Hidden = 'variable' | 'start' | 'envLayers' | 'homeDenied'

/** Those of `main` too, since a test may well share them with the program. A spec ties these to their type. */
const SETTINGS: KeysOf<Omit<Settings & Layout, Hidden>> = {
  ...allOf('string', 'name', 'cwd', 'home', 'title'),
  ...allOf('boolean', 'strict', 'clusters', 'ignoreCase', 'camelCase', 'color'),
  ...allOf('number', 'width', 'indent', 'labelWidth', 'errorCode'),
  ...allOf('object', 'env', 'config', 'files', 'theme', 'messages', 'prompt'),
  ...allOf('array', 'layers', 'argv', 'envFiles'),
  ...allOf('function', 'stopWhen', 'fromLine', 'load'),
  abbreviations: "boolean 'all'",
  responseFiles: "boolean 'windows' 'lines'",
  only: "'required' 'optional'",
  format: "'text' 'json'",
  ...allOf("'error'", 'warnings'),
}

/** What other libraries call a key. */
const ELSEWHERE: Keys = {
  description: 'help',
  describe: 'help',
  desc: 'help',
  help: 'description',
  alias: 'aliases',
  minimum: 'min',
  maximum: 'max',
}

function slipsIn(record: unknown, keys: Keys | undefined, owner: string): ReadonlyArray<string> {
  return filterMap(Object.entries(isRecord(record) && keys ? record : {}), ([key, value]) => {
    const takes = ownField(keys, key)
    if (value === undefined || INTERNAL.some((each) => each === key)) return false
    if (typeof takes !== 'string') {
      if (key === 'default') return `${owner} has no key default; wrap the parser in withDefault`
      const known = Object.keys(keys ?? {})
      const meant = known.find((each) => each === ELSEWHERE[key]) ?? nearest(key, known)[0]
      return `${owner} has no key ${key}${meant ? `; did you mean ${meant}?` : ''}`
    }
    const forms = [
      Array.isArray(value) ? 'array' : typeof value,
      typeof value === 'string' ? `'${value}'` : value === false && 'false',
    ]
    const kinds = takes.split(' ')
    const isTaken = !takes || kinds.some((each) => forms.includes(each))
    const named = kinds.map((each) =>
      /^('|false)/.test(each) ? each : `${/^[ao]/.test(each) ? 'an' : 'a'} ${each}`,
    )
    return !isTaken && `${key} on ${owner} must be ${inEnglish(anyOf(named))}`
  })
}

function slipsInValue(
  { form, isCustom, choices }: Value<unknown>,
  owner: string,
): ReadonlyArray<string> {
  if (!form || isCustom) return NONE
  const [{ kind, min = -Infinity, max = Infinity, unit, synonyms = {} }, title] = [
    form,
    `the ${form.kind} of ${owner}`,
  ]
  const hopeless = [
    !(min <= max) && `${title} takes nothing: no number lies between min ${min} and max ${max}`,
    choices?.length === 0 && `${title} has no choices`,
    !!unit && E.isLeft(duration().decode(`1${unit}`)) && `${title} has the unknown unit ${unit}`,
    ...Object.entries(synonyms).map(
      ([word, a]) =>
        !choices?.includes(String(a)) && `the synonym ${word} of ${owner} is for no choice`,
    ),
  ]
  return [
    ...slipsIn(form.given, OF_VALUES[kind], title),
    ...filterMap(hopeless, identity),
    ...partsOfForm(form).flatMap((part) => slipsInValue(part, owner)),
  ]
}

function slipsInLabel(node: LabelNode): ReadonlyArray<string> {
  const sources = annotationOf(node, 'Sources')?.options
  const file = isConfigFile(node) ? node.annotation.options : undefined
  return [
    ...slipsIn(annotationOf(node, 'Program')?.options, PROGRAM, 'program'),
    ...slipsIn(file, CONFIG_FILE, 'configFile'),
    ...slipsIn(file?.extends, EXTENDS, 'extends'),
    ...slipsIn(file?.profiles, PROFILES, 'profiles'),
    ...(typeof sources?.config === 'string'
      ? ['withSources takes config: true; to read a part of a file, give configFile its sections']
      : slipsIn(sources, SOURCES, 'withSources')),
    ...(file?.stopAt && !file.search ? ['stopAt has no effect without search'] : NONE),
  ]
}

export function slipsInRecords(
  { root, labels, parent }: Scope,
  settings: Settings,
): ReadonlyArray<Finding> {
  const files = labels.filter(isConfigFile).map((node) => node.annotation.named)
  const inLeaf = (leaf: Leaf): ReadonlyArray<string> => [
    ...slipsIn(leaf.info, OF_LEAVES[leaf._tag === 'Command' ? 'command' : leaf.kind], nameOf(leaf)),
    ...(isParameter(leaf) ? leaf.values : NONE).flatMap((type) => slipsInValue(type, nameOf(leaf))),
  ]
  const inSettings = (): ReadonlyArray<string> => [
    ...slipsIn(settings, SETTINGS, 'the settings'),
    ...[settings.layers ?? NONE].flat().flatMap((layer) => slipsIn(layer, LAYER, 'a layer')),
  ]
  return [
    ...leavesOf(root)
      .filter((leaf) => !files.includes(leaf))
      .flatMap(inLeaf),
    ...labels.flatMap(slipsInLabel),
    ...(parent ? NONE : inSettings()),
  ].map((message) => ({ _tag: 'InvalidGrammar', message }))
}
