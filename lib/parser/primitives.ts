import { phrase } from '../wording/index.js'
import { boolean, integer, isObject, type Settled, type Value } from '../value/index.js'
import { type Defaulted, defaulted, flawInCall, named, type Reads, verbatim } from './construct.js'
import { bodyFrom, flawed, nodeOf, type OptionNode, parserOf } from './node.js'
import type {
  CommandOptions,
  Described,
  FlagOptions,
  Names,
  ProgramOptions,
  ValueOptions,
} from './options.js'
import type { Parser } from './parser.js'

/** Whether it was given. A `negatable` flag also takes `--no-x` and `--x=yes` or `--x=no`. */
export function flag(
  names: Names,
  options: FlagOptions & Defaulted<boolean> & { readonly negatable?: boolean } = {},
): Parser<boolean> {
  return defaulted(named('flag', names, options, { values: [boolean()] }), options)
}

/** How many times it was given, as in `-vvv`. Strict mode lets it repeat. */
export function count(names: Names, options: FlagOptions = {}): Parser<number> {
  return named('count', names, options, { values: [integer({ min: 0 })] })
}

/** Gives `value`. Unlike a `flag` it is missing when absent, so it suits `oneOf` and `lastOf`. */
export function flagAs<const A>(names: Names, value: A, options: FlagOptions = {}): Parser<A> {
  return named('constant', names, options, { values: [boolean()], constant: value })
}

interface OptionalValue<B> {
  /** Lets the value be left out, and is what the option then gives. */
  readonly bare?: B
  /** With `bare`: takes the next word too, unless it is a declared name; or only if it is a valid operand. */
  readonly greedy?: boolean | 'ifValid'
  /** `-d=` gives `=`, as in GNU `cut`. */
  readonly keepEquals?: boolean
}

function takesOf(options: OptionalValue<unknown>): OptionNode['takes'] {
  if (!('bare' in options)) return 'always'
  return options.greedy === 'ifValid' ? 'ifValid' : options.greedy ? 'greedy' : 'attached'
}

/**
 * An option with one value, required unless it has a `default` or is wrapped. With `bare` the value
 * may be left out, and must then be attached (`--color=auto`) unless `greedy` is set.
 */
export function option<A, const B = never>(
  names: Names,
  value: Value<A>,
  options: ValueOptions & Defaulted<A> & OptionalValue<B> = {},
): Parser<A | Settled<B>> {
  if (!isObject(options))
    return parserOf(
      flawed("a default goes in a record, as in option('-n', integer(), { default: 1 })"),
    )
  const takes = takesOf(options)
  const reads = {
    takes,
    min: takes === 'always' ? 1 : 0,
    max: 1,
    values: [value],
    constant: options.bare,
  }
  return defaulted(named('single', names, options, reads), options, value)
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
    takes: 'always',
    min: values.length,
    max: values.length,
    values,
  })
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
  options: Pick<
    ValueOptions,
    'help' | 'details' | 'hidden' | 'config' | 'secret' | 'envSeparator'
  > = {},
): Parser<A> {
  return named('variable', name, { ...options, env: name }, { min: 1, max: 1, values: [value] })
}

/** One operand, required unless it has a `default` or is wrapped. */
export function argument<A>(
  metavar: string,
  value: Value<A>,
  options: Omit<ValueOptions, 'metavar'> & Defaulted<A> = {},
): Parser<A> {
  const flaw = flawInCall([metavar], [value], "argument('FILE', path())")
  if (flaw) return parserOf(flawed(flaw))
  return defaulted(
    parserOf({ _tag: 'Argument', names: [metavar], values: [value], info: options }),
    options,
    value,
  )
}

/** A subcommand. A function is called only when the command is entered, and only once. */
export function command<A>(
  name: string,
  parser: Parser<A> | (() => Parser<A>),
  options: CommandOptions = {},
): Parser<A> {
  if (typeof name !== 'string')
    return parserOf(flawed("a name must come first, as in command('add', parser)"))
  return parserOf({
    _tag: 'Command',
    names: options.aliases ? [name, ...options.aliases] : [name],
    body: bodyFrom(parser),
    info: options,
  })
}

/** Ends the run with `Help` when given, whatever else is wrong with the line. */
export function help(names: Names = ['-h', '--help'], options?: Described): Parser<void> {
  return named('help', names, { builtInHelp: phrase('showHelp', 'Show this help'), ...options })
}

/** Ends the run with `Version` when given, unless help is asked for too. */
export function version(
  text: string,
  names: Names = ['-V', '--version'],
  options?: Described,
): Parser<void> {
  return named(
    'version',
    names,
    { builtInHelp: phrase('showVersion', 'Show the version'), ...options },
    { constant: text },
  )
}

/** Names and describes a program. It adds help and version under the default names left free. */
export function program<A>(options: ProgramOptions, parser: Parser<A>): Parser<A> {
  if ('_tag' in Object(options))
    return parserOf(
      flawed("a program's record comes first, as in program({ name: 'app' }, parser)"),
    )
  return parserOf({ _tag: 'Label', inner: nodeOf(parser), program: options })
}

/**
 * A word that starts with `prefix`, as in `-Xmx2g` or `if=disk`. It gives the rest of the word. The
 * prefixes `'-'` and `''` claim only a word that `value` accepts.
 */
export function prefixed<A>(
  prefix: string,
  value: Value<A>,
  options: ValueOptions & Defaulted<A> = {},
): Parser<A> {
  return defaulted(
    named('single', prefix, options, { spelling: 'prefix', min: 1, max: 1, values: [value] }),
    options,
    value,
  )
}

/** Exactly that word, such as `!` or `(`. It is an option, so it may stand anywhere before `--`. */
export function literal<const W extends string>(word: W, options: FlagOptions = {}): Parser<W> {
  return named('constant', word, options, {
    spelling: 'literal',
    values: [boolean()],
    constant: word,
  })
}

/** Every word up to one of `ends`, verbatim, as in `-exec wc -l {} ;`. */
export function optionUntil<const End extends string>(
  names: Names,
  ends: End | ReadonlyArray<End>,
  options: ValueOptions = {},
): Parser<{ readonly words: ReadonlyArray<string>; readonly end: End }> {
  const reads: Reads = {
    ...verbatim(),
    takes: 'until',
    min: 1,
    ends: typeof ends === 'string' ? [ends] : ends,
  }
  return named('until', names, { metavar: 'WORD', ...options }, reads)
}
