export { prompt } from './effects/prompt/terminal.js'
export type { Prompt } from './parse/run/hooks.js'
