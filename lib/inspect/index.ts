export { check, type Problem } from './check.js'
export { explain, type Explanation } from './explain.js'
export { unparse, type UnparseError } from './unparse.js'
