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
  /** One line that says what it is for. */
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

/** The keys that every option has, with or without a value. */
export interface FlagOptions extends Described {
  /**
   * The environment variable to read when the option is not typed. Of several, the first that is set
   * wins. `false` keeps `withSources` from adding one.
   */
  readonly env?: string | ReadonlyArray<string> | false
  /** Splits the variable into several occurrences, or into the values of a list. */
  readonly envSeparator?: string
  /** The dotted config key to read when no variable is set. `false` keeps `withSources` from adding one. */
  readonly config?: string | false
  /** Ends the options: the words after it are read as if they followed `--`. */
  readonly stop?: boolean
  /** What help shows as the default. */
  readonly defaultText?: string
}

/** The keys that every option or argument with a value has. */
export interface ValueOptions extends FlagOptions {
  /** The placeholder for the value in help, such as `FILE`. */
  readonly metavar?: string
  /** Masks the value in errors, help and `explain`. */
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
  /** What the line does. */
  readonly help?: string
}

/** The keys of the options of `command`. */
export interface CommandOptions extends Described {
  /** Other names for the command, such as `['ls']`. */
  readonly aliases?: ReadonlyArray<string>
  /** Acts as if `--` followed its name, so that its `rest` gets every word as it was typed. */
  readonly stop?: boolean
  /** Replaces the generated usage line. It includes the program's name. */
  readonly usage?: string
  /** Command lines for help to show. `check` runs them. */
  readonly examples?: ReadonlyArray<Example>
  /** Text that ends the help. */
  readonly notes?: string
}

/** The keys of the options of `program`. */
export interface ProgramOptions extends Pick<
  CommandOptions,
  'details' | 'usage' | 'examples' | 'notes' | 'meta'
> {
  /** The name in help and errors. Under `main`, the default is the executable's name. */
  readonly name?: string
  /** What `--version` prints. Without it, there is no such option. */
  readonly version?: string
  /** The text that opens the help. */
  readonly description?: string
}

/** What `withSources` derives. */
export interface SourceOptions {
  /** What each variable starts with, such as `'APP_'`. */
  readonly env?: string
  /** Whether each long option gets a config key. */
  readonly config?: boolean
  /** Each long `flag` that has a source also takes `--no-x`, so that the line can turn it off. */
  readonly negatable?: boolean
}

export interface OptionalValue<B> {
  /** Makes the value optional, and is what the option returns without one. */
  readonly bare?: B
  /**
   * With `bare`, a value must be attached (`--color=auto`). With `true` the next word is taken too,
   * unless it is a declared name. With `'ifValid'` it is taken only if the value accepts it.
   */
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
  /** The value when no source gives one. A `path` gets `~` and `cwd` applied. */
  readonly default?: NoInfer<A>
}

/** For a list, or what is repeated. */
export interface Merged {
  /**
   * Keeps the items of every source, and not only those of the strongest. With `'append'` the
   * weakest source's items come first, and with `'prepend'` last.
   */
  readonly merge?: 'append' | 'prepend'
}

/** All that the record of any option or argument may hold. */
export interface ParameterOptions
  extends Loose<ValueOptions>, OptionalValue<unknown>, Defaulted<unknown>, Merged, Bounds {
  readonly negatable?: boolean
}
