import type { Messages } from '../../words/messages.js'
import type { Place } from '../../grammar/value/files.js'
import type { Errors } from './errors.js'

/** A variable that is set, or that may not be read. */
export interface Variable {
  readonly text: string
  /** The `.env` file, and the line in it, that set it. */
  readonly file?: string
  readonly line?: number
  /** Why it could not be looked up, when access is denied. */
  readonly denied?: string
}

/** Everything outside argv that a run may depend on. */
export interface Settings extends Place {
  /** The program's name, when `program` gives none. */
  readonly name?: string | undefined
  /** Refuses repeats and useless options, which are otherwise forgiven. */
  readonly strict?: boolean | undefined
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** Read by options with a `config` key. A `configFile` goes before it. */
  readonly config?: object | undefined
  /** Lets a unique prefix stand for a long name, and with `'all'` for a command too. */
  readonly abbreviations?: boolean | 'all' | undefined
  /** With `false`, `-ab` is one name, and a value is attached only by `=`: as in Go, find and java. */
  readonly clusters?: boolean | undefined
  /** Names and commands match in any case. An exact match goes first. */
  readonly ignoreCase?: boolean | undefined
  /**
   * Replaces `@file` with the words in that file: quoted as in a POSIX shell, or as on `'windows'`,
   * or one on each of its `'lines'`. Needs `files`.
   */
  readonly responseFiles?: boolean | 'windows' | 'lines' | undefined
  /** Acts as if `--` followed any option or operand that it accepts. It never sees a value. */
  readonly stopWhen?: ((word: string) => boolean) | undefined
  /** @internal How `main` looks a variable up, in place of `env`. */
  readonly variable?: (name: string) => Variable | undefined
  /** @internal The `.env` files that could not be read. */
  readonly envErrors?: Errors
  /** @internal What `main` was given, for the texts that `completion` and `man` write themselves. */
  readonly messages?: Partial<Messages> | undefined
}
