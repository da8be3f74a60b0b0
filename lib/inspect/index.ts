export { check } from './check.js'
export type { Problem } from './problem.js'
export { explain, type Explanation } from './explain.js'
export { unparse } from './unparse.js'
export type { UnparseError } from '../write/index.js'
export {
  type CommandDescription,
  configSchema,
  describe,
  type Description,
  type ParameterDescription,
  type Syntax,
  type ValueDescription,
} from '../data/index.js'
export { type BreakingChange, breakingChanges } from '../compat/index.js'
