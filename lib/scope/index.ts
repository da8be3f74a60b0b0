export { enter, scopeOf } from './compile.js'
export { type Entry, entryOf, type Fault } from './entry.js'
export { commandAt, excludes, helpNameOf, lineageOf, pathOf, type Scope } from './scope.js'
export { scopesFrom, wholeTree } from './tree.js'
