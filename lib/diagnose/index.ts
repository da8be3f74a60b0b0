export { nearest } from './nearest.js'
export { errorExit, refuseLine } from './refuse.js'
export { report } from './report.js'
export { visibleScopes } from './suggest.js'
