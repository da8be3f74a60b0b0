export {
  type Errors,
  inOrder,
  isMissing,
  isTypo,
  MASK,
  type ParseError,
  REPORTED,
} from './errors.js'
export type { Exit, Item, Outline } from './exit.js'
export type { Settings } from './settings.js'
