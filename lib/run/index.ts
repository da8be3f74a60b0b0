export {
  type ConfigNode,
  endingCommand,
  type EndingNode,
  isConfig,
  isEnding,
  type Prompt,
  type Wait,
} from './hooks.js'
export { prepare, withoutConfig } from './prepare.js'
export { conclude, earlyExit, endingValue, run } from './run.js'
export { type Token, tokens } from './tokens.js'
export { warningsOf } from './warnings.js'
