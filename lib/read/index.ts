export { accountsFor, narrow } from './branches.js'
export { choose, withoutCarried } from './choice.js'
export {
  type Context,
  contextsFrom,
  contextsToLast,
  type Input,
  inputOf,
  occurrencesIn,
  rankOf,
  tokensOf,
} from './context.js'
export { atFallback, evidenceFor, invalid, nameTyped, NONE_TAKEN, secretsIn } from './evidence.js'
export { expectedBy } from './leaves.js'
export { type Lookup, type Prepared, topContext } from './prepared.js'
export { read, readLine, wholeWindow } from './read.js'
export { NO_OPERANDS, success } from './reading.js'
export { breaches } from './relations.js'
export { firstStep, readStep, type Step, stepsBelow, takenBy } from './trace.js'
