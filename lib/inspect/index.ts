export { check, type Problem } from './check.js'
export { explain, type Explanation } from './explain.js'
export { unparse } from './unparse.js'
export type { UnparseError } from '../write/index.js'
