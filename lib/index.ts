export type { Either } from 'fp-ts/lib/Either.js'
export { pipe } from 'fp-ts/lib/function.js'
export type { Option } from 'fp-ts/lib/Option.js'
export type { Bounds, Messages } from './words/messages.js'
export { quote, type QuoteStyle } from './words/quote.js'
export { split, type SplitError } from './words/split.js'
export { json, keyValue, list } from './grammar/value/compound.js'
export { date, type DateOptions } from './grammar/value/date.js'
export type { Files, PathOptions, Place } from './grammar/value/files.js'
export { bigint, integer, number } from './grammar/value/numbers.js'
export { path } from './grammar/value/path.js'
export { schema } from './grammar/value/schema.js'
export { bytes, duration, type DurationOptions } from './grammar/value/units.js'
export { url, type UrlOptions } from './grammar/value/url.js'
export {
  left,
  right,
  type Refusal,
  type Settled,
  type Value,
  value,
  type ValueDefinition,
} from './grammar/value/value.js'
export { boolean, choice, type ChoiceOptions, string } from './grammar/value/words.js'
export {
  action,
  conflicts,
  group,
  imap,
  lastOf,
  many,
  map,
  of,
  oneOf,
  optional,
  orUndefined,
  overriddenBy,
  refine,
  repeat,
  requires,
  sequence,
  some,
  struct,
  tuple,
  uselessWhen,
  uselessWith,
  uselessWithout,
  withDefault,
  withOrigin,
} from './grammar/parser/combinators.js'
export {
  Alt,
  alt,
  ap,
  apFirst,
  Applicative,
  apS,
  apSecond,
  Do,
  Functor,
  URI,
} from './grammar/parser/instances.js'
export type { AnyParser, OrAdvice } from './grammar/parser/hints.js'
export { merge } from './grammar/parser/groups/merge.js'
export { namespace } from './grammar/parser/groups/namespace.js'
export type {
  CommandOptions,
  CompletionContext,
  Described,
  FlagOptions,
  Json,
  Names,
  ProgramOptions,
  SourceOptions,
  ValueOptions,
} from './grammar/parser/options.js'
export type {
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
} from './grammar/parser/records.js'
export type { ArgvOrigin, Origin } from './grammar/parser/origin.js'
export type { AParser, Infer, Parser } from './grammar/parser/parser.js'
export {
  argument,
  command,
  count,
  flag,
  flagAs,
  help,
  literal,
  option,
  optionList,
  optionMap,
  optionRest,
  optionTuple,
  optionUntil,
  prefixed,
  program,
  rest,
  setting,
  unknownOptions,
  variable,
  version,
} from './grammar/parser/primitives.js'
export { match, variant } from './grammar/parser/variant.js'
export type { ParseError, Warning } from './parse/outcome/errors.js'
export type { Exit } from './parse/outcome/exit.js'
export type { Layer, Settings } from './parse/outcome/settings.js'
export { entered, type EnteredCommand } from './parse/run/entered.js'
export { run } from './parse/run/run.js'
export { type Token, tokens } from './parse/run/tokens.js'
export { configFile } from './config/config-file.js'
export { withSources } from './config/with-sources.js'
export type { ConfigFormat } from './config/format.js'
export type { ConfigFileOptions, ConfigOptions } from './config/options.js'
export { helpText } from './render/help.js'
export type { Layout, Theme } from './render/layout.js'
export { render, type Rendered } from './render/render.js'
