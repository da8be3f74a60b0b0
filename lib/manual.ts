export {
  type ManCommandOptions,
  type ManOptions,
  manPage,
  manPages,
  manual,
} from './tools/manual/man.js'
export { markdown } from './tools/manual/markdown.js'

export type { ManualOptions } from './tools/manual/pages.js'
