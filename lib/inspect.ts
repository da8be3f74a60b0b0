export { unparse } from './tools/unparse/unparse.js'
export type { UnparseError } from './tools/unparse/ways.js'
export { configSchema } from './tools/describe/config-schema.js'
export { describe } from './tools/describe/describe.js'
export { introspection } from './tools/describe/introspection.js'
export { type Tool, tools, type ToolsOptions } from './tools/agents/tools.js'
export type {
  CommandDescription,
  Description,
  ParameterDescription,
  Syntax,
  ValueDescription,
} from './tools/describe/description.js'
export { type BreakingChange, breakingChanges } from './tools/breaking/breaking.js'
export { check } from './tools/check/check.js'
export { checkDocs } from './tools/check/docs.js'
export type { Problem } from './tools/check/problem.js'
export { explain, type ExplainSettings, type Explanation } from './tools/explain/explain.js'
