export { commandPlaces, commandsMeant, hasHelpCommand, nextInChain } from './commands.js'
export { type Line, nameOrigin, originAt, valueAt, valueOrigin, valuesOf } from './line.js'
export {
  accepts,
  claimantOf,
  isCluster,
  letterIn,
  nameIn,
  optionsMeant,
  startsWith,
} from './names.js'
export { scan, startOf } from './scan.js'
export { scanLine, type Scanned, scannedOf, scopesReached } from './scanned.js'
export { hasTypedSecrets, masked } from './secrets.js'
export {
  invalidFile,
  lineFinder,
  MAX_FILE_NESTING,
  MAX_FILE_SIZE,
  readText,
  withNewlines,
} from './text-file.js'
export {
  byPosition,
  countOf,
  eachOccurrence,
  followsEnd,
  nthOccurrence,
  type State,
  timesOf,
  type Token,
  type Tokens,
} from './token.js'
export { LEADING_DASHES } from './words.js'
