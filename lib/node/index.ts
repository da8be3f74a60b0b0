export { files } from './files.js'
export { main, type MainSettings } from './main.js'
