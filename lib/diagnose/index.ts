export { nearest } from './nearest.js'
export { errorExit, refuseLine } from './refuse.js'
export { type Prepared, report, topContext } from './report.js'
