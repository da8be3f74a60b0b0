export { enter, scopeOf } from './compile.js'
export { type Entry, entryOf, type Fault } from './entry.js'
export { commandAt, isWithin, mayBeCommand, partsAfter } from './places.js'
export {
  entriesOf,
  excludes,
  helpNameOf,
  lineageOf,
  pathOf,
  type Scope,
  type Sources,
} from './scope.js'
export { spellingsOf } from './sources.js'
export { scopesFrom, wholeTree } from './tree.js'
export { childrenOf } from './validate.js'
