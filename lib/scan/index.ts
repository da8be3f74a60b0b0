export { type Line, nameOrigin, originAt, valueAt, valueOrigin, valuesOf } from './line.js'
export { scan, startOf } from './scan.js'
export { scanLine, type Scanned, scannedOf } from './scanned.js'
export { masked } from './secrets.js'
export { invalidFile, lineAt, MAX_FILE_NESTING, readText } from './text-file.js'
export {
  byPosition,
  countOf,
  eachOccurrence,
  nthOccurrence,
  timesOf,
  type Token,
  type Tokens,
} from './token.js'
export { abbreviated, LEADING_DASHES } from './words.js'
