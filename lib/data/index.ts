export { configSchema } from './config-schema.js'
export { describe } from './describe.js'
export type {
  CommandDescription,
  Description,
  ParameterDescription,
  Syntax,
  ValueDescription,
} from './description.js'
export { present, toJson } from './json.js'
