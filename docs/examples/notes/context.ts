import type { Store } from './store.js'

/** What every command may ask for. */
export interface Context {
  readonly store: Store
  /** The folder of `-C`, if it was given. */
  readonly folder: string | undefined
  readonly print: (line: string) => void
}
