export { manPage, manPages, manual } from './tools/manual/man.js'
export { markdown } from './tools/manual/markdown.js'
