import { boolean, integer, type Settled, string, type Value } from '../value/index.js'
import { bodyFrom, nodeOf, type OptionNode, type Parser, parserOf } from './node.js'
import type {
  CommandOptions,
  Described,
  FlagOptions,
  Names,
  ProgramOptions,
  ValueOptions,
} from './options.js'

function named<A>(
  kind: OptionNode['kind'],
  names: Names,
  info: OptionNode['info'],
  {
    takes = 'attached',
    min = 0,
    max = 0,
    values = [],
    constant,
  }: Partial<Omit<OptionNode, '_tag'>> = {},
): Parser<A> {
  return parserOf({
    _tag: 'Option',
    kind,
    names: typeof names === 'string' ? [names] : names,
    takes,
    min,
    max,
    values,
    constant,
    info,
  })
}

/** Whether it was given. A `negatable` flag also takes `--no-x` and `--x=yes` or `--x=no`. */
export function flag(
  names: Names,
  options: FlagOptions & { readonly negatable?: boolean } = {},
): Parser<boolean> {
  return named('flag', names, options, { values: [boolean()] })
}

/** How many times it was given, as in `-vvv`. Strict mode lets it repeat. */
export function count(names: Names, options: FlagOptions = {}): Parser<number> {
  return named('count', names, options, { values: [integer({ min: 0 })] })
}

/** Gives `value`. Unlike a `flag` it is missing when absent, so it suits `oneOf` and `lastOf`. */
export function flagAs<const A>(names: Names, value: A, options: FlagOptions = {}): Parser<A> {
  return named('constant', names, options, { values: [boolean()], constant: value })
}

/**
 * An option with one value, required until wrapped in `optional` or `withDefault`. With `bare`
 * the value may be left out, and must then be attached (`--color=auto`) unless `greedy` is set.
 */
export function option<A, const B = never>(
  names: Names,
  value: Value<A>,
  options: ValueOptions & { readonly bare?: B; readonly greedy?: boolean } = {},
): Parser<A | Settled<B>> {
  return named('single', names, options, {
    takes: 'bare' in options ? (options.greedy ? 'greedy' : 'attached') : 'any',
    min: 'bare' in options ? 0 : 1,
    max: 1,
    values: [value],
    constant: options.bare,
  })
}

/** The words that follow, up to `max` or the next option. It also swallows would-be operands. */
export function optionList<A>(
  names: Names,
  value: Value<A>,
  options: ValueOptions & { readonly min?: number; readonly max?: number } = {},
): Parser<ReadonlyArray<A>> {
  return named('list', names, options, {
    takes: 'operands',
    min: options.min ?? 1,
    max: options.max ?? Infinity,
    values: [value],
  })
}

/** Exactly one word for each value, whatever the words look like. */
export function optionTuple<const V extends ReadonlyArray<Value<unknown>>>(
  names: Names,
  values: V,
  options: ValueOptions = {},
): Parser<{ readonly [K in keyof V]: V[K] extends Value<infer A> ? A : never }> {
  return named('tuple', names, options, {
    takes: 'any',
    min: values.length,
    max: values.length,
    values,
  })
}

function verbatim(): Partial<OptionNode> {
  return { takes: 'any', max: Infinity, values: [string()] }
}

/** Every word after the name, verbatim, as in `--exec grep -r`. There may be none. */
export function optionRest(
  names: Names,
  options: ValueOptions = {},
): Parser<ReadonlyArray<string>> {
  return named('list', names, options, verbatim())
}

/** The words after `--` or a stop, verbatim. Arguments then get none of those words. */
export function rest(
  metavar: string,
  options: Omit<ValueOptions, 'metavar' | 'stop'> = {},
): Parser<ReadonlyArray<string>> {
  return named('rest', metavar, { ...options, metavar }, verbatim())
}

/** Undeclared option words, whole, instead of errors. A value given apart is an operand. */
export function unknownOptions(): Parser<ReadonlyArray<string>> {
  return named('unknown', '(unknown options)', { hidden: true }, verbatim())
}

/** An environment variable that has no option. It is required until wrapped. */
export function variable<A>(
  name: string,
  value: Value<A>,
  options: Pick<ValueOptions, 'help' | 'hidden' | 'config' | 'secret'> = {},
): Parser<A> {
  return named('variable', name, { ...options, env: name }, { min: 1, max: 1, values: [value] })
}

/** One operand. */
export function argument<A>(
  metavar: string,
  value: Value<A>,
  options: Omit<ValueOptions, 'metavar'> = {},
): Parser<A> {
  return parserOf({ _tag: 'Argument', names: [metavar], values: [value], info: options })
}

/** A subcommand. A function is called only when the command is entered, and only once. */
export function command<A>(
  name: string,
  parser: Parser<A> | (() => Parser<A>),
  options: CommandOptions = {},
): Parser<A> {
  return parserOf({
    _tag: 'Command',
    names: options.aliases ? [name, ...options.aliases] : [name],
    body: bodyFrom(parser),
    info: options,
  })
}

/** Ends the run with `Help` when given, whatever else is wrong with the line. */
export function help(names: Names = ['-h', '--help'], options?: Described): Parser<void> {
  return named('help', names, { help: 'Show this help', ...options })
}

/** Ends the run with `Version` when given, unless help is asked for too. */
export function version(
  text: string,
  names: Names = ['-V', '--version'],
  options?: Described,
): Parser<void> {
  return named('version', names, { help: 'Show the version', ...options }, { constant: text })
}

/** Names and describes a program. It adds help and version under the default names left free. */
export function program<A>(options: ProgramOptions, parser: Parser<A>): Parser<A> {
  return parserOf({ _tag: 'Label', inner: nodeOf(parser), program: options })
}
