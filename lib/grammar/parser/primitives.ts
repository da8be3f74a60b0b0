import { demand, demandWords, isRecord, NONE } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { keyValue } from '../value/compound.js'
import { integer } from '../value/numbers.js'
import type { Settled, Value } from '../value/value.js'
import { boolean, string } from '../value/words.js'
import { defaulted, parameter } from './construct.js'
import type { OrAdvice } from './hints.js'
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

// These two are not exported even from this file, so that a user's declaration file spells them out.

/** Nothing, unless a record has the key `Wrong`. The compiler's error for that then names the `Right` one. */
type KeyAdvice<Found, Wrong extends string, Right extends string> = [Found] extends [never]
  ? unknown
  : [Found] extends [unknown]
    ? { readonly [_ in `write ${Right} in place of ${Wrong}`]?: never }
    : { readonly [_ in Wrong]?: Found }

/** Nothing, unless a record has `description` where it needs `help`. */
type HelpAdvice<Found> = KeyAdvice<Found, 'description', 'help'>

/**
 * An option with no value. It returns whether the option was given. With `negatable`, the user can
 * turn it off with `--no-x` or `--x=no`.
 *
 * @example
 * P.flag(['-v', '--verbose'], { help: 'Print more' })
 */
export function flag<Slip = never>(
  names: Names,
  options?: BooleanFlagOptions & HelpAdvice<Slip>,
): Parser<boolean> {
  return defaulted(parameter('flag', names, [boolean()], options))
}

/**
 * An option that returns how many times it was given, as in `-vvv`.
 *
 * @example
 * P.count(['-v', '--verbose'])
 */
export function count<Slip = never>(
  names: Names,
  options?: PlainFlagOptions & HelpAdvice<Slip>,
): Parser<number> {
  return parameter('count', names, [integer({ min: 0 })], options)
}

/**
 * An option with no value that returns `value`. Unlike a `flag`, it is required, so use it for the
 * branches of `oneOf` and `lastOf`.
 *
 * @example
 * P.oneOf(P.flagAs('--all', 'all'), P.flagAs('--done', 'done'))
 */
export function flagAs<const A, Slip = never>(
  names: Names,
  value: A,
  options?: PlainFlagOptions & HelpAdvice<Slip>,
): Parser<A> {
  return parameter('flagAs', names, [boolean()], options, { constant: value })
}

/**
 * An option with one value. It is required unless it has a `default` or a wrapper such as
 * `orUndefined`. If it is repeated, the last value wins.
 *
 * @example
 * P.option(['-p', '--port'], P.integer(), { default: 8080, env: 'PORT' })
 */
export function option<A, const B = never, Slip = never>(
  names: Names,
  value: Value<A>,
  options?: OptionOptions<A | B> & HelpAdvice<Slip>,
): Parser<A | Settled<B>> {
  return defaulted(parameter('option', names, [value], options))
}

/**
 * An option that takes the words after it, up to `max` or the next option. It also takes words
 * that were meant as positional arguments. If it is repeated, the last list wins.
 *
 * @example
 * P.optionList('--tags', P.string()) // --tags a b
 */
export function optionList<A, Slip = never>(
  names: Names,
  value: Value<A>,
  options?: OptionListOptions & HelpAdvice<Slip>,
): Parser<ReadonlyArray<A>> {
  return parameter('optionList', names, [value], options)
}

/**
 * An option whose name goes on with a key, as in `--define.key value`. It returns a record. If a
 * key is repeated, its last value wins.
 *
 * @example
 * P.optionMap('--env', P.string()) // --env.CI=1 gives { CI: '1' }
 */
export function optionMap<A, Slip = never>(
  names: Names,
  value: Value<A>,
  options?: OptionMapOptions & HelpAdvice<Slip>,
): Parser<Readonly<Record<string, A>>> {
  const prefixes = [names].flat().map((name) => (typeof name === 'string' ? `${name}.` : name))
  const pair = keyValue({ ...value, metavar: options?.metavar ?? value?.metavar })
  return parameter('optionMap', prefixes, [pair], options, { forced: { metavar: pair.metavar } })
}

/**
 * An option that takes exactly one word for each value, even a word that starts with a dash.
 *
 * @example
 * P.optionTuple('--size', [P.integer(), P.integer()]) // --size 80 24
 */
export function optionTuple<const V extends ReadonlyArray<Value<unknown>>, Slip = never>(
  names: Names,
  values: V,
  options?: OptionWordsOptions & HelpAdvice<Slip>,
): Parser<{ readonly [K in keyof V]: V[K] extends Value<infer A> ? A : never }> {
  return parameter('optionTuple', names, values, options)
}

/**
 * An option that takes every word after it, unchanged. There may be none.
 *
 * @example
 * P.optionRest('--exec') // --exec grep -r x
 */
export function optionRest<Slip = never>(
  names: Names,
  options?: OptionWordsOptions & HelpAdvice<Slip>,
): Parser<ReadonlyArray<string>> {
  return parameter('optionRest', names, [string()], options)
}

/**
 * Returns the words after `--` or a `stop`, unchanged. If your parser has `rest`, those
 * words go to it, and not to positional arguments.
 *
 * @example
 * P.rest('ARG') // -- --watch gives ['--watch']
 */
export function rest<Slip = never>(
  metavar: string,
  options?: RestOptions & HelpAdvice<Slip>,
): Parser<ReadonlyArray<string>> {
  return parameter('rest', metavar, [string()], options, { forced: { metavar } })
}

/**
 * Collects the options that the grammar does not declare, which are otherwise errors. In `--x 1`,
 * the `1` is a positional argument.
 *
 * @example
 * P.struct({ dry: P.flag('--dry-run'), others: P.unknownOptions() })
 */
export function unknownOptions(): Parser<ReadonlyArray<string>> {
  return parameter('unknownOptions', '(unknown options)', [string()], { hidden: true })
}

/**
 * An environment variable that has no option. It is required unless it has a wrapper such as
 * `orUndefined`.
 *
 * @example
 * P.variable('API_TOKEN', P.string(), { secret: true })
 */
export function variable<A, Slip = never>(
  name: string,
  value: Value<A>,
  options?: VariableOptions & HelpAdvice<Slip>,
): Parser<A> {
  return parameter('variable', name, [value], options, { forced: { env: name } })
}

/**
 * A config key that has no option. It is required unless it has a wrapper such as `orUndefined`.
 *
 * @example
 * P.orUndefined(P.setting('editor.theme', P.string()))
 */
export function setting<A, Slip = never>(
  key: string,
  value: Value<A>,
  options?: SettingOptions & HelpAdvice<Slip>,
): Parser<A> {
  return parameter('setting', key, [value], options, { forced: { config: key } })
}

/**
 * A positional argument. It is required unless it has a `default` or a wrapper such as
 * `orUndefined` or `many`.
 *
 * @example
 * P.argument('FILE', P.path(), { help: 'The file to read' })
 */
export function argument<A, Slip = never>(
  metavar: string,
  value: Value<A>,
  options?: ArgumentOptions<A> & HelpAdvice<Slip>,
): Parser<A> {
  return defaulted(parameter('argument', [metavar], [value], options))
}

/**
 * A subcommand. Pass a function to make it lazy: the function is called once, when the command is
 * first entered, or to advise on a mistake. For a command that takes nothing, pass `Do`.
 *
 * @example
 * P.command('add', P.argument('TITLE', P.string()), { help: 'Add a task' })
 */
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

/**
 * The option that shows help, whatever else is wrong with the command line. `program` adds it for
 * you, so use it only for other names.
 *
 * @example
 * P.help(['-?', '--help'])
 */
export function help(names: Names = ['-h', '--help'], options: HelpOptions = {}): Parser<void> {
  return parameter('help', names, NONE, options ?? {}, {
    preset: { builtInHelp: phrase('showHelp') },
  })
}

/**
 * The option that shows the version. `program` adds it for you, so use it only for other names.
 *
 * @example
 * P.version('1.0.0', ['-v', '--version'])
 */
export function version(
  text: string,
  names: Names = ['-V', '--version'],
  options: HelpOptions = {},
): Parser<void> {
  demand(typeof text === 'string', 'version', "its text first, as in version('1.0.0')")
  const preset = { builtInHelp: phrase('showVersion') }
  return parameter('version', names, NONE, options ?? {}, { preset, constant: text })
}

/**
 * Names and describes a program. It adds `-h` and `--help`, and with a `version` also `-V` and
 * `--version`, but leaves out any of those names that you use yourself.
 *
 * @example
 * P.program({ name: 'todo', version: '1.0.0' }, P.flag('--all'))
 */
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
 * A word that starts with `prefix`, as in `-Xmx2g` or `if=disk`. It returns the rest of the word.
 * The prefixes `'-'` and `''` take only a word that `value` accepts.
 *
 * @example
 * P.prefixed('-Xmx', P.bytes())
 */
export function prefixed<A, Slip = never>(
  prefix: string,
  value: Value<A>,
  options?: PrefixedOptions<A> & HelpAdvice<Slip>,
): Parser<A> {
  return defaulted(parameter('prefixed', prefix, [value], options))
}

/**
 * Exactly one word, such as `!` or `(`. It counts as an option, so it may stand anywhere before
 * `--`.
 *
 * @example
 * P.orUndefined(P.literal('!'))
 */
export function literal<const W extends string, Slip = never>(
  word: W,
  options?: PlainFlagOptions & HelpAdvice<Slip>,
): Parser<W> {
  return parameter('literal', word, [boolean()], options, { constant: word })
}

/**
 * An option that takes every word up to one of `ends`. It returns the words, and which end was
 * used.
 *
 * @example
 * P.optionUntil('-exec', [';', '+']) // -exec wc -l {} ;
 */
export function optionUntil<const End extends string, Slip = never>(
  names: Names,
  ends: End | ReadonlyArray<End>,
  options?: OptionWordsOptions & HelpAdvice<Slip>,
): Parser<{ readonly words: ReadonlyArray<string>; readonly end: End }> {
  demandWords([ends].flat(), 'optionUntil')
  return parameter('optionUntil', names, [string()], options, {
    ends: typeof ends === 'string' ? [ends] : ends,
    preset: { metavar: 'WORD' },
  })
}
