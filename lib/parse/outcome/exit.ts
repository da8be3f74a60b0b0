import type { Wording } from '../../words/phrase.js'
import type { Candidate, Example } from '../../grammar/parser/options.js'
import type { ParseError } from './errors.js'

/** One line of help: an option, argument, command or variable. */
export interface Item {
  readonly kind: 'Option' | 'Argument' | 'Command' | 'Variable' | 'Setting'
  /** The names that reach it, and the `--no-` forms of them that do. */
  readonly names: ReadonlyArray<string>
  readonly negations: ReadonlyArray<string>
  /** What follows the names, as in ` FILE` or `[=WHEN]`. */
  readonly suffix: ReadonlyArray<Wording>
  readonly help: Wording
  readonly details: string | undefined
  readonly group: string | undefined
  readonly required: boolean
  readonly repeatable: boolean
  /** Declared by a parent command. */
  readonly inherited: boolean
  readonly choices: ReadonlyArray<Candidate>
  /** The default, as it would be typed or as the program words it. */
  readonly fallback: string | undefined
  /** Its own variables and keys, and those that `withSources` derives. */
  readonly variables: ReadonlyArray<string>
  readonly keys: ReadonlyArray<string>
  /** Those of both that are only derived, which `-h` leaves out. */
  readonly derived: ReadonlyArray<string>
  /** Its relations, and whatever else a user could not guess. */
  readonly caveats: ReadonlyArray<Wording>
  /** What to use instead, which may be empty. */
  readonly deprecated: string | undefined
}

/** A command, described in plain data for `render`. */
export interface Outline {
  /** The program's name, then each command entered. */
  readonly path: ReadonlyArray<string>
  /** @internal Pieces to join. A line may break at a space, but not at a no-break space. */
  readonly usage: ReadonlyArray<Wording>
  /** @internal */
  readonly description: Wording | undefined
  /** @internal */
  readonly details: string | undefined
  /** @internal */
  readonly deprecated: string | undefined
  /** @internal */
  readonly examples: ReadonlyArray<Example>
  /** @internal */
  readonly notes: string | undefined
  /** @internal */
  readonly items: ReadonlyArray<Item>
  /** @internal The option that shows help, if there is one. */
  readonly helpName: string | undefined
  /** @internal When the global options are too many to list, the commands whose help does. */
  readonly globalsAt: ReadonlyArray<string>
  /** @internal Set on an error when a command is needed and no word was given. */
  readonly wantsHelp?: boolean
  /** @internal On an error, those of `items` that the errors are about. */
  readonly subjects?: ReadonlyArray<Item>
}

/** Why a run gave no value. It is plain data, and `render` turns it into text. */
export type Exit =
  | {
      readonly _tag: 'Errors'
      /** At least one, in the order typed, with what is missing last. */
      readonly errors: ReadonlyArray<ParseError>
      /** The line that origins point into: response files expanded, secrets masked. */
      readonly words: ReadonlyArray<string>
      readonly outline: Outline
    }
  | {
      readonly _tag: 'Help'
      readonly outline: Outline
      /** A finished page, such as a man page, to show in place of the outline. */
      readonly text?: string
      /** @internal Asked for by `-h`, which leaves the details out. */
      readonly isBrief?: boolean
    }
  | { readonly _tag: 'Version'; readonly text: string }
  | { readonly _tag: 'Completion'; readonly text: string }

export type Failure = Exit & { readonly _tag: 'Errors' }
