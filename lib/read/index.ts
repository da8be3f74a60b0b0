export { accountsFor, narrow } from './choice.js'
export {
  type Context,
  contextOf,
  deepestIn,
  type Input,
  inputOf,
  inside,
  occurrencesIn,
  tokensOf,
} from './context.js'
export { atFallback, evidenceFor, NONE_TAKEN } from './evidence.js'
export { expectedBy } from './leaves.js'
export { read, readLine } from './read.js'
export { NO_OPERANDS } from './reading.js'
export { breaches } from './relations.js'
export { firstStep, readStep, type Step, stepsBelow, takenBy } from './trace.js'
