export { type BreakingChange, breakingChanges } from './breaking.js'
