export { configFile, type ConfigFileOptions } from './config-file.js'
