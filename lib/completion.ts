export type { Candidate } from './grammar/parser/options.js'
export { completion } from './tools/completion/command.js'
export { complete } from './tools/completion/complete.js'
