/** Finds the word that was meant to be a command. */
import { editDistance, filterMap, NONE, once } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { resolvePath } from '../../grammar/value/files.js'
import { nameOf, valueFor } from '../../grammar/parser/leaf.js'
import type { CommandNode, Leaf } from '../../grammar/parser/node.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import {
  type ErrorOf,
  type Errors,
  lacksCommand,
  notice,
  type ParseError,
  type Warning,
} from '../outcome/errors.js'
import { commandsMeant, nextCommands } from '../scan/commands.js'
import { originAt, valueAt } from '../scan/line.js'
import type { Scanned } from '../scan/scanned.js'
import { followsEnd, type State, type Token } from '../scan/token.js'
import type { Input, Prepared } from '../read/context.js'
import type { ReadErrors } from '../read/reading.js'
import { asConflict } from './advice.js'
import { restTakesOperands } from './doubts.js'
import { programOf, tryEntering } from './program.js'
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

/** An operand that a default command took, and the commands that it is a likely slip for. */
interface NearCommand {
  readonly token: Token
  readonly commands: ReadonlyArray<CommandNode>
  readonly suggestions: ReadonlyArray<string>
}

/** One slip of the finger. A short word, such as `lint` beside `list`, must have the command's own letters. */
function isLikelySlip(word: string, name: string): boolean {
  const sorted = (text: string): string => [...text].toSorted().join('')
  const isLong = Math.max(word.length, name.length) > 4
  return editDistance(word.toLowerCase(), name) < 2 && (isLong || sorted(word) === sorted(name))
}

const likeCommand = once(() => RegExp('^\\p{L}[\\p{L}\\d:_-]*$', 'u'))

/** In `udpate a`, where the program has `update` and also takes files. A word that may be a file is left alone. */
function nearCommand({
  scanned: { tokens, deepest },
  line,
  settings,
}: Input): NearCommand | undefined {
  const nth = deepest.commands.length
    ? tokens.findIndex(
        (token) =>
          token.entry.kind === 'operands' &&
          token.state.scope === deepest &&
          nextCommands(stateBefore(token)).length,
      )
    : -1
  const token = tokens[nth]
  if (!token || followsEnd(tokens, nth)) return undefined
  const word = line.words[token.index]!
  const isListed = (leaf: Leaf): boolean =>
    leaf._tag === 'Argument' && !!valueFor(leaf, 0).choices?.includes(word)
  if (!likeCommand().test(word) || leavesOf(deepest.root).some(isListed)) return undefined
  const own = deepest.commands.filter(({ info }) => !info.leading)
  const suggestions = commandsNear(word, stateBefore(token)).filter(
    (name) => isLikelySlip(word, name) && own.some(({ names }) => names.includes(name)),
  )
  const commands = own.filter(({ names }) => suggestions.some((name) => names.includes(name)))
  const isFile = (): boolean => !!settings.files?.stat(resolvePath(word, settings))
  return commands.length && !isFile() ? { token, commands, suggestions } : undefined
}

/** The notice for such a word, unless an error is about it, or `--` could not say that it is meant. */
export function nearCommandNotices(input: Input, errors: Errors): ReadonlyArray<Warning> {
  const near = nearCommand(input)
  if (!near || restTakesOperands(input.deepest)) return NONE
  const origin = originAt(input.line, near.token.index)
  return errors.some(
    (error) => error._tag === 'UnknownCommand' && error.origin.index === origin.index,
  )
    ? NONE
    : [notice(phrase('notCommand', phrase('quoted', origin.word)), origin, near.suggestions)]
}

/** In `udpate --all`, the option that only `update` knows shows that the command was meant. */
function meantByOption({ scanned: { tokens, deepest }, input }: Prepared): Token | undefined {
  const unknown = tokens.filter(({ entry }) => entry.fault === 'UnknownOption')
  const near = unknown.length ? nearCommand(input) : undefined
  const scopes = filterMap(near?.commands ?? NONE, (command) => tryEntering([deepest, command]))
  const isKnownThere = ({ entry, index }: Token): boolean =>
    index > near!.token.index && scopes.some(({ names }) => names.has(entry.name))
  return near && unknown.some(isKnownThere) ? near.token : undefined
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
    : (likely ?? first ?? suspects.at(-1) ?? meantByOption(prepared))
}

export function unknownCommand(token: Token, { line, settings }: Input): ParseError {
  const origin = originAt(line, token.index)
  const name = origin.word
  const meant = nextCommands(stateBefore(token)).flatMap(({ parent, admits }) =>
    commandsMeant(name, parent, settings).filter(admits),
  )
  if (meant[1]) return { _tag: 'AmbiguousOption', name, candidates: meant.map(nameOf), origin }
  const suggestions = commandsNear(name, stateBefore(token))
  return { _tag: 'UnknownCommand', name, origin, ...(suggestions.length && { suggestions }) }
}

/** A word that is like none of the commands beside it may be one further down. */
export function withPaths(error: ErrorOf<'UnknownCommand'>, scanned: Scanned): ParseError {
  const token =
    !error.suggestions && scanned.tokens.find(({ index }) => index === error.origin.index)
  const suggestions = token ? pathsTo(error.name, stateBefore(token), programOf(scanned)) : NONE
  return suggestions.length ? { ...error, suggestions } : error
}
