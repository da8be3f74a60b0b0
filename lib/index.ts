export { pipe } from 'fp-ts/lib/function.js'

export { json, keyValue, list, url } from './value/compound.js'
export { date } from './value/date.js'
export type { Files } from './value/files.js'
export { bigint, integer, number } from './value/numbers.js'
export { path } from './value/path.js'
export { schema } from './value/schema.js'
export { quote, split, type SplitError } from './value/split.js'
export { bytes, duration } from './value/units.js'
export { type Refusal, type Value, value } from './value/value.js'
export { boolean, choice, string } from './value/words.js'

export {
  group,
  imap,
  lastOf,
  many,
  map,
  of,
  oneOf,
  optional,
  overriddenBy,
  refine,
  repeat,
  requires,
  some,
  struct,
  tuple,
  uselessWhen,
  uselessWith,
  uselessWithout,
  withDefault,
  withOrigin,
} from './parser/combinators.js'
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
} from './parser/instances.js'
export type { Infer, Parser } from './parser/node.js'
export type { Origin } from './parser/origin.js'
export {
  argument,
  command,
  count,
  flag,
  flagAs,
  help,
  option,
  optionList,
  optionRest,
  optionTuple,
  program,
  rest,
  unknownOptions,
  variable,
  version,
} from './parser/primitives.js'

export { configFile } from './run/config-file.js'
export type { ParseError } from './run/errors.js'
export type { Exit } from './run/exit.js'
export { run } from './run/run.js'
export type { Settings } from './run/settings.js'
export { type Token, tokens } from './run/tokens.js'

export { helpText, type Layout } from './text/help.js'
export { render } from './text/render.js'
