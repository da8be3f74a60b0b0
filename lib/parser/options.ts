/** The records that the primitives take. */

/** One name, such as `'-v'`, or several for the same option. */
export type Names = string | ReadonlyArray<string>

/** A word that completion offers. */
export interface Candidate {
  readonly word: string
  readonly description?: string
}

/** What help says about an option, argument or command. */
export interface Described {
  readonly help?: string
  /** Still accepted, but left out of help, completion and suggestions. */
  readonly hidden?: boolean
  /** Marked in help, and `main` warns when it is used. A string says what to use instead. */
  readonly deprecated?: boolean | string
}

export interface FlagOptions extends Described {
  /** The environment variable to read when the command line gives nothing. */
  readonly env?: string
  /** The dotted config key to read when the environment gives nothing either. */
  readonly config?: string
  /** Acts as if `--` followed it. */
  readonly stop?: boolean
}

export interface ValueOptions extends FlagOptions {
  /** Stands for the value in help. */
  readonly metavar?: string
  /** Keeps the value out of errors, help and `explain`. */
  readonly secret?: boolean
  /** Candidates for a half-typed value. Those that do not start with `prefix` are dropped. */
  readonly complete?: (prefix: string) => ReadonlyArray<string | Candidate>
}

export interface CommandOptions extends Described {
  readonly aliases?: ReadonlyArray<string>
  /** Replaces the generated usage line. It includes the program's name. */
  readonly usage?: string
  /** Ends the help. */
  readonly notes?: string
}

export interface ProgramOptions {
  /** Under `main`, the executable's name by default. */
  readonly name?: string
  readonly version?: string
  readonly description?: string
  /** Replaces the generated usage line. It includes the program's name. */
  readonly usage?: string
  /** Ends the help. */
  readonly notes?: string
}
