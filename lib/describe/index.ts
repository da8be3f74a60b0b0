export {
  choicesOf,
  deprecatedPhrase,
  deprecationOf,
  helpOf,
  type Listed,
  listingOf,
} from './items.js'
export { outlineOf } from './outline.js'
export { NO_BREAK, placeholder, termText } from './terms.js'
export { swallows } from './usage.js'
export { type Use, usesIn } from './uses.js'
