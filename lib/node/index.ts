export { files } from './files.js'
export { main, mainTask } from './main.js'
export type { MainSettings } from './process.js'
export { usageError } from './failure.js'
