import type { ParseError } from './errors.js'

/** One line of help: an option, argument, command or variable. */
export interface Item {
  readonly kind: 'Option' | 'Argument' | 'Command' | 'Variable'
  /** The names that reach it. */
  readonly names: ReadonlyArray<string>
  /** What follows the names, as in ` FILE` or `[=WHEN]`. */
  readonly suffix: string
  readonly help: string
  readonly group: string | undefined
  readonly required: boolean
  /** Declared by a parent command. */
  readonly inherited: boolean
  readonly details: ReadonlyArray<readonly [label: string, text: string]>
}

/** A command, described in plain data for `render`. */
export interface Outline {
  /** The program's name, then each command entered. */
  readonly path: ReadonlyArray<string>
  /** @internal */
  readonly usage: string
  /** @internal */
  readonly description: string | undefined
  /** @internal */
  readonly notes: string | undefined
  /** @internal */
  readonly items: ReadonlyArray<Item>
  /** @internal The option that shows help, if there is one. */
  readonly helpName: string | undefined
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
    }
  | { readonly _tag: 'Version'; readonly text: string }
  | { readonly _tag: 'Completion'; readonly text: string }
