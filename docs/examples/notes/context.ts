import type { Description } from 'argweave/inspect'
import type { Store } from './store.js'

/** What every command may ask for. */
export interface Context {
  readonly store: Store
  /** The folder of `-C`, if it was given. */
  readonly folder: string | undefined
  readonly print: (line: string) => void
  /** The program's own grammar, as JSON. */
  readonly describe: () => Description
}
