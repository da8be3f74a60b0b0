export {
  Alt,
  filter,
  Functor,
  imap,
  map,
  oneOf,
  refine,
  tryMap,
  URI,
} from './grammar/value/combinators.js'
