export { configFile } from './config-file.js'
export {
  type ConfigFormat,
  type ConfigProblem,
  keepingDigits,
  pathTooDeep,
  problemAt,
  tooDeep,
} from './format.js'
export { type ConfigFileOptions, isConfigFile } from './options.js'
