import { demand, demandNoOptions, demandRecord, E, type Either } from '../../prelude/index.js'
import { anyOf, phrase } from '../../words/phrase.js'
import { needs, type Refusal, type Value } from './value.js'

/**
 * Any word, exactly as it was given.
 *
 * @example
 * P.option('--name', P.string())
 */
export function string(): Value<string>
export function string(given?: unknown): Value<string> {
  demandNoOptions(given, 'string')
  return {
    metavar: 'TEXT',
    form: { kind: 'string', decode: E.right },
    decode: E.right,
  }
}

const YES_OR_NO = phrase('yesOrNo')

/** Shared, because every flag has one for its variable. */
const BOOLEAN: Value<boolean> = {
  metavar: 'BOOL',
  expected: YES_OR_NO,
  form: { kind: 'boolean' },
  choices: ['true', 'false'],
  decode: decodeBoolean,
}

function decodeBoolean(word: string): Either<Refusal, boolean> {
  if (/^(t(rue)?|y(es)?|on|1)$/i.test(word)) return E.right(true)
  return /^(f(alse)?|no?|off|0)$/i.test(word) ? E.right(false) : needs(YES_OR_NO)
}

/**
 * `true`, `yes`, `y`, `t`, `on` or `1`; and `false`, `no`, `n`, `f`, `off` or `0`. Case does not
 * matter.
 *
 * @example
 * P.option('--cache', P.boolean()) // --cache no
 */
export function boolean(): Value<boolean>
export function boolean(given?: unknown): Value<boolean> {
  demandNoOptions(given, 'boolean')
  return BOOLEAN
}

/** What `choice` takes. */
export interface ChoiceOptions<A extends string | number> {
  /** Further words for the choices, as in `{ yml: 'yaml' }`. Help does not list them. */
  readonly synonyms?: Readonly<Record<string, A>>
  /** Accepts a choice in upper or lower case. */
  readonly ignoreCase?: boolean
  /** What each word means, for `--help`, the manual and completion. */
  readonly help?: { readonly [Word in A]?: string }
}

/**
 * One of a list of words or numbers. The result has their literal types.
 *
 * @example
 * P.option('--format', P.choice(['text', 'json']))
 */
export function choice<const A extends string | number>(
  choices: ReadonlyArray<A>,
  options: ChoiceOptions<NoInfer<A>> = {},
): Value<A> {
  demand(Array.isArray(choices), 'choice', "an array, as in choice(['text', 'json'])")
  demandRecord(options, 'choice', 'ignoreCase: true')
  const { synonyms = {}, ignoreCase = false } = options
  const words = choices.map(String)
  const pairs = [...Object.entries(synonyms), ...choices.map((a) => [String(a), a] as const)]
  const exact = new Map(pairs)
  const loose = new Map(ignoreCase ? pairs.map(([word, a]) => [word.toLowerCase(), a]) : [])
  const expected = anyOf(words)
  const numeric = choices.every(Number.isFinite)
  return {
    metavar: 'CHOICE',
    expected,
    form: { kind: 'choice', synonyms, ignoreCase, numeric, given: options },
    choices: words,
    choiceHelp: options.help,
    decode: (word) => {
      const found = exact.get(word) ?? loose.get(word.toLowerCase())
      return found === undefined ? needs(expected) : E.right(found)
    },
  }
}
