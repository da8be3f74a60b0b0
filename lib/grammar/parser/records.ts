/** The record of options that each primitive takes. Every key may also be `undefined`. */
import type { Loose } from '../../prelude/index.js'
import type {
  CommandOptions,
  Defaulted,
  Described,
  FlagOptions,
  Merged,
  Negatable,
  OptionalValue,
  ProgramOptions,
  ValueOptions,
} from './options.js'

/** What `flag` takes. */
export interface BooleanFlagOptions extends Loose<FlagOptions>, Defaulted<boolean>, Negatable {}

/** What `count`, `flagAs` and `literal` take. */
export interface PlainFlagOptions extends Loose<FlagOptions> {}

/** What `option` takes. */
export interface OptionOptions<A>
  extends Loose<ValueOptions>, Defaulted<A>, OptionalValue<A>, Merged {}

/** What `optionList` takes. */
export interface OptionListOptions extends OptionMapOptions {
  /** The fewest values: 1 by default. */
  readonly min?: number
  /** The most values. By default there is no limit. */
  readonly max?: number
}

/** What `optionMap` takes. */
export interface OptionMapOptions extends Loose<ValueOptions>, Merged {}

/** What `optionTuple`, `optionRest` and `optionUntil` take. */
export interface OptionWordsOptions extends Loose<ValueOptions> {}

/** What `prefixed` takes. */
export interface PrefixedOptions<A> extends Loose<ValueOptions>, Defaulted<A> {}

/** What `argument` takes. */
export interface ArgumentOptions<A>
  extends Loose<Omit<ValueOptions, 'metavar'>>, Defaulted<A>, Merged {}

/** What `rest` takes. */
export interface RestOptions extends Loose<Omit<ValueOptions, 'metavar' | 'stop'>> {}

/** What `setting` takes. */
export interface SettingOptions extends Loose<
  Pick<ValueOptions, 'help' | 'details' | 'hidden' | 'secret' | 'meta'>
> {}

/** What `variable` takes. */
export interface VariableOptions
  extends SettingOptions, Loose<Pick<ValueOptions, 'config' | 'envSeparator'>> {}

/** What `command` takes. */
export interface CommandInfo extends Loose<CommandOptions> {}

/** What `program` takes. */
export interface ProgramInfo extends Loose<ProgramOptions> {}

/** What `help`, `version`, `completion` and `introspection` take. */
export interface HelpOptions extends Loose<Described> {}
