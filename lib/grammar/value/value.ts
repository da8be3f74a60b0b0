import {
  attempt,
  demand,
  demandEither,
  E,
  type Either,
  isObject,
  isUrl,
  NONE,
  rightOf,
} from '../../prelude/index.js'
import type { Bounds } from '../../words/messages.js'
import { phrase, type Worded, worded, type Wording } from '../../words/phrase.js'
import type { Parser } from '../parser/parser.js'
import type { PathOptions, Place } from './files.js'

/** Why a word was refused, when a plain string is not enough. */
export interface Refusal extends Worded {
  /** What would have been accepted. Completes "--level needs …". */
  readonly expected?: string
  /** What is wrong. Follows "invalid value "x" for --level: ". */
  readonly message?: string
  /** What to do about it. Shown beside the caret. */
  readonly hint?: string
  /** For a `refine` over several options or arguments: the one that the error points at. */
  readonly at?: Parser<unknown>
}

/**
 * `A` itself, but not inferred from where the result is used. Inside a `struct` that would make it
 * `unknown`. Unlike `NoInfer`, this leaves no trace on hover.
 */
export type Settled<A> = [A][A extends unknown ? 0 : never]

/** Turns one word into an `A`, and back. */
export interface Value<A> {
  /** Never set. It is what the compiler says when a value stands where a parser should. */
  readonly _URI?: 'a value needs option or argument; to change it, use V.map'
  /** Never set. */
  readonly _A?: never
  /** Stands for the word in help, as in `--level N`. */
  readonly metavar: string
  /** Reads one word. It returns a Left, with the reason, for a word that it refuses. */
  readonly decode: (word: string, place?: Place) => Either<string | Refusal, A>
  /** The word that decodes to `value`. Used for defaults in help, and by `unparse`. */
  encode?(value: A): string
  /** The accepted words, for help, suggestions and completion. */
  readonly choices?: ReadonlyArray<string>
  /** Some accepted words, for the generators in `argweave/testing`. */
  readonly examples?: ReadonlyArray<string>
  /** @internal Completes "--level needs …" when the word is absent. */
  readonly expected?: Wording
  /** @internal What each of `choices` means. */
  readonly choiceHelp?: Readonly<Record<string, string | undefined>> | undefined
  /** @internal Reads an array or object that a config holds. */
  readonly decodeData?: (data: object, place?: Place) => Either<string | Refusal, A>
  /** @internal Applies `~` and `cwd` to the paths in a default. */
  readonly resolve?: (a: unknown, place: Place) => Either<string | Refusal, unknown>
  /** @internal Made by `value`, so its `form`, if it was copied from another, may not hold. */
  readonly isCustom?: boolean
  /** @internal A function of the user's changes what `form` gives, or may refuse it too. */
  readonly composed?: 'mapped' | 'refined'
  /** @internal What completion and the generators know of the words that it takes. */
  readonly form?: Form
}

/** What completion, the generators and `describe` know of a built-in value: its kind, and what it was made with. */
export interface Form extends Bounds {
  readonly kind:
    | 'string'
    | 'boolean'
    | 'integer'
    | 'bigint'
    | 'number'
    | 'choice'
    | 'date'
    | 'duration'
    | 'bytes'
    | 'path'
    | 'url'
    | 'json'
    | 'list'
    | 'keyValue'
    | 'schema'
    | 'oneOf'
  readonly order?: 'dmy' | 'mdy' | undefined
  readonly synonyms?: Readonly<Record<string, string | number>>
  readonly ignoreCase?: boolean
  /** For `choice`: every choice is a number. */
  readonly numeric?: boolean
  readonly checks?: PathOptions
  readonly item?: Value<unknown>
  readonly separator?: string
  readonly alternatives?: ReadonlyArray<Value<unknown>>
  readonly unit?: string | undefined
  readonly protocols?: ReadonlyArray<string> | undefined
  /** For `string` and `oneOf`: its own `decode`, which a value that was made from it no longer has. */
  readonly decode?: Value<unknown>['decode']
  /** For `schema`: what its library says through Standard JSON Schema, if anything. */
  readonly jsonSchema?: () => unknown
  /** The record that it was made with, for `check`. */
  readonly given?: object
}

export function isValue(type: unknown): type is Value<unknown> {
  if (!isObject(type) || typeof type.decode !== 'function') return false
  return !isObject(type.form) || !('item' in type.form) || isValue(type.form.item)
}

/** The values that one is made of. */
export function partsOfForm(form: Form | undefined): ReadonlyArray<Value<unknown>> {
  return form?.item ? [form.item] : (form?.alternatives ?? NONE)
}

/** The parts of a value that take other words than its `choices`. */
export function openPartsOf(type: Value<unknown>): ReadonlyArray<Value<unknown>> {
  const parts = partsOfForm(type.form)
  return parts.length ? parts.flatMap(openPartsOf) : type.choices ? NONE : [type]
}

/** What `value` takes. */
export interface ValueDefinition<A> {
  /** Stands for the word in help, as in `--color HEX`. */
  readonly metavar: string
  /** Reads one word. It returns `right(value)`, or `left(reason)` to refuse the word. */
  readonly decode: (word: string) => Either<string | Refusal, A>
  /** Turns a value back into its word, for a default in help and for `unparse`. */
  readonly encode?: (value: A) => string
  /** All the accepted words, for help, suggestions and completion. */
  readonly choices?: ReadonlyArray<string>
  /** Some accepted words, for the generators in `argweave/testing`. */
  readonly examples?: ReadonlyArray<string>
}

/**
 * Makes a value of your own. `decode` refuses a word with a message, or with a `Refusal` to add a
 * hint.
 *
 * @example
 * P.value({
 *   metavar: 'HEX',
 *   decode: (word) => (/^#[\da-f]{6}$/.test(word) ? P.right(word) : P.left('it is no colour')),
 * })
 */
export function value<A>(definition: ValueDefinition<A>): Value<Settled<A>> {
  demand(
    typeof definition?.decode === 'function' && typeof definition.metavar === 'string',
    'value',
    'a record such as { metavar, decode }',
  )
  const decode = (word: string): Either<string | Refusal, A> => definition.decode(word)
  return { ...definition, isCustom: true, decode } as Value<Settled<A>>
}

/**
 * Accepts, in a `decode` or a `refine`. It returns `{ _tag: 'Right', right: result }`, as fp-ts's
 * `right` does.
 *
 * @example
 * P.value({ metavar: 'NAME', decode: (word) => P.right(word.trim()) })
 */
export function right<Reason = never, A = never>(result: A): Either<Reason, A> {
  return E.right(result)
}

/**
 * Refuses, in a `decode` or a `refine`. It returns `{ _tag: 'Left', left: reason }`, as fp-ts's
 * `left` does.
 *
 * @example
 * P.refine((n: number) => (n % 2 ? P.left('it must be even') : P.right(n)))
 */
export function left<Reason = never, A = never>(reason: Reason): Either<Reason, A> {
  return E.left(reason)
}

/** Decodes one word. A value may be an object that the user wrote, so what it returns is checked. */
export function decodeWord<A>(
  type: Value<A>,
  word: string,
  place?: Place,
): Either<string | Refusal, A> {
  return demandEither(type.decode(word, place), 'the decode of a value')
}

/** Refuses a word by saying what would do. */
export function needs(expected: Wording, hint?: Wording): Either<Refusal, never> {
  return E.left(worded({ expected, hint }))
}

/** Refuses a word by saying what is wrong with it. */
export function refuse(message: Wording, hint?: Wording): Either<Refusal, never> {
  return E.left(worded({ message, hint }))
}

export function refusalOf(reason: string | Refusal): Refusal {
  return typeof reason === 'string' ? { message: reason } : reason
}

function takesAnyData({ form }: Value<unknown>): boolean {
  return form?.kind === 'json' || form?.kind === 'schema'
}

/** Decodes a word, or config data. Numbers and booleans read as the words they print as. */
export function decodeAny<A>(
  type: Value<A>,
  data: unknown,
  place?: Place,
): Either<string | Refusal, A> {
  if (typeof data === 'string') return decodeWord(type, data, place)
  if (typeof data !== 'object' && typeof data !== 'function')
    return decodeWord(type, String(data), place)
  if (data instanceof Date || (isUrl(data) && !takesAnyData(type)))
    return decodeWord(type, String(data.toJSON()), place)
  return isObject(data) && type.decodeData
    ? type.decodeData(data, place)
    : needs(type.expected ?? phrase('singleValue'))
}

/** Whether a function of the user's refuses one of the choices that a value lists. A list is judged by its item. */
export function isFilteredOut(type: Value<unknown>, choice: string): boolean {
  if (type.form?.item) return isFilteredOut(type.form.item, choice)
  const mayRefuse = type.composed === 'refined' || type.form?.alternatives
  return !!mayRefuse && rightOf(attempt(() => type.decode(choice)._tag)) === 'Left'
}

/** The word for `a`, if `a` has one. */
export function encodeAny(value: Value<unknown>, a: unknown): string | undefined {
  return value.encode ? value.encode(a) : isObject(a) ? undefined : String(a)
}
