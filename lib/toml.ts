export { toml } from './config/formats/toml.js'
