/** The records that the primitives take. */
import type { Loose } from '../../prelude/index.js'
import type { Bounds } from '../../words/messages.js'
import type { Phrase } from '../../words/phrase.js'
import type { Parser } from './parser.js'

/** One name, such as `'-v'`, or several for the same option. Each starts with `-`, `+` or `/`. */
export type Names = string | ReadonlyArray<string>

/** A word that completion offers. */
export interface Candidate {
  readonly word: string
  readonly description?: string
}

export type Offers = ReadonlyArray<string | Candidate>

/** What a completer can see of the rest of the line. */
export interface CompletionContext {
  /** That parser's value on the line so far, or `undefined` if it has none yet. */
  readonly get: <A>(parser: Parser<A>) => A | undefined
}

export type Json =
  null | boolean | number | string | ReadonlyArray<Json> | { readonly [key: string]: Json }

/** JSON of your own. argweave carries it, and never acts on it. */
export type Meta = { readonly [key: string]: Json }

/** What help says about an option, argument or command. */
export interface Described {
  readonly help?: string
  /** Longer text, which `--help` and the manual show, but not `-h` or a list of commands. */
  readonly details?: string
  /** Still accepted, but left out of help, completion and suggestions. */
  readonly hidden?: boolean
  /** Marked in help, and `main` warns when it is used. A string says what to use instead. */
  readonly deprecated?: boolean | string
  /** JSON of your own, such as `{ destructive: true }`. `entered`, `describe` and `tools` hand it on. */
  readonly meta?: Meta
  /** @internal Stands in for `help`, on what the library itself declares. */
  readonly builtInHelp?: Phrase
}

export interface FlagOptions extends Described {
  /**
   * The variable to read when the command line gives nothing, or several, of which the first that is
   * set counts. `false` keeps `withSources` from adding one.
   */
  readonly env?: string | ReadonlyArray<string> | false
  /** Cuts the variable into the rounds of a repeat, or the values of a list. */
  readonly envSeparator?: string
  /** The dotted config key to read when no variable is set. `false` keeps `withSources` from adding one. */
  readonly config?: string | false
  /** Acts as if `--` followed it. */
  readonly stop?: boolean
  /** How help words the default. */
  readonly defaultText?: string
}

export interface ValueOptions extends FlagOptions {
  /** Stands for the value in help. */
  readonly metavar?: string
  /** Keeps the value out of errors, help and `explain`. */
  readonly secret?: boolean
  /**
   * Candidates for a half-typed value. Those that do not start with `prefix` are dropped. `main`
   * waits up to two seconds for a promise.
   */
  readonly complete?: (prefix: string, context: CompletionContext) => Offers | Promise<Offers>
}

export interface Example {
  /** A whole command line, from the program's name on. `check` runs it. */
  readonly line: string
  readonly help?: string
}

export interface CommandOptions extends Described {
  readonly aliases?: ReadonlyArray<string>
  /** Acts as if `--` followed its name, so that its `rest` gets every word as it was typed. */
  readonly stop?: boolean
  /** Replaces the generated usage line. It includes the program's name. */
  readonly usage?: string
  readonly examples?: ReadonlyArray<Example>
  /** Ends the help. */
  readonly notes?: string
}

export interface ProgramOptions extends Pick<
  CommandOptions,
  'details' | 'usage' | 'examples' | 'notes' | 'meta'
> {
  /** Under `main`, the executable's name by default. */
  readonly name?: string
  readonly version?: string
  readonly description?: string
}

/** What `withSources` derives. */
export interface SourceOptions {
  /** What each variable starts with, such as `'APP_'`. */
  readonly env?: string
  readonly config?: boolean
  /** Each long `flag` that has a source also takes `--no-x`, so that the line can turn it off. */
  readonly negatable?: boolean
}

export interface OptionalValue<B> {
  /** Lets the value be left out, and is what the option then gives. */
  readonly bare?: B
  /** With `bare`: takes the next word too, unless it is a declared name; or only if it is a valid operand. */
  readonly greedy?: boolean | 'ifValid'
  /** `-d=` gives `=`, as in GNU `cut`. */
  readonly keepEquals?: boolean
}

export interface Negatable {
  /** It also takes `--no-x`, and `--x=yes` or `--x=no`. */
  readonly negatable?: boolean
  /** With `negatable`: it takes the next word too, if that is a yes or a no. */
  readonly greedy?: 'ifValid'
}

export interface Defaulted<A> {
  /** As `withDefault`, but of the value's own type. A `path` gets `~` and `cwd` applied. */
  readonly default?: NoInfer<A>
}

/** For a list, or what is repeated. */
export interface Merged {
  /** Takes the items of every source, not of the strongest alone: with `'append'` the weakest source's come first. */
  readonly merge?: 'append' | 'prepend'
}

/** All that the record of any option or argument may hold. */
export interface ParameterOptions
  extends Loose<ValueOptions>, OptionalValue<unknown>, Defaulted<unknown>, Merged, Bounds {
  readonly negatable?: boolean
}
