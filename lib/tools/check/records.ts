/** Finds a key that a record does not have, or a value that its key does not take. Both are otherwise ignored. */
import { E, filterMap, identity, isRecord, NONE, ownField } from '../../prelude/index.js'
import { anyOf, inEnglish } from '../../words/phrase.js'
import { duration } from '../../grammar/value/units.js'
import { type Form, partsOfForm, type Value } from '../../grammar/value/value.js'
import type { Kind } from '../../grammar/parser/kinds.js'
import { isParameter, nameOf } from '../../grammar/parser/leaf.js'
import { annotationOf, type LabelNode, type Leaf } from '../../grammar/parser/node.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import type { Settings } from '../../parse/outcome/settings.js'
import type { Scope } from '../../parse/scope/scope.js'
import { nearest } from '../../parse/diagnose/nearest.js'
import { isConfigFile } from '../../config/options.js'
import type { Finding } from './problem.js'

/** For each key, the types or the very values that it takes. */
type Keys = Readonly<Record<string, string>>

const ABOUT: Keys = {
  help: 'string',
  details: 'string',
  hidden: 'boolean',
  deprecated: 'boolean string',
  meta: 'object',
}
const PAGE: Keys = {
  details: 'string',
  usage: 'string',
  examples: 'array',
  notes: 'string',
  meta: 'object',
}
const BOUNDS: Keys = { min: 'number', max: 'number' }
const FLAG: Keys = {
  ...ABOUT,
  env: 'string array false',
  envSeparator: 'string',
  config: 'string false',
  stop: 'boolean',
  defaultText: 'string',
}
const VALUE: Keys = { ...FLAG, metavar: 'string', secret: 'boolean', complete: 'function' }
const MERGED: Keys = { ...VALUE, merge: "'append' 'prepend'" }
const DEFAULT: Keys = { default: '' }

const OF_LEAVES: Readonly<Record<Kind | 'command', Keys>> = {
  argument: { ...MERGED, ...DEFAULT },
  flag: { ...FLAG, default: 'boolean', negatable: 'boolean', greedy: "boolean 'ifValid'" },
  count: FLAG,
  flagAs: FLAG,
  literal: FLAG,
  option: { ...MERGED, ...DEFAULT, bare: '', greedy: "boolean 'ifValid'", keepEquals: 'boolean' },
  prefixed: { ...MERGED, ...DEFAULT },
  optionList: { ...MERGED, ...BOUNDS },
  optionMap: MERGED,
  optionTuple: MERGED,
  optionRest: MERGED,
  optionUntil: { ...MERGED, ends: 'array' },
  rest: MERGED,
  unknownOptions: ABOUT,
  variable: VALUE,
  setting: VALUE,
  help: ABOUT,
  version: ABOUT,
  command: { ...ABOUT, ...PAGE, aliases: 'array', stop: 'boolean' },
}

const OF_VALUES: Readonly<Partial<Record<Form['kind'], Keys>>> = {
  integer: BOUNDS,
  number: BOUNDS,
  bytes: BOUNDS,
  duration: { ...BOUNDS, unit: 'string' },
  date: { order: "'dmy' 'mdy'" },
  url: { protocols: 'array' },
  choice: { synonyms: 'object', ignoreCase: 'boolean', help: 'object' },
  path: {
    kind: "'file' 'directory'",
    exists: 'boolean',
    readable: 'boolean',
    writable: 'boolean',
    extensions: 'array',
  },
}

const PROGRAM: Keys = { ...PAGE, name: 'string', version: 'string', description: 'string' }
const SOURCES: Keys = { env: 'string', config: 'boolean', negatable: 'boolean' }
const UNKNOWN_KEYS = "'ignore' 'warn' 'error'"
const LAYER: Keys = { name: 'string', data: '', folder: 'string', unknownKeys: UNKNOWN_KEYS }
const EXTENDS: Keys = { key: 'string', resolve: 'function' }
const PROFILES: Keys = { key: 'string', chosenBy: 'object', optional: 'boolean' }

/** Keys that all take the same. */
function allOf(takes: string, keys: string): Keys {
  return Object.fromEntries(keys.split(' ').map((key) => [key, takes]))
}

const CONFIG_FILE: Keys = {
  ...VALUE,
  ...allOf('array', 'defaults layers stopAt formats'),
  ...allOf('boolean', 'search relative negatable'),
  ...allOf('object', 'sections extends profiles'),
  parse: 'function',
  unknownKeys: UNKNOWN_KEYS,
}

/** Those of `main` too, since a test may well share them with the program. */
const SETTINGS: Keys = {
  ...allOf('string', 'name cwd home title'),
  ...allOf('boolean', 'strict clusters ignoreCase camelCase color'),
  ...allOf('number', 'width indent labelWidth errorCode'),
  ...allOf('object', 'env config files theme messages prompt'),
  ...allOf('array', 'layers argv envFiles'),
  ...allOf('function', 'stopWhen fromLine load'),
  abbreviations: "boolean 'all'",
  responseFiles: "boolean 'windows' 'lines'",
  only: "'required' 'optional'",
  format: "'text' 'json'",
  warnings: "'error'",
}

/** What the library itself puts in a record. */
const INTERNAL = ['builtInHelp', 'leading']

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
    if (value === undefined || INTERNAL.includes(key)) return false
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
