export type { Candidate } from '../parser/node.js'
export { completion } from './command.js'
export { complete } from './complete.js'
