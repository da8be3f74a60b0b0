export {
  exitError,
  type ExitErrorOptions,
  usageError,
  type UsageErrorOptions,
} from './effects/node/failure.js'
export { files } from './effects/node/files.js'
export { javascript } from './effects/node/javascript.js'
export { main, mainTask } from './effects/node/main.js'
export type { LoadContext, MainSettings } from './effects/node/process.js'
