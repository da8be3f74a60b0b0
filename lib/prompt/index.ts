export { prompt } from './terminal.js'
