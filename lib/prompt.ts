export { prompt } from './effects/prompt/terminal.js'
