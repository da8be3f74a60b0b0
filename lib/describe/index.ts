export { outlineOf } from './outline.js'
