/** The grammar: a small immutable tree, which the rest of the library folds over. */
import { demand, type Either, isObject, type Loose, type NonEmpty } from '../../prelude/index.js'
import type { Place } from '../value/files.js'
import type { Refusal, Value } from '../value/value.js'
import type { Arity, Constants, Kind, Meaning } from './kinds.js'
import type { CommandOptions, ParameterOptions, ProgramOptions, SourceOptions } from './options.js'
import type { Parser } from './parser.js'

/** What options and arguments have in common. */
interface ParameterFields extends Arity, Constants {
  readonly kind: Kind
  readonly meaning: Meaning
  /** For one that has no name, what stands for it in help. */
  readonly names: NonEmpty<string>
  /** For an option that takes no value, the type of its variable or config key. */
  readonly values: ReadonlyArray<Value<unknown>>
  readonly info: ParameterOptions
  /** What `namespace` has put before its names. */
  readonly prefix?: string
}

/** Anything that takes no operand: what is found by name, and `rest`, `unknownOptions` and `variable`. */
export type OptionNode = ParameterFields & { readonly _tag: 'Option' }

export type ArgumentNode = ParameterFields & { readonly _tag: 'Argument' }

export type Parameter = OptionNode | ArgumentNode

export interface CommandNode {
  readonly _tag: 'Command'
  readonly names: NonEmpty<string>
  readonly body: Node | (() => Parser<unknown>)
  /** A `leading` command comes before even the required arguments. */
  readonly info: Loose<CommandOptions> & ParameterOptions & { readonly leading?: boolean }
}

export type Leaf = Parameter | CommandNode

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
  /** A method, so that the library's own functions can take `input` as the whole `Input` of the reading. */
  apply(a: unknown, input: { readonly settings: Place }): Either<string | Refusal, unknown>
  readonly inverse?: (b: unknown) => unknown
  readonly check?: 'always' | 'strict'
  /** For a branch of a `variant`: the `_tag` that it gives. */
  readonly tag?: string
  /** For `merge`: it gives all the keys of the parts of `inner`. */
  readonly merges?: true
  /** For `entered`: its value follows from the rest of the line, so no word is written for it. */
  readonly describesLine?: true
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
  readonly kind: 'requires' | 'conflicts' | 'uselessWith' | 'uselessWithout'
  readonly others: ReadonlyArray<Node>
}

/** Stands around what `namespace` has copied. */
export interface Namespace {
  readonly _tag: 'Namespace'
  /** What stands in `inner` for a part of the original. */
  readonly copyOf: (node: Node) => Node
  /** The bodies of its commands, in which a relation means the copy of an option that is in `inner` too. */
  readonly bodies: ReadonlyMap<Leaf, () => Node>
}

export type Annotation =
  | Namespace
  | { readonly _tag: 'Group'; readonly title: string }
  | { readonly _tag: 'Program'; readonly options: Loose<ProgramOptions> }
  | { readonly _tag: 'Sources'; readonly options: SourceOptions }
  /** Stands where plain JavaScript gave something that is no parser, and says what to write. */
  | { readonly _tag: 'Problem'; readonly message: string }
  /** These add a step to the run. `parse/run/hooks.ts` has the rest of their fields. */
  | ({ readonly _tag: 'Ending' | 'Config' } & Loose<
      Record<'named' | 'negation' | 'chosenBy', Node>
    >)

/** Says something about `inner` and reads as `inner` does. */
export interface LabelNode<A extends Annotation = Annotation> {
  readonly _tag: 'Label'
  readonly inner: Node
  readonly annotation: A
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
export function malformed(message: string): LabelNode {
  return {
    _tag: 'Label',
    inner: { _tag: 'Pure', value: undefined },
    annotation: { _tag: 'Problem', message },
  }
}

export function annotated<A>(parser: Parser<A>, annotation: Annotation): Parser<A> {
  return parserOf({ _tag: 'Label', inner: nodeOf(parser), annotation })
}

/** The annotation of a label, if it has that tag. */
export function annotationOf<Tag extends Annotation['_tag']>(
  node: Node,
  tag: Tag,
): (Annotation & { readonly _tag: Tag }) | undefined {
  return node._tag === 'Label' && node.annotation._tag === tag
    ? (node.annotation as never)
    : undefined
}

function notParser(thing: unknown): string {
  if (typeof thing === 'function')
    return "a function stands where a parser should: call it, as in flag('-v') or withDefault(1)(parser)"
  if (Array.isArray(thing))
    return 'an array stands where a parser should: pass each on its own, as in oneOf(a, b)'
  return isObject(thing) && 'decode' in thing
    ? "a value stands where a parser should: write option('-n', integer()) or argument('N', integer()), and to change a value use argweave/value"
    : `${isObject(thing) ? 'an object' : String(thing)} stands where a parser should: write one such as struct({ … }), or of(value)`
}

const TAGS: ReadonlyArray<Node['_tag']> = [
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
  return node && TAGS.includes(node._tag) ? node : malformed(notParser(parser))
}

export function parserOf<A>(node: Node): Parser<A> {
  return node as unknown as Parser<A>
}

export function untyped<B>(f: (a: never) => B): (a: unknown) => B {
  return f as (a: unknown) => B
}

/** Stops a call of a tool that was given no parser, and would have nothing to say. */
export function demandParser(parser: unknown, caller: string): void {
  demand(nodeOf(parser as Parser<unknown>) === parser, caller, `a parser, but ${notParser(parser)}`)
}
