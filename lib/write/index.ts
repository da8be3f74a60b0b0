export { difference, equal } from './difference.js'
export {
  arrangements,
  type Fragment,
  merge,
  occurrence,
  type Pieces,
  writingOrder,
} from './pieces.js'
export { type UnparseError, waysToWrite } from './ways.js'
