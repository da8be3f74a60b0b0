import {
  demand,
  demandEither,
  demandFunction,
  demandRecord,
  demandVerdict,
  E,
  type Either,
  isObject,
  O,
  type Option,
} from '../../prelude/index.js'
import type { Bounds } from '../../words/messages.js'
import type { Refusal, Settled } from '../value/value.js'
import type { AnyParser, OrAdvice } from './hints.js'
import {
  annotated,
  malformed,
  type MapNode,
  nodeOf,
  parserOf,
  type RelationNode,
  untyped,
} from './node.js'
import type { SourceOptions } from './options.js'
import type { Origin } from './origin.js'
import type { Infer, Parser } from './parser.js'

type Parsers = ReadonlyArray<AnyParser>

/** Takes nothing and gives `value`. */
export function of<const A>(value: A): Parser<A> {
  return parserOf({ _tag: 'Pure', value })
}

/** All of the fields. Their order matters for arguments, never for options. */
export function struct<R extends Readonly<Record<string, AnyParser>>>(
  fields: R,
): Parser<{ readonly [K in keyof R]: Infer<R[K]> }> {
  if (!isObject(fields) || typeof fields._tag === 'string')
    return parserOf(malformed("struct takes a record, as in struct({ verbose: flag('-v') })"))
  return parserOf({
    _tag: 'All',
    keys: Object.keys(fields),
    parts: Object.values(fields).map(nodeOf),
  })
}

/** All of the parsers, as an array. */
export function tuple<T extends Parsers>(
  ...parsers: T
): Parser<{ readonly [K in keyof T]: Infer<T[K]> }> {
  return parserOf({ _tag: 'All', parts: parsers.map(nodeOf) })
}

/** A `tuple` whose parts are typed in that order. In a repeat, a word for an earlier part starts the next round. */
export function sequence<T extends Parsers>(
  ...parsers: T
): Parser<{ readonly [K in keyof T]: Infer<T[K]> }> {
  return parserOf({ _tag: 'All', parts: parsers.map(nodeOf), ordered: true })
}

/** The branch that fits what was given. Options from different branches are a `Conflict`. */
export function oneOf<T extends Parsers>(...branches: T): Parser<Infer<T[number]>> {
  return parserOf({ _tag: 'Choice', parts: branches.map(nodeOf), last: false })
}

/** The branch whose option came last. Only strict mode calls a mix of them a `Conflict`. */
export function lastOf<T extends Parsers>(...branches: T): Parser<Infer<T[number]>> {
  return parserOf({ _tag: 'Choice', parts: branches.map(nodeOf), last: true })
}

function mapping<A, B>(
  apply: (a: A) => Either<string | Refusal, unknown>,
  more?: Pick<MapNode, 'inverse' | 'check'>,
): (parser: Parser<A>) => Parser<B> {
  return (parser) =>
    parserOf({ _tag: 'Map', inner: nodeOf(parser), apply: untyped(apply), ...more })
}

/** Transforms the value. `unparse` cannot go back through it; `imap` can. */
export function map<A, B>(f: (a: A) => B): (parser: Parser<A>) => Parser<B> {
  demandFunction(f, 'map')
  return mapping((a) => E.right(f(a)))
}

/** `map` with a way back, for `unparse`. */
export function imap<A, B>(f: (a: A) => B, inverse: (b: B) => A): (parser: Parser<A>) => Parser<B> {
  demand(typeof f === 'function' && typeof inverse === 'function', 'imap', 'two functions')
  return mapping((a) => E.right(f(a)), { inverse: untyped(inverse) })
}

/**
 * Keeps a handler beside its parser: the value is `(context) => handler(value, context)`, an fp-ts
 * `Reader`. Nothing runs until the program calls that.
 */
export function action<A, R, Context = unknown>(
  handler: (value: A, context: Context) => R,
): (
  parser: Parser<A>,
) => Parser<unknown extends Context ? (context?: unknown) => R : (context: Context) => R> {
  demandFunction(handler, 'action')
  return mapping((value) => E.right((context: Context) => handler(value, context)))
}

/** Checks or converts the value. A Left becomes an `InvalidValue` at the last word involved. */
export function refine<A, B>(
  f: (a: A) => Either<string | Refusal, B>,
): (parser: Parser<A>) => Parser<Settled<B>> {
  demandFunction(f, 'refine')
  return mapping((a) => demandEither(f(a), 'the function of refine'), { check: 'always' })
}

/** Beside an array of items, the empty array has their methods, such as `includes`. */
type Empty<A> = readonly [] & (A extends ReadonlyArray<infer Item> ? ReadonlyArray<Item> : unknown)

/** The empty array when the user gave `parser` nothing. A bad value is still an error. */
export function withDefault(fallback: readonly []): <A>(parser: Parser<A>) => Parser<A | Empty<A>>
/** Uses `fallback` when the user gave `parser` nothing. A bad value is still an error. */
export function withDefault<const B>(fallback: B): <A>(parser: Parser<A>) => Parser<A | B>
export function withDefault(fallback: unknown): (parser: Parser<unknown>) => Parser<unknown> {
  return (parser) => parserOf({ _tag: 'Default', inner: nodeOf(parser), fallback })
}

/** `none` when the user gave `parser` nothing. A bad value or half a group is still an error. */
export function optional<A>(parser: Parser<A> | OrAdvice<A>): Parser<Option<A>> {
  return withDefault(O.none)(
    imap(O.some<A>, (b) => (b as { readonly value: A }).value)(parser as Parser<A>),
  )
}

/** `undefined` when the user gave `parser` nothing. A bad value or half a group is still an error. */
export function orUndefined<A>(parser: Parser<A> | OrAdvice<A>): Parser<A | undefined> {
  return withDefault(undefined)(parser as Parser<A>)
}

/** From `min` to `max` occurrences, in the order typed. A group repeats as a whole. */
export function repeat(bounds: Bounds): <A>(parser: Parser<A>) => Parser<ReadonlyArray<A>> {
  demandRecord(bounds, 'repeat', 'min: 1')
  const { min = 0, max = Infinity } = bounds
  return (parser) => parserOf({ _tag: 'Repeat', inner: nodeOf(parser), min, max })
}

/** Every occurrence, in the order typed. */
export function many<A>(parser: Parser<A> | OrAdvice<A>): Parser<ReadonlyArray<A>> {
  return repeat({})(parser as Parser<A>)
}

/** Every occurrence, and at least one. The result is an fp-ts `ReadonlyNonEmptyArray`. */
export function some<A>(
  parser: Parser<A> | OrAdvice<A>,
): Parser<ReadonlyArray<A> & { readonly 0: A }> {
  return parserOf(nodeOf(repeat({ min: 1 })(parser)))
}

/** The value and where it came from. For a group, that is its last word. */
export function withOrigin<A>(
  parser: Parser<A> | OrAdvice<A>,
): Parser<{ readonly value: A; readonly origin: Origin }> {
  return parserOf({ _tag: 'Origin', inner: nodeOf(parser) })
}

/** Lists the parser's options under `title` in help. */
export function group(title: string): <A>(parser: Parser<A>) => Parser<A> {
  demand(typeof title === 'string', 'group', "a title, as in group('Network')(parser)")
  return (parser) => annotated(parser, { _tag: 'Group', title })
}

/**
 * Gives each long option a variable and a config key, from the commands below this point and its
 * name: `serve --dry-run` reads `APP_SERVE_DRY_RUN` and `serve.dry-run`.
 */
export function withSources(sources: SourceOptions): <A>(parser: Parser<A>) => Parser<A> {
  demandRecord(sources, 'withSources', "env: 'APP_'")
  return (parser) => annotated(parser, { _tag: 'Sources', options: sources })
}

/** Gives `other`'s value when `other` is on the command line. Nothing is then missing. */
export function overriddenBy<B>(other: Parser<B>): <A>(parser: Parser<A>) => Parser<A | B> {
  return (parser) => parserOf({ _tag: 'Override', parts: [nodeOf(other), nodeOf(parser)] })
}

function relate(kind: RelationNode['kind'], others: Parsers): <A>(parser: Parser<A>) => Parser<A> {
  return (parser) =>
    parserOf({ _tag: 'Relation', inner: nodeOf(parser), kind, others: others.map(nodeOf) })
}

/** Giving this without `other` is `Missing`, in both modes. A flag turned off is not given. */
export function requires(other: Parser<unknown>): <A>(parser: Parser<A>) => Parser<A> {
  return relate('requires', [other])
}

/** Typing this with `other` is a `Conflict`, in both modes. A flag turned off is not typed. */
export function conflicts(other: Parser<unknown>): <A>(parser: Parser<A>) => Parser<A> {
  return relate('conflicts', [other])
}

/** In strict mode, typing this with none of `others` is `Useless`. */
export function uselessWithout(...others: Parsers): <A>(parser: Parser<A>) => Parser<A> {
  return relate('uselessWithout', others)
}

/** In strict mode, typing this with any of `others` is `Useless`. */
export function uselessWith(...others: Parsers): <A>(parser: Parser<A>) => Parser<A> {
  return relate('uselessWith', others)
}

/** In strict mode, a value for which `reason` gives a message is `Useless`. */
export function uselessWhen<A>(
  reason: (a: A) => string | false | undefined,
): (parser: Parser<A>) => Parser<A> {
  demandFunction(reason, 'uselessWhen')
  const judge = (a: A): Either<string, A> => {
    const message = demandVerdict(reason(a), 'uselessWhen')
    return message ? E.left(message) : E.right(a)
  }
  return mapping(judge, { check: 'strict' })
}
