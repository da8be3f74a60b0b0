export { manPage, manual } from './man.js'
export { markdown } from './markdown.js'
