export {
  type Errors,
  inOrder,
  isMissing,
  isTypo,
  MASK,
  type ParseError,
  REPORTED,
  type Warning,
} from './errors.js'
export type { Exit, Item, Outline } from './exit.js'
export type { Settings, Variable } from './settings.js'
