/** Turns what the scanner and the reading found into one error for each mistake. */
import { distinct, MAX_LEFTS, NONE } from '../../prelude/index.js'
import { worded } from '../../words/phrase.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, OptionNode } from '../../grammar/parser/node.js'
import {
  type Errors,
  inOrder,
  isMissing,
  isTypo,
  lacksCommand,
  type ParseError,
} from '../outcome/errors.js'
import { nameOrigin, valueOrigin } from '../scan/line.js'
import { optionsMeant } from '../scan/names.js'
import type { Token } from '../scan/token.js'
import type { Input, Prepared } from '../read/context.js'
import { expectedBy } from '../read/leaf/decode.js'
import type { ReadErrors } from '../read/reading.js'
import { afterNeedlessDashes, asConflict, withAdvice } from './advice.js'
import { withCulprit } from './blame.js'
import { mistakenCommand, unknownCommand, withPaths } from './commands.js'
import { blamingDetached } from './doubts.js'
import { MAX_GUESSES } from './suggest.js'

function errorForToken(token: Token, { line, settings }: Input): ParseError {
  const { name, fault, leaves } = token.entry
  const origin = nameOrigin(line, token)
  switch (fault) {
    case 'MissingValue':
      return {
        _tag: fault,
        name,
        ...worded({ expected: expectedBy(leaves[0] as OptionNode) }),
        origin,
      }
    case 'UnexpectedValue':
      return { _tag: fault, name, origin: valueOrigin(line, token, 0) }
    case 'AmbiguousOption':
      return {
        _tag: fault,
        name,
        candidates: optionsMeant(name, token.state.scope, settings).map((entry) => entry.name),
        origin,
      }
    case 'UnknownOption':
    case undefined:
      return { _tag: 'UnknownOption', name, origin }
  }
}

/** An option that is read in many places is wrong once, but two arguments may share a name. */
function identityOf(error: ParseError): unknown {
  if (!isMissing(error))
    return error._tag === 'UnexpectedArgument' ? error : JSON.stringify({ ...error, leaves: NONE })
  return error.leaves?.[0]?._tag === 'Option'
    ? JSON.stringify([error.names, error.requiredBy ? undefined : error.origin])
    : error
}

/** The errors of the reading that do not merely follow from a fault of the scanner's, or from an unreadable file. */
function independent(errors: ReadErrors, faulty: ReadonlyArray<Token>, unreadable: Errors): Errors {
  // A word such as `--port 8080` holds the name that seems to be missing.
  const mistyped = new Set(faulty.map(({ entry }) => entry.name))
  const held = new Set(
    [...mistyped].filter((name) => name.includes(' ')).flatMap((name) => name.split(' ')),
  )
  const isMistyped = (leaf: Leaf): boolean =>
    mistyped.has(nameOf(leaf)) || leaf.names.some((name) => held.has(name))
  const reported = new Set(
    faulty.filter(({ entry }) => isTypo(entry.fault)).map(({ index }) => index),
  )
  // A sentence such as `- fix it` was meant for an argument.
  const hasSentence = faulty.some(({ entry }) => !entry.leaves.length && entry.name.includes(' '))
  const meant =
    hasSentence &&
    errors.find((error) => isMissing(error) && error.leaves?.[0]?._tag === 'Argument')
  const follows = (error: ParseError): boolean => {
    if (error === meant) return true
    if (isMissing(error)) return unreadable.length > 0 || !!error.leaves?.some(isMistyped)
    const { origin } = error
    return origin?._tag === 'Argv'
      ? reported.has(origin.index)
      : origin?._tag === 'Default' && unreadable.length > 0
  }
  return distinct(
    errors.filter((error) => error._tag !== 'Reported').filter((error) => !follows(error)),
    identityOf,
  )
}

/** No word after an unknown command can be judged, unless it is a known option's. */
function aroundCommand(errors: Errors, command: Token, { scanned, input }: Prepared): Errors {
  const isJudged = (error: ParseError): boolean => {
    const { _tag, origin } = error
    if (lacksCommand(error, scanned.deepest.commands)) return false
    if (origin?._tag !== 'Argv' || origin.index < command.index) return true
    return origin.index > command.index && !isTypo(_tag) && _tag !== 'UnexpectedArgument'
  }
  return [unknownCommand(command, input), ...errors.filter(isJudged)]
}

/**
 * What is missing because its prefix was mistyped, or because its mistyped name became an operand, is
 * not a second mistake. Nor is a command, once an option is said to belong to one. For any other name, the second reading of the line decides.
 */
function withoutSuggested(errors: Errors): Errors {
  const suggestedBy = (tag: ParseError['_tag']): ReadonlyArray<string> =>
    errors.flatMap(
      (error) => (error._tag === tag && 'suggestions' in error && error.suggestions) || NONE,
    )
  const forOperands = [...suggestedBy('UnexpectedArgument'), ...suggestedBy('UnknownCommand')]
  const forOptions = suggestedBy('UnknownOption')
  const namesCommand = errors.some((error) => 'command' in error || 'commands' in error)
  const isSuggested = (leaf: Leaf): boolean => {
    if (leaf._tag === 'Command' && namesCommand) return true
    const hasPrefix = leaf._tag === 'Option' && leaf.meaning.spelling === 'prefix'
    return (
      leaf._tag !== 'Argument' &&
      leaf.names.some(
        (name) => forOperands.includes(name) || (hasPrefix && forOptions.includes(name)),
      )
    )
  }
  return errors.filter((error) => !isMissing(error) || !error.leaves?.some(isSuggested))
}

/** One error for each mistake, without advice, for which lazy commands may be built. `errors` come from the reading. */
export function mistakesOf(prepared: Prepared, errors: ReadErrors): Errors {
  const { scanned, input } = prepared

  const faulty = distinct(
    scanned.tokens.filter(({ entry }) => entry.fault).slice(0, MAX_LEFTS),
    ({ index }) => index,
  )
  const all = faulty
    .map((token) => errorForToken(token, input))
    .concat(independent(errors.map(withCulprit), faulty, prepared.errors))
  const command = mistakenCommand(prepared, errors)
  const judged = command
    ? aroundCommand(all, command, prepared)
    : (afterNeedlessDashes(all, prepared) ?? blamingDetached(all, input))
  const ordered = inOrder(prepared.errors.map(withCulprit).concat(judged))
  const surplus = ordered.find(({ _tag }) => _tag === 'UnexpectedArgument')
  return ordered.map((error) => (error === surplus ? asConflict(error, prepared) : error))
}

export function report(prepared: Prepared, errors: ReadErrors): Errors {
  const advised = (error: ParseError): ParseError =>
    error._tag === 'UnknownCommand'
      ? withPaths(error, prepared.scanned)
      : withAdvice(error, prepared)
  return withoutSuggested(
    mistakesOf(prepared, errors).map((error, nth) => (nth < MAX_GUESSES ? advised(error) : error)),
  )
}
