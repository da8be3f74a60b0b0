export { invalidArgv, respellings, validArgv } from './tools/testing/argv.js'
export type { GeneratorOptions } from './tools/testing/words.js'
