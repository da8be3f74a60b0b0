export { yaml } from './config/formats/yaml.js'
