export { invalidArgv, respellings, validArgv } from './argv.js'
export type { GeneratorOptions } from './words.js'
