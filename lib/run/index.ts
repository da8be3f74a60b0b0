export { type ConfigNode, endingCommand, isConfig } from './hooks.js'
export { prepare, withoutConfig } from './prepare.js'
export { conclude, run } from './run.js'
export { type Token, tokens } from './tokens.js'
