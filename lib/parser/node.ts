/** The grammar: a small immutable tree, which the rest of the library folds over. */
import type { Either } from 'fp-ts/lib/Either.js'
import type { Place, Refusal, Value } from '../value/index.js'
import type { CommandOptions, ProgramOptions, ValueOptions } from './options.js'

/** A description of a command line that gives an `A`. It is plain immutable data. */
export interface Parser<A> {
  readonly _URI: 'argweave/Parser'
  /** Only for the type checker. Use `Infer` to name it. */
  readonly _A: A
}

/** The type of value that a parser gives. */
export type Infer<P extends Parser<unknown>> = P['_A']

/** Anything that is found by name, and the three that have none: `rest`, `unknownOptions` and `variable`. */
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

export interface ArgumentNode {
  readonly _tag: 'Argument'
  readonly names: readonly [metavar: string]
  readonly values: readonly [Value<unknown>]
  readonly info: ValueOptions
}

export interface CommandNode {
  readonly _tag: 'Command'
  readonly names: ReadonlyArray<string>
  readonly body: Node | (() => Node)
  /** A `leading` command comes before even the required arguments. */
  readonly info: CommandOptions & ValueOptions & { readonly leading?: boolean }
}

export type Leaf = OptionNode | ArgumentNode | CommandNode

/** A struct, or without `keys` a tuple. `base` holds earlier fields, so `apS` is O(1). */
export interface AllNode {
  readonly _tag: 'All'
  readonly parts: ReadonlyArray<Node>
  readonly keys?: ReadonlyArray<string>
  readonly base?: AllNode
}

/** `oneOf`, or `lastOf`. */
export interface ChoiceNode {
  readonly _tag: 'Choice'
  readonly parts: ReadonlyArray<Node>
  readonly last: boolean
}

/** `overriddenBy`. */
export interface OverrideNode {
  readonly _tag: 'Override'
  readonly parts: readonly [other: Node, main: Node]
}

export interface RepeatNode {
  readonly _tag: 'Repeat'
  readonly inner: Node
  readonly min: number
  readonly max: number
}

/** `map` and `imap`, or a `check`: `refine`, or `uselessWhen`, which only strict runs. */
export interface MapNode {
  readonly _tag: 'Map'
  readonly inner: Node
  readonly apply: (a: unknown, place: Place) => Either<string | Refusal, unknown>
  readonly inverse?: (b: unknown) => unknown
  readonly check?: 'always' | 'strict'
}

export interface DefaultNode {
  readonly _tag: 'Default'
  readonly inner: Node
  readonly fallback: unknown
}

export interface RelationNode {
  readonly _tag: 'Relation'
  readonly inner: Node
  readonly kind: 'requires' | 'with' | 'without'
  readonly others: ReadonlyArray<Node>
}

/** Says something about `inner` and reads as `inner` does. */
export interface LabelNode {
  readonly _tag: 'Label'
  readonly inner: Node
  readonly title?: string
  readonly program?: ProgramOptions
  /** Marks an `EndingNode` or a `ConfigNode`, which add a step to the run. See `run/hooks.ts`. */
  readonly hook?: 'ending' | 'config'
}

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
  | DefaultNode
  | { readonly _tag: 'Origin'; readonly inner: Node }

// TypeScript has no existential types, so the tree is untyped and `Parser<A>` is a typed view of
// it. The constructors' signatures keep the view honest, and these are the casts between the two.

export function nodeOf(parser: Parser<unknown>): Node {
  return parser as unknown as Node
}

export function parserOf<A>(node: Node): Parser<A> {
  return node as unknown as Parser<A>
}

export function bodyFrom(parser: Parser<unknown> | (() => Parser<unknown>)): CommandNode['body'] {
  return parser as unknown as CommandNode['body']
}

export function untyped<B>(f: (a: never) => B): (a: unknown) => B {
  return f as (a: unknown) => B
}
