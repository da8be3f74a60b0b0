import { NONE, Ord, pipe, sign } from '../../prelude/index.js'
import { type Worded, worded, type Wording } from '../../words/phrase.js'
import type { Refusal } from '../../grammar/value/value.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { ArgvOrigin, Origin } from '../../grammar/parser/origin.js'

/** One mistake, as data. `name` is the option, argument or command at fault. */
export type ParseError = TaggedError & Worded & Doubtful

/** Like `Worded`, an alias: a user's declaration files could not name an interface. */
type Doubtful = {
  /** @internal `origin` is only the last of the things that were judged together, and may be innocent. */
  readonly isOneOfSeveral?: boolean
  /** @internal The options, arguments or commands that it names. `errorExit` removes them, since an `Exit` is plain data. */
  readonly leaves?: ReadonlyArray<Leaf> | undefined
}

type TaggedError =
  | {
      readonly _tag: 'UnknownOption'
      readonly name: string
      readonly origin: ArgvOrigin
      /** The path of a command that does have this option. */
      readonly command?: ReadonlyArray<string>
      /** Their paths, when several do. */
      readonly commands?: ReadonlyArray<ReadonlyArray<string>>
      /** The command that it has to precede. */
      readonly before?: string
      /** For `--no-x`, where a variable or a config turned on the flag `--x`, which has no such form. */
      readonly turnedOnBy?: Origin
      /** The nearest names that are valid there. */
      readonly suggestions?: ReadonlyArray<string>
    }
  | {
      readonly _tag: 'UnknownCommand'
      readonly name: string
      readonly origin: ArgvOrigin
      readonly suggestions?: ReadonlyArray<string>
    }
  | {
      readonly _tag: 'AmbiguousOption'
      readonly name: string
      readonly candidates: ReadonlyArray<string>
      readonly origin: ArgvOrigin
    }
  | {
      readonly _tag: 'UnexpectedArgument'
      readonly origin: ArgvOrigin
      /** It is a command or an option, but the `--` before it makes it an operand. */
      readonly followsDashes?: true
      /** What to write, if the word was meant as the value of the flag before it. */
      readonly hint?: string
      readonly suggestions?: ReadonlyArray<string>
    }
  | {
      readonly _tag: 'MissingValue'
      readonly name: string
      readonly expected: string
      readonly origin: ArgvOrigin
    }
  | { readonly _tag: 'UnexpectedValue'; readonly name: string; readonly origin: ArgvOrigin }
  | ({
      readonly _tag: 'InvalidValue'
      /** When `refine` refuses a group there is no `name`, and for an array no `value`. */
      readonly name?: string
      readonly value?: string
      readonly choices?: ReadonlyArray<string>
      readonly origin: Origin
    } & Omit<Refusal, 'at'>)
  | {
      readonly _tag: 'Missing'
      /** Any one of these would do. */
      readonly names: ReadonlyArray<string>
      /** How many times it is needed, when that is more than once. */
      readonly times?: number
      /** The option that `requires` it. */
      readonly requiredBy?: string
      /** That option, or the end of the round that lacks it. */
      readonly origin?: Origin
    }
  | {
      readonly _tag: 'Duplicate'
      readonly name: string
      /** How many times it may be given. */
      readonly max: number
      readonly origin: Origin
    }
  | {
      readonly _tag: 'Conflict'
      readonly name: string
      readonly other: string
      /** In a `sequence`: both may be given, but `name` goes before `other`. */
      readonly goesBefore?: true
      readonly origin: ArgvOrigin
    }
  | {
      readonly _tag: 'Useless'
      readonly name: string
      /** It has no effect with, or without, any of `others`; or `message` says why. */
      readonly relation?: 'with' | 'without'
      readonly others?: ReadonlyArray<string>
      readonly message?: string
      readonly origin: Origin
    }
  | {
      readonly _tag: 'InvalidFile'
      readonly path: string
      readonly line?: number
      readonly message: string
      /** The key at fault, and the nearest real ones, when the file itself could be read. */
      readonly key?: string
      readonly hint?: string
      readonly suggestions?: ReadonlyArray<string>
      readonly origin: Origin
    }
  | { readonly _tag: 'LimitExceeded'; readonly message: string; readonly origin?: Origin }
  | { readonly _tag: 'InvalidGrammar'; readonly message: string; readonly origin?: undefined }

/** Something that is accepted, but probably not meant. `main` prints these. */
export interface Warning extends Worded {
  readonly message: string
  readonly origin: Origin
  /** For a config key, a variable, a profile or a command, the nearest real ones. */
  readonly suggestions?: ReadonlyArray<string>
  /** @internal The line may well be right, so `warnings: 'error'` does not refuse it. */
  readonly isNotice?: true
}

export function warning(message: Wording, origin: Origin): Warning {
  return { ...worded({ message }), origin }
}

export function notice(
  message: Wording,
  origin: Origin,
  suggestions: ReadonlyArray<string> = NONE,
): Warning {
  return { ...warning(message, origin), ...(suggestions.length && { suggestions }), isNotice: true }
}

export type ErrorOf<Tag extends ParseError['_tag']> = ParseError & { readonly _tag: Tag }

export type Errors = ReadonlyArray<ParseError>

export function isMissing(error: { readonly _tag: string }): error is ErrorOf<'Missing'> {
  return error._tag === 'Missing'
}

/** Where an error stands: in the line, then variables and config, then what is missing. */
function positionOf({
  _tag,
  origin,
}: ParseError): readonly [stage: number, word: number, offset: number] {
  if (_tag === 'Missing') return [2, 0, 0]
  return origin?._tag === 'Argv' ? [0, origin.index, origin.offset] : [1, 0, 0]
}

export function inOrder(errors: Errors): Errors {
  // fp-ts's own Ord for numbers would stay in every bundle, used or not.
  const rising = Ord.fromCompare<number>((a, b) => sign(a - b))
  return errors.toSorted(pipe(Ord.tuple(rising, rising, rising), Ord.contramap(positionOf)).compare)
}

/** Whether it says that one of these commands is missing. */
export function lacksCommand(
  error: { readonly _tag: string },
  commands: ReadonlyArray<Leaf>,
): boolean {
  const lacking = new Set(isMissing(error) ? error.leaves : NONE)
  return commands.some((command) => lacking.has(command))
}

/** Whether a tag is for an option's name that the scanner could not place. */
export function isTypo(tag: string | undefined): boolean {
  return tag === 'UnknownOption' || tag === 'AmbiguousOption'
}
