export { json, keyValue, list, url } from './compound.js'
export { date } from './date.js'
export { attempt, given, left, NOT_GIVEN, right } from './either.js'
export { type Files, folderOf, type Place, resolvePath } from './files.js'
export { bigint, type Bounds, integer, number } from './numbers.js'
export { path } from './path.js'
export { schema } from './schema.js'
export {
  commented,
  posix,
  quote,
  quotePosix,
  split,
  splitAs,
  type SplitError,
  type Word,
  wordsOf,
} from './split.js'
export { bytes, duration } from './units.js'
export {
  decodeAny,
  encodeAny,
  isObject,
  type Refusal,
  refusalOf,
  type Settled,
  type Value,
  value,
} from './value.js'
export { boolean, choice, listOr, string } from './words.js'
