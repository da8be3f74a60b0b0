/** The steps between the words and the reading. */
import { numbersIn } from '../loops.js'
import { nodeOf, type Parser } from '../parser/node.js'
import { scopeOf } from './compile.js'
import { NONE } from './errors.js'
import type { Exit } from './exit.js'
import type { Hook, Input } from './input.js'
import { masked } from './line.js'
import { type Scanned, scanLine } from './response.js'
import type { Scope } from './scope.js'
import type { Settings } from './settings.js'
import type { Token } from './stream.js'

const leavesOf = ({ entry }: Token): Token['entry']['leaves'] => entry.leaves
const isCommand = ({ entry }: Token): boolean => entry.kind === 'command'
const isOperands = ({ entry }: Token): boolean => entry.kind === 'operands'

export const inputOf = (
  scope: Scope,
  { line, tokens, faults }: Scanned,
  settings: Settings,
): Input => {
  const state = tokens.length ? tokens[tokens.length - 1]!.state : undefined
  const deepest = state?.scope ?? scope
  return {
    settings,
    line,
    shown: deepest.secrets.length ? masked(line, tokens) : line,
    tokens,
    scope,
    deepest,
    entered: deepest === scope ? NONE : tokens.filter(isCommand),
    operands: state?.seen ? numbersIn(tokens, isOperands, state.seen) : NONE,
    found: deepest.byOwner(tokens, leavesOf),
    elements: NONE,
    configs: settings.config ? [{ data: settings.config }] : NONE,
    faults,
  }
}

export const scanned = (
  parser: Parser<unknown>,
  argv: ReadonlyArray<string>,
  settings: Settings,
): Input => {
  const scope = scopeOf(nodeOf(parser))
  return inputOf(scope, scanLine(scope, argv, settings), settings)
}

/** Runs the hooks of the scopes entered, the deepest first. */
export const afterHooks = (input: Input): Input | Exit =>
  input.deepest.hooked.reduce<Input | Exit>(
    (at, label) => ('_tag' in at ? at : (label.hook as Hook)(at, label)),
    input,
  )
