export { describeItem, helpText, labelOf, type Layout, sectionsOf } from './help.js'
export { messageOf, shorten } from './messages.js'
export { render, type Rendered } from './render.js'
export { escape, pack, painter, spaces, widthOf } from './terminal.js'
