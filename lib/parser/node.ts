/** The grammar: a small immutable tree, which the rest of the library folds over. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Place } from '../value/files.js'
import type { Refusal, Value } from '../value/value.js'

/** A description of a command line that gives an `A`. It is plain immutable data. */
export interface Parser<A> {
  readonly _URI: 'argweave/Parser'
  /** Only for the type checker. Use `Infer` to name it. */
  readonly _A: A
}

/** The type of value that a parser gives. */
export type Infer<P extends Parser<unknown>> = P['_A']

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

/** @internal Anything that is found by name. `rest` goes by `--`, and `unknownOptions` by `-`. */
export interface OptionNode {
  readonly _tag: 'Option'
  readonly kind:
    | 'flag'
    | 'count'
    | 'constant'
    | 'single'
    | 'list'
    | 'tuple'
    | 'rest'
    | 'unknown'
    | 'variable'
    | 'help'
    | 'version'
  readonly names: ReadonlyArray<string>
  /** Which words after the name can be values: none, any, all but declared names, or operands. */
  readonly takes: 'attached' | 'any' | 'greedy' | 'operands'
  readonly min: number
  readonly max: number
  /** For an option that takes no value, the type of its variable or config key. */
  readonly values: ReadonlyArray<Value<unknown>>
  /** What it gives without a value: the `flagAs` or `bare` value, or the version's text. */
  readonly constant: unknown
  readonly info: ValueOptions & { readonly negatable?: boolean }
}

/** @internal */
export interface ArgumentNode {
  readonly _tag: 'Argument'
  readonly names: readonly [metavar: string]
  readonly values: readonly [Value<unknown>]
  readonly info: ValueOptions
}

/** @internal */
export interface CommandNode {
  readonly _tag: 'Command'
  readonly names: ReadonlyArray<string>
  readonly body: Node | (() => Node)
  /** A `leading` command comes before even the required arguments. */
  readonly info: CommandOptions & ValueOptions & { readonly leading?: boolean }
}

/** @internal */
export type Leaf = OptionNode | ArgumentNode | CommandNode

/** @internal A struct, or without `keys` a tuple. `base` holds earlier fields, so `apS` is O(1). */
export interface AllNode {
  readonly _tag: 'All'
  readonly parts: ReadonlyArray<Node>
  readonly keys?: ReadonlyArray<string>
  readonly base?: AllNode
}

/** @internal `oneOf`, or `lastOf`. */
export interface ChoiceNode {
  readonly _tag: 'Choice'
  readonly parts: ReadonlyArray<Node>
  readonly last: boolean
}

/** @internal `overriddenBy`. */
export interface OverrideNode {
  readonly _tag: 'Override'
  readonly parts: readonly [other: Node, main: Node]
}

/** @internal */
export interface RepeatNode {
  readonly _tag: 'Repeat'
  readonly inner: Node
  readonly min: number
  readonly max: number
}

/** @internal `map` and `imap`, or a `check`: `refine`, or `uselessWhen`, which only strict runs. */
export interface MapNode {
  readonly _tag: 'Map'
  readonly inner: Node
  readonly apply: (a: unknown, place: Place) => Either<string | Refusal, unknown>
  readonly inverse?: (b: unknown) => unknown
  readonly check?: 'always' | 'strict'
}

/** @internal */
export interface RelationNode {
  readonly _tag: 'Relation'
  readonly inner: Node
  readonly kind: 'requires' | 'with' | 'without'
  readonly others: ReadonlyArray<Node>
}

/** @internal Says something about `inner` and reads as `inner` does. */
export interface LabelNode {
  readonly _tag: 'Label'
  readonly inner: Node
  readonly title?: string
  readonly program?: ProgramOptions
  /** A step that a later layer adds to the run. See `Hook` in `run/input.ts`. */
  readonly hook?: unknown
}

/** @internal */
export type Node =
  | Leaf
  | AllNode
  | ChoiceNode
  | OverrideNode
  | RepeatNode
  | MapNode
  | RelationNode
  | LabelNode
  | { readonly _tag: 'Pure'; readonly value: unknown }
  | { readonly _tag: 'Default'; readonly inner: Node; readonly fallback: unknown }
  | { readonly _tag: 'Origin'; readonly inner: Node }

// TypeScript has no existential types, so the tree is untyped and `Parser<A>` is a typed view of
// it. The constructors' signatures keep the view honest, and these are the casts between the two.

/** @internal */
export const nodeOf = (parser: Parser<unknown>): Node => parser as unknown as Node

/** @internal */
export const parserOf = <A>(node: Node): Parser<A> => node as unknown as Parser<A>

/** @internal */
export const bodyFrom = (parser: Parser<unknown> | (() => Parser<unknown>)): CommandNode['body'] =>
  parser as unknown as CommandNode['body']

/** @internal */
export const untyped = <B>(f: (a: never) => B): ((a: unknown) => B) => f as (a: unknown) => B
