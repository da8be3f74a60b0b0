/** The grammar: a small immutable tree, which the rest of the library folds over. */
import type { Either } from 'fp-ts/lib/Either.js'
import { isObject, type Place, type Refusal, type Value } from '../value/index.js'
import type { CommandOptions, ProgramOptions, SourceOptions, ValueOptions } from './options.js'
import type { Parser } from './parser.js'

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
    | 'until'
    | 'rest'
    | 'unknown'
    | 'variable'
    | 'help'
    | 'version'
  readonly names: ReadonlyArray<string>
  /** Whether its names are ordinary ones, what a word starts with, or all that a word may be. */
  readonly spelling: 'name' | 'prefix' | 'literal'
  /**
   * Which words after the name can be values: none, any, all but declared names, operands, an operand
   * that is valid, or all up to one of `ends`.
   */
  readonly takes: 'attached' | 'always' | 'greedy' | 'operands' | 'ifValid' | 'until'
  readonly ends: ReadonlyArray<string>
  readonly min: number
  readonly max: number
  /** For an option that takes no value, the type of its variable or config key. */
  readonly values: ReadonlyArray<Value<unknown>>
  /** What it gives without a value: the `flagAs` or `bare` value, or the version's text. */
  readonly constant: unknown
  readonly info: ValueOptions & { readonly negatable?: boolean; readonly keepEquals?: boolean }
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
  readonly body: Node | (() => Parser<unknown>)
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
  /** For `sequence`: the parts are typed in this order. */
  readonly ordered?: boolean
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
  /** For a branch of a `variant`: the `_tag` that it gives. */
  readonly tag?: string
}

export interface DefaultNode {
  readonly _tag: 'Default'
  readonly inner: Node
  readonly fallback: unknown
  /** For a default that holds paths: the same, with `~` and `cwd` applied. */
  readonly resolve?: (place: Place) => Either<string | Refusal, unknown>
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
  readonly sources?: SourceOptions
  /** Stands where plain JavaScript gave something that is no parser, and says what to write. */
  readonly flaw?: string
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

/** Stands for a parser that could not be built. `run` and `check` report it. */
export function flawed(flaw: string): LabelNode {
  return { _tag: 'Label', inner: { _tag: 'Pure', value: undefined }, flaw }
}

function notParser(thing: unknown): string {
  if (typeof thing === 'function')
    return "a function stands where a parser should: call it, as in flag('-v') or withDefault(1)(parser)"
  if (Array.isArray(thing))
    return 'an array stands where a parser should: pass each on its own, as in oneOf(a, b)'
  return isObject(thing) && 'decode' in thing
    ? "a value stands where a parser should: write option('-n', integer()) or argument('N', integer())"
    : `${isObject(thing) ? 'an object' : String(thing)} stands where a parser should: write one such as struct({ … }), or of(value)`
}

const NODE_TAGS: ReadonlyArray<Node['_tag']> = [
  'Option',
  'Default',
  'Argument',
  'Command',
  'All',
  'Map',
  'Choice',
  'Repeat',
  'Label',
  'Pure',
  'Origin',
  'Relation',
  'Override',
]

export function nodeOf(parser: Parser<unknown>): Node {
  const node = parser as unknown as Node | undefined
  return node && NODE_TAGS.includes(node._tag) ? node : flawed(notParser(parser))
}

export function parserOf<A>(node: Node): Parser<A> {
  return node as unknown as Parser<A>
}

export function bodyFrom(parser: Parser<unknown> | (() => Parser<unknown>)): CommandNode['body'] {
  return typeof parser === 'function' ? parser : nodeOf(parser)
}

export function untyped<B>(f: (a: never) => B): (a: unknown) => B {
  return f as (a: unknown) => B
}
