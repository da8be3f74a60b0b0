export { completion } from './command.js'
export { complete } from './complete.js'
export type { Candidate } from '../parser/index.js'
