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
import type { Origin } from './origin.js'
import type { Infer, Parser } from './parser.js'

type Parsers = ReadonlyArray<AnyParser>

/**
 * A parser that takes no words, and returns `value`.
 *
 * @example
 * P.oneOf(P.flagAs('--fast', 'fast'), P.of('normal'))
 */
export function of<const A>(value: A): Parser<A> {
  return parserOf({ _tag: 'Pure', value })
}

/**
 * Combines parsers into one that returns an object. The order of the fields matters for positional
 * arguments, but never for options.
 *
 * @example
 * P.struct({ verbose: P.flag('-v'), file: P.argument('FILE', P.path()) })
 */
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

/**
 * Combines parsers into one that returns an array.
 *
 * @example
 * P.tuple(P.argument('FROM', P.path()), P.argument('TO', P.path()))
 */
export function tuple<T extends Parsers>(
  ...parsers: T
): Parser<{ readonly [K in keyof T]: Infer<T[K]> }> {
  return parserOf({ _tag: 'All', parts: parsers.map(nodeOf) })
}

/**
 * A `tuple` whose parts must be typed in that order.
 *
 * @example
 * P.sequence(P.flag('--paginate'), P.command('log', P.flag('-p')))
 */
export function sequence<T extends Parsers>(
  ...parsers: T
): Parser<{ readonly [K in keyof T]: Infer<T[K]> }> {
  return parserOf({ _tag: 'All', parts: parsers.map(nodeOf), ordered: true })
}

/**
 * Returns the value of the branch that fits what was given. Options from different branches are an
 * error.
 *
 * @example
 * P.oneOf(P.option('--file', P.path()), P.option('--url', P.url()))
 */
export function oneOf<T extends Parsers>(...branches: T): Parser<Infer<T[number]>> {
  return parserOf({ _tag: 'Choice', parts: branches.map(nodeOf), last: false })
}

/**
 * A `oneOf` in which the option that was typed last wins. Only strict mode refuses a mix.
 *
 * @example
 * P.lastOf(P.flagAs('--quiet', 0), P.flagAs('--loud', 2))
 */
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

/**
 * Transforms what a parser returns. `unparse` cannot go back through it; use `imap` for that.
 *
 * @example
 * P.pipe(P.count('-v'), P.map((times) => times > 1))
 */
export function map<A, B>(f: (a: A) => B): (parser: Parser<A>) => Parser<B> {
  demandFunction(f, 'map')
  return mapping((a) => E.right(f(a)))
}

/**
 * `map` with a function that goes back, for `unparse`.
 *
 * @example
 * P.pipe(P.flag('--quiet'), P.imap((quiet) => !quiet, (loud) => !loud))
 */
export function imap<A, B>(f: (a: A) => B, inverse: (b: B) => A): (parser: Parser<A>) => Parser<B> {
  demand(typeof f === 'function' && typeof inverse === 'function', 'imap', 'two functions')
  return mapping((a) => E.right(f(a)), { inverse: untyped(inverse) })
}

/**
 * Keeps a handler beside its parser. The parser then returns a function, and the handler runs when
 * you call that function with your context.
 *
 * @example
 * const hello = P.pipe(P.command('hello', P.Do), P.action(() => console.log('Hello')))
 * main(hello, (act) => act())
 */
export function action<A, R, Context = unknown>(
  handler: (value: A, context: Context) => R,
): (
  parser: Parser<A>,
) => Parser<unknown extends Context ? (context?: unknown) => R : (context: Context) => R> {
  demandFunction(handler, 'action')
  return mapping((value) => E.right((context: Context) => handler(value, context)))
}

/**
 * Checks or converts what a parser returns. Return `right(value)` to accept, or `left(message)` to
 * refuse the command line.
 *
 * @example
 * P.pipe(P.count('-v'), P.refine((n) => (n > 3 ? P.left('three is enough') : P.right(n))))
 */
export function refine<A, B>(
  f: (a: A) => Either<string | Refusal, B>,
): (parser: Parser<A>) => Parser<Settled<B>> {
  demandFunction(f, 'refine')
  return mapping((a) => demandEither(f(a), 'the function of refine'), { check: 'always' })
}

/** Beside an array of items, the empty array has their methods, such as `includes`. */
type Empty<A> = readonly [] & (A extends ReadonlyArray<infer Item> ? ReadonlyArray<Item> : unknown)

/**
 * Returns `fallback` when no source gave the parser anything. A bad value is still an error. The
 * default goes first, and the parser in a second call.
 *
 * @example
 * P.withDefault(['.'])(P.some(P.argument('DIR', P.path())))
 */
export function withDefault(fallback: readonly []): <A>(parser: Parser<A>) => Parser<A | Empty<A>>
/**
 * Returns `fallback` when no source gave the parser anything. A bad value is still an error. The
 * default goes first, and the parser in a second call.
 *
 * @example
 * P.withDefault(['.'])(P.some(P.argument('DIR', P.path())))
 */
export function withDefault<const B>(fallback: B): <A>(parser: Parser<A>) => Parser<A | B>
export function withDefault(fallback: unknown): (parser: Parser<unknown>) => Parser<unknown> {
  return (parser) => parserOf({ _tag: 'Default', inner: nodeOf(parser), fallback })
}

/**
 * Makes a parser optional, and returns an fp-ts `Option`. That is an object even when nothing was
 * given, so prefer `orUndefined` unless you use fp-ts.
 *
 * @example
 * P.optional(P.option('--name', P.string()))
 */
export function optional<A>(parser: Parser<A> | OrAdvice<A>): Parser<Option<A>> {
  return withDefault(O.none)(
    imap(O.some<A>, (b) => (b as { readonly value: A }).value)(parser as Parser<A>),
  )
}

/**
 * Makes a parser optional: it returns `undefined` when it was given nothing. A bad value, or half
 * of a group, is still an error.
 *
 * @example
 * P.orUndefined(P.option('--name', P.string()))
 */
export function orUndefined<A>(parser: Parser<A> | OrAdvice<A>): Parser<A | undefined> {
  return withDefault(undefined)(parser as Parser<A>)
}

/**
 * Returns from `min` to `max` occurrences, in the order typed. A group of options repeats as a
 * whole.
 *
 * @example
 * P.repeat({ min: 2, max: 3 })(P.argument('FILE', P.path()))
 */
export function repeat(bounds: Bounds): <A>(parser: Parser<A>) => Parser<ReadonlyArray<A>> {
  demandRecord(bounds, 'repeat', 'min: 1')
  const { min = 0, max = Infinity } = bounds
  return (parser) => parserOf({ _tag: 'Repeat', inner: nodeOf(parser), min, max })
}

/**
 * Returns every occurrence, in the order typed. There may be none.
 *
 * @example
 * P.many(P.option('--tag', P.string())) // --tag a --tag b
 */
export function many<A>(parser: Parser<A> | OrAdvice<A>): Parser<ReadonlyArray<A>> {
  return repeat({})(parser as Parser<A>)
}

/**
 * Returns every occurrence, and requires at least one.
 *
 * @example
 * P.some(P.argument('FILE', P.path()))
 */
export function some<A>(
  parser: Parser<A> | OrAdvice<A>,
): Parser<ReadonlyArray<A> & { readonly 0: A }> {
  return parserOf(nodeOf(repeat({ min: 1 })(parser)))
}

/**
 * Returns the value, and where it came from: the command line, a variable, a config key or the
 * default. For a group of options, the origin is that of the option typed last.
 *
 * @example
 * P.withOrigin(P.option('--port', P.integer(), { default: 80 }))
 */
export function withOrigin<A>(
  parser: Parser<A> | OrAdvice<A>,
): Parser<{ readonly value: A; readonly origin: Origin }> {
  return parserOf({ _tag: 'Origin', inner: nodeOf(parser) })
}

/**
 * Lists the parser's options or commands under `title` in help.
 *
 * @example
 * P.group('Network')(P.option('--port', P.integer()))
 */
export function group(title: string): <A>(parser: Parser<A>) => Parser<A> {
  demand(typeof title === 'string', 'group', "a title, as in group('Network')(parser)")
  return (parser) => annotated(parser, { _tag: 'Group', title })
}

/**
 * Returns the value of `other` when `other` is on the command line. The wrapped parser's required
 * options may then be left out.
 *
 * @example
 * P.overriddenBy(P.flagAs('--list', 'list'))(P.argument('NAME', P.string()))
 */
export function overriddenBy<B>(other: Parser<B>): <A>(parser: Parser<A>) => Parser<A | B> {
  return (parser) => parserOf({ _tag: 'Override', parts: [nodeOf(other), nodeOf(parser)] })
}

function relate(kind: RelationNode['kind'], others: Parsers): <A>(parser: Parser<A>) => Parser<A> {
  return (parser) =>
    parserOf({ _tag: 'Relation', inner: nodeOf(parser), kind, others: others.map(nodeOf) })
}

/**
 * If this option is given, `other` is required too, in strict mode or not. A flag that is turned
 * off does not count as given.
 *
 * @example
 * const user = P.orUndefined(P.option('--user', P.string()))
 * P.struct({ user, sudo: P.requires(user)(P.flag('--sudo')) })
 */
export function requires(other: Parser<unknown>): <A>(parser: Parser<A>) => Parser<A> {
  return relate('requires', [other])
}

/**
 * Refuses a command line that has both this option and `other`, in strict mode or not. A flag that
 * is turned off does not count.
 *
 * @example
 * const quiet = P.flag('--quiet')
 * P.struct({ quiet, verbose: P.conflicts(quiet)(P.flag('--verbose')) })
 */
export function conflicts(other: Parser<unknown>): <A>(parser: Parser<A>) => Parser<A> {
  return relate('conflicts', [other])
}

/**
 * In strict mode, refuses this option unless one of `others` is on the command line too.
 *
 * @example
 * const long = P.flag('--long')
 * P.struct({ long, header: P.uselessWithout(long)(P.flag('--header')) })
 */
export function uselessWithout(...others: Parsers): <A>(parser: Parser<A>) => Parser<A> {
  return relate('uselessWithout', others)
}

/**
 * In strict mode, refuses this option if any of `others` is on the command line too.
 *
 * @example
 * const json = P.flag('--json')
 * P.struct({ json, color: P.uselessWith(json)(P.flag('--color')) })
 */
export function uselessWith(...others: Parsers): <A>(parser: Parser<A>) => Parser<A> {
  return relate('uselessWith', others)
}

/**
 * In strict mode, refuses a value for which `reason` returns a message.
 *
 * @example
 * P.pipe(P.count('-a'), P.uselessWhen((n) => n > 2 && 'twice is enough'))
 */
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
