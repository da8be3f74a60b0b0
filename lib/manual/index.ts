export { manPage, manPages, manual } from './man.js'
export { markdown } from './markdown.js'
