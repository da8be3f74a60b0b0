/** What the reader starts from. */
import type { Errors, Warning } from '../outcome/errors.js'
import type { Scanned } from '../scan/scanned.js'
import { type Context, contextOf, type Input } from './context.js'

/** A place where a config file was looked for. */
export interface Lookup {
  readonly path: string
  readonly found: boolean
}

/** A line that is ready to be read: scanned, and with its config files loaded. */
export interface Prepared {
  readonly scanned: Scanned
  readonly input: Input
  /** The response, config and `.env` files that could not be read. */
  readonly errors: Errors
  /** Where config files were looked for, the strongest first. */
  readonly lookups?: ReadonlyArray<Lookup>
  /** What is odd in the config and `.env` files. */
  readonly warnings?: () => ReadonlyArray<Warning>
}

export function topContext({ scanned, input }: Prepared): Context {
  return contextOf(input, scanned.top, scanned.tokens)
}
