export {
  dataFor,
  type DataPath,
  type Fallback,
  fallbacksOf,
  isSet,
  type Layer,
  originOf,
  type Outside,
  placeOf,
  stepsOf,
  unlessOff,
  variableIn,
} from './fallback.js'
export { itemsOf, seriesOf } from './series.js'
