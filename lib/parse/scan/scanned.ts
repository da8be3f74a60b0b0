/** What the scanner hands on. */
import { distinct, NONE } from '../../prelude/index.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Errors } from '../outcome/errors.js'
import type { Settings } from '../outcome/settings.js'
import { topScope } from '../scope/compile.js'
import type { Scope } from '../scope/scope.js'
import type { Line } from './line.js'
import { withResponseFiles } from './response.js'
import { scan, startOf } from './scan.js'
import type { Token, Tokens } from './token.js'

export interface Scanned {
  /** The program's scope, and that of the last command entered. */
  readonly top: Scope
  readonly deepest: Scope
  readonly line: Line
  readonly tokens: Tokens
  /** Whether no token has a fault, or asks for help or the version. */
  readonly isOrdinary: boolean
  /** The response files that could not be read. */
  readonly errors: Errors
}

function standsOut({ entry }: Token): boolean {
  return entry.exits || entry.fault !== undefined
}

export function scannedOf(top: Scope, line: Line, tokens: Tokens, errors: Errors): Scanned {
  const deepest = tokens.at(-1)?.state.scope ?? top
  return { top, deepest, line, tokens, isOrdinary: !tokens.some(standsOut), errors }
}

/** Scans `argv`, taking in each response file on the way. */
export function scanLine(
  parser: Parser<unknown>,
  argv: ReadonlyArray<string>,
  settings: Settings,
): Scanned {
  const top = topScope(parser)
  const tokens = scan({ words: argv, settings }, startOf(top))
  const line = { words: argv, stretches: NONE }
  if (!settings.responseFiles) return scannedOf(top, line, tokens, NONE)
  const whole = withResponseFiles(line, tokens, settings)
  return scannedOf(top, whole.line, whole.tokens, whole.errors)
}

/** The last scope of each command of a chain, or else just the deepest. Each knows its parents. */
export function scopesReached({ deepest, tokens }: Scanned): ReadonlyArray<Scope> {
  return deepest.isInChain ? distinct(tokens.map(({ state }) => state.scope)) : [deepest]
}
