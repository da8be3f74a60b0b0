/** What the scanner hands on. */
import { NONE } from '../loops.js'
import { nodeOf, type Parser } from '../parser/index.js'
import type { Errors, Settings } from '../outcome/index.js'
import { type Scope, scopeOf } from '../scope/index.js'
import type { Line } from './line.js'
import { withResponseFiles } from './response.js'
import { scan, startOf } from './scan.js'
import type { Tokens } from './token.js'

export interface Scanned {
  /** The program's scope, and that of the last command entered. */
  readonly top: Scope
  readonly deepest: Scope
  readonly line: Line
  readonly tokens: Tokens
  /** The response files that could not be read. */
  readonly errors: Errors
}

export function scannedOf(top: Scope, line: Line, tokens: Tokens, errors: Errors): Scanned {
  const deepest = tokens.length ? tokens[tokens.length - 1]!.state.scope : top
  return { top, deepest, line, tokens, errors }
}

/** Scans `argv`, taking in each response file on the way. */
export function scanLine(
  parser: Parser<unknown>,
  argv: ReadonlyArray<string>,
  settings: Settings,
): Scanned {
  const top = scopeOf(nodeOf(parser))
  const tokens = scan({ words: argv, settings }, startOf(top))
  if (!settings.responseFiles) return scannedOf(top, { words: argv, sources: NONE }, tokens, NONE)
  const whole = withResponseFiles(argv, tokens, settings)
  return scannedOf(top, whole.line, whole.tokens, whole.faults)
}
