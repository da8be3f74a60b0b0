import type { Place } from '../value/index.js'

/** Everything outside argv that a run may depend on. */
export interface Settings extends Place {
  /** The program's name, when `program` gives none. */
  readonly name?: string | undefined
  /** Refuses repeats and useless options, which are otherwise forgiven. */
  readonly strict?: boolean | undefined
  readonly env?: Readonly<Record<string, string | undefined>> | undefined
  /** Read by options with a `config` key. A `configFile` goes before it. */
  readonly config?: object | undefined
  /** Lets a unique prefix stand for a long name. */
  readonly abbreviations?: boolean | undefined
  /** Replaces `@file` with the words in that file. Needs `files`. */
  readonly responseFiles?: boolean | undefined
  /** Acts as if `--` followed any option or operand that it accepts. It never sees a value. */
  readonly stopWhen?: ((word: string) => boolean) | undefined
}
