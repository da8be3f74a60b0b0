/** Finds the word that was meant to be a command. */
import { nameOf } from '../../grammar/parser/leaf.js'
import { lacksCommand, type ParseError } from '../outcome/errors.js'
import { commandsMeant, nextCommands } from '../scan/commands.js'
import { originAt, valueAt } from '../scan/line.js'
import { followsEnd, type State, type Token } from '../scan/token.js'
import type { Input, Prepared } from '../read/context.js'
import type { ReadErrors } from '../read/reading.js'
import { asConflict } from './advice.js'
import { programOf } from './program.js'
import { commandsNear, MAX_GUESSES, pathsTo } from './suggest.js'

function stateBefore({ state }: Token): State {
  return { ...state, seen: state.seen - 1 }
}

/** Whether an argument of the last command would have taken the operand, but for an option of another branch. */
function isRuledOut({ index }: Token, prepared: Prepared): boolean {
  const { scanned, input } = prepared
  const isLast = scanned.tokens.every((each) => each.index < index || each.entry.kind !== 'command')
  const origin = originAt(input.line, index)
  return isLast && asConflict({ _tag: 'UnexpectedArgument', origin }, prepared)._tag === 'Conflict'
}

/** The operand that stands where a command should, if nothing took it or a command is missing. */
export function mistakenCommand(prepared: Prepared, errors: ReadErrors): Token | undefined {
  const { tokens, deepest, line } = prepared.scanned
  const lacksOne = errors.some((error) => lacksCommand(error, deepest.commands))
  const surplus = new Set(
    errors.map(({ _tag, origin }) => _tag === 'UnexpectedArgument' && origin.index),
  )
  const suspects = tokens.filter(
    (token, nth) =>
      token.entry.kind === 'operands' &&
      (surplus.has(token.index) || (lacksOne && token.state.scope === deepest)) &&
      (token.state.scope === deepest || token.state.scope.isInChain) &&
      !followsEnd(tokens, nth) &&
      nextCommands(stateBefore(token)).length,
  )
  // After optional arguments, several words may be the one.
  const likely = suspects
    .slice(0, MAX_GUESSES)
    .find((token) => commandsNear(valueAt(line, token, 0), stateBefore(token)).length)
  const first = suspects.find(({ index }) => surplus.has(index))
  if (first && !likely && !lacksOne && isRuledOut(first, prepared)) return undefined
  return first && likely && first.index < likely.index
    ? first
    : (likely ?? first ?? suspects.at(-1))
}

export function unknownCommand(token: Token, { line, settings, scanned }: Input): ParseError {
  const origin = originAt(line, token.index)
  const name = origin.word
  const meant = nextCommands(stateBefore(token)).flatMap(({ parent, admits }) =>
    commandsMeant(name, parent, settings).filter(admits),
  )
  if (meant[1]) return { _tag: 'AmbiguousOption', name, candidates: meant.map(nameOf), origin }
  const near = commandsNear(name, stateBefore(token))
  const suggestions = near.length ? near : pathsTo(name, stateBefore(token), programOf(scanned))
  return { _tag: 'UnknownCommand', name, origin, ...(suggestions.length && { suggestions }) }
}
