import { demand, demandWords, isRecord, NONE } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { keyValue } from '../value/compound.js'
import { integer } from '../value/numbers.js'
import type { Settled, Value } from '../value/value.js'
import { boolean, string } from '../value/words.js'
import { defaulted, parameter } from './construct.js'
import type { HelpAdvice, KeyAdvice, OrAdvice } from './hints.js'
import { annotated, malformed, nodeOf, parserOf } from './node.js'
import type { Names } from './options.js'
import type { Parser } from './parser.js'
import type {
  ArgumentOptions,
  BooleanFlagOptions,
  CommandInfo,
  HelpOptions,
  OptionListOptions,
  OptionMapOptions,
  OptionOptions,
  OptionWordsOptions,
  PlainFlagOptions,
  PrefixedOptions,
  ProgramInfo,
  RestOptions,
  SettingOptions,
  VariableOptions,
} from './records.js'

/** Whether it was given. A `negatable` flag also takes `--no-x` and `--x=yes` or `--x=no`. */
export function flag<Slip = never>(
  names: Names,
  options?: BooleanFlagOptions & HelpAdvice<Slip>,
): Parser<boolean> {
  return defaulted(parameter('flag', names, [boolean()], options))
}

/** How many times it was given, as in `-vvv`. Strict mode lets it repeat. */
export function count(names: Names, options: PlainFlagOptions = {}): Parser<number> {
  return parameter('count', names, [integer({ min: 0 })], options)
}

/** Gives `value`. Unlike a `flag` it is missing when absent, so it suits `oneOf` and `lastOf`. */
export function flagAs<const A>(names: Names, value: A, options: PlainFlagOptions = {}): Parser<A> {
  return parameter('flagAs', names, [boolean()], options, { constant: value })
}

/**
 * An option with one value, required unless it has a `default` or is wrapped. With `bare` the value
 * may be left out, and must then be attached (`--color=auto`) unless `greedy` is set.
 */
export function option<A, const B = never, Slip = never>(
  names: Names,
  value: Value<A>,
  options?: OptionOptions<A | B> & HelpAdvice<Slip>,
): Parser<A | Settled<B>> {
  return defaulted(parameter('option', names, [value], options))
}

/** The words that follow, up to `max` or the next option. It also swallows would-be operands. */
export function optionList<A>(
  names: Names,
  value: Value<A>,
  options: OptionListOptions = {},
): Parser<ReadonlyArray<A>> {
  return parameter('optionList', names, [value], options)
}

/** A record from `--define.key v` and `--define.key=v`. The key is all after the dot, and the last wins. */
export function optionMap<A>(
  names: Names,
  value: Value<A>,
  options: OptionMapOptions = {},
): Parser<Readonly<Record<string, A>>> {
  const prefixes = [names].flat().map((name) => (typeof name === 'string' ? `${name}.` : name))
  const pair = keyValue({ ...value, metavar: options?.metavar ?? value?.metavar })
  return parameter('optionMap', prefixes, [pair], options, { forced: { metavar: pair.metavar } })
}

/** Exactly one word for each value, whatever the words look like. */
export function optionTuple<const V extends ReadonlyArray<Value<unknown>>>(
  names: Names,
  values: V,
  options: OptionWordsOptions = {},
): Parser<{ readonly [K in keyof V]: V[K] extends Value<infer A> ? A : never }> {
  return parameter('optionTuple', names, values, options)
}

/** Every word after the name, verbatim, as in `--exec grep -r`. There may be none. */
export function optionRest(
  names: Names,
  options: OptionWordsOptions = {},
): Parser<ReadonlyArray<string>> {
  return parameter('optionRest', names, [string()], options)
}

/** The words after `--` or a stop, verbatim. Arguments then get none of those words. */
export function rest(metavar: string, options: RestOptions = {}): Parser<ReadonlyArray<string>> {
  return parameter('rest', metavar, [string()], options, { forced: { metavar } })
}

/** Undeclared option words, whole, instead of errors. A value given apart is an operand. */
export function unknownOptions(): Parser<ReadonlyArray<string>> {
  return parameter('unknownOptions', '(unknown options)', [string()], { hidden: true })
}

/** An environment variable that has no option. It is required until wrapped. */
export function variable<A>(
  name: string,
  value: Value<A>,
  options: VariableOptions = {},
): Parser<A> {
  return parameter('variable', name, [value], options, { forced: { env: name } })
}

/** A config key that has no option. It is required until wrapped. */
export function setting<A>(key: string, value: Value<A>, options: SettingOptions = {}): Parser<A> {
  return parameter('setting', key, [value], options, { forced: { config: key } })
}

/** One operand, required unless it has a `default` or is wrapped. */
export function argument<A, Slip = never>(
  metavar: string,
  value: Value<A>,
  options?: ArgumentOptions<A> & HelpAdvice<Slip>,
): Parser<A> {
  return defaulted(parameter('argument', [metavar], [value], options))
}

/** A subcommand. A function is called only when the command is entered, and only once. */
export function command<A, Slip = never>(
  name: string,
  parser: Parser<A> | (() => Parser<A>) | OrAdvice<A>,
  options?: CommandInfo & HelpAdvice<Slip>,
): Parser<A>
export function command<A>(
  name: string,
  parser: Parser<A> | (() => Parser<A>),
  options: CommandInfo = {},
): Parser<A> {
  if (
    typeof name !== 'string' ||
    !isRecord(options as unknown) ||
    !Array.isArray(options.aliases ?? [])
  )
    return parserOf(
      malformed(
        "a name comes first and a record last, as in command('add', parser, { aliases: ['a'] })",
      ),
    )
  return parserOf({
    _tag: 'Command',
    names: options.aliases ? [name, ...options.aliases] : [name],
    body: typeof parser === 'function' ? parser : nodeOf(parser),
    info: options,
  })
}

/** Ends the run with `Help` when given, whatever else is wrong with the line. */
export function help(names: Names = ['-h', '--help'], options: HelpOptions = {}): Parser<void> {
  return parameter('help', names, NONE, options ?? {}, {
    preset: { builtInHelp: phrase('showHelp') },
  })
}

/** Ends the run with `Version` when given, unless help is asked for too. */
export function version(
  text: string,
  names: Names = ['-V', '--version'],
  options: HelpOptions = {},
): Parser<void> {
  demand(typeof text === 'string', 'version', "its text first, as in version('1.0.0')")
  const preset = { builtInHelp: phrase('showVersion') }
  return parameter('version', names, NONE, options ?? {}, { preset, constant: text })
}

/** Names and describes a program. It adds help and version under the default names left free. */
export function program<A, Slip = never>(
  options: ProgramInfo & KeyAdvice<Slip, 'help', 'description'>,
  parser: Parser<A> | OrAdvice<A>,
): Parser<A>
export function program<A>(options: ProgramInfo, parser: Parser<A>): Parser<A> {
  if (!isRecord(options) || '_tag' in options)
    return parserOf(
      malformed("a program's record comes first, as in program({ name: 'app' }, parser)"),
    )
  return annotated(parser, { _tag: 'Program', options })
}

/**
 * A word that starts with `prefix`, as in `-Xmx2g` or `if=disk`. It gives the rest of the word. The
 * prefixes `'-'` and `''` claim only a word that `value` accepts.
 */
export function prefixed<A>(
  prefix: string,
  value: Value<A>,
  options: PrefixedOptions<A> = {},
): Parser<A> {
  return defaulted(parameter('prefixed', prefix, [value], options))
}

/** Exactly that word, such as `!` or `(`. It is an option, so it may stand anywhere before `--`. */
export function literal<const W extends string>(
  word: W,
  options: PlainFlagOptions = {},
): Parser<W> {
  return parameter('literal', word, [boolean()], options, { constant: word })
}

/** Every word up to one of `ends`, verbatim, as in `-exec wc -l {} ;`. */
export function optionUntil<const End extends string>(
  names: Names,
  ends: End | ReadonlyArray<End>,
  options: OptionWordsOptions = {},
): Parser<{ readonly words: ReadonlyArray<string>; readonly end: End }> {
  demandWords([ends].flat(), 'optionUntil')
  return parameter('optionUntil', names, [string()], options, {
    ends: typeof ends === 'string' ? [ends] : ends,
    preset: { metavar: 'WORD' },
  })
}
