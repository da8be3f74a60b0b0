export type { Bounds, Heading, Messages } from './messages.js'
export {
  anyOf,
  inEnglish,
  type PartsOf,
  type Phrase,
  phrase,
  translate,
  type Worded,
  worded,
  type Wording,
  wordingOf,
} from './phrase.js'
