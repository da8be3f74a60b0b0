export { json, keyValue, list, pairsIn, url } from './compound.js'
export { date } from './date.js'
export { COMMENTED, CURLY, curly, POSIX, STORED, WINDOWS_FILE } from './dialects.js'
export { attempt, given, left, NOT_GIVEN, right } from './either.js'
export {
  type Files,
  folderOf,
  homeProblem,
  isAbsolute,
  isRelative,
  type PathOptions,
  type Place,
  reasonWording,
  resolvePath,
} from './files.js'
export { bigint, integer, number } from './numbers.js'
export { noFiles, path } from './path.js'
export { quote, quotePosix } from './quote.js'
export { schema } from './schema.js'
export { split, splitAs, type SplitError, wordStarts } from './split.js'
export { bytes, duration } from './units.js'
export {
  decodeAny,
  encodeAny,
  isObject,
  isRecord,
  ownField,
  type Refusal,
  refusalOf,
  refuse,
  type Settled,
  type Value,
  value,
} from './value.js'
export { boolean, choice, string } from './words.js'
