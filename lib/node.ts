export { usageError } from './effects/node/failure.js'
export { files } from './effects/node/files.js'
export { main, mainTask } from './effects/node/main.js'
export type { MainSettings } from './effects/node/process.js'
