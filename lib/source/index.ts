export {
  type Fallback,
  fallbacksOf,
  itemsOf,
  type Outside,
  seriesOf,
  unlessOff,
} from './fallback.js'
