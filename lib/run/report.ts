/** Turns what the scanner and the reading found into one error for each mistake. */
import { distinct } from '../loops.js'
import type { OptionNode } from '../parser/node.js'
import { isTypable } from './entry.js'
import {
  type Errors,
  inOrder,
  isMissing,
  isTypo,
  NONE,
  type ParseError,
  REPORTED,
} from './errors.js'
import type { Input } from './input.js'
import { expectedBy } from './leaves.js'
import { nameOrigin, originAt, valueOrigin } from './line.js'
import { abbreviated } from './scan.js'
import type { Token } from './stream.js'
import { pathOf, type Scope } from './scope.js'

const faultOf = (token: Token, { shown }: Input, inSight: ReadonlyArray<Scope>): ParseError => {
  const { name, fault, leaves } = token.entry
  const origin = nameOrigin(shown, token)
  if (fault === 'MissingValue')
    return { _tag: fault, name, expected: expectedBy(leaves[0] as OptionNode), origin }
  if (fault === 'UnexpectedValue')
    return { _tag: fault, name, origin: valueOrigin(shown, token, 0) }
  if (fault === 'AmbiguousOption')
    return {
      _tag: fault,
      name,
      candidates: abbreviated(token.state.scope, name).map((entry) => entry.name),
      origin,
    }
  const owner = inSight.find(({ names }) =>
    names.get(name)?.leaves.some((leaf) => !leaf.info.hidden),
  )
  return {
    _tag: 'UnknownOption',
    name,
    origin,
    ...(owner && isTypable(name) && { command: pathOf(owner) }),
  }
}

/** The operand that stands where a command should, if nothing took it or a command is missing. */
const mistakenCommand = ({ tokens, deepest }: Input, errors: Errors): Token | undefined => {
  const lacksOne = errors.some(
    (error) => isMissing(error) && error.names.some((name) => deepest.commandNames.has(name)),
  )
  return tokens.find(
    ({ entry, state, index }, nth) =>
      entry.kind === 'operands' &&
      state.scope === deepest &&
      !tokens[nth - 1]?.state.ended &&
      deepest.commandsAt.includes(state.seen - state.base - 1) &&
      (lacksOne ||
        errors.some(
          (error) => error._tag === 'UnexpectedArgument' && error.origin.index === index,
        )),
  )
}

/** An option that is read in many places is wrong once, but two arguments may share a name. */
const identityOf = (error: ParseError): unknown => {
  if (isMissing(error))
    return error.names[0]?.[0] === '-'
      ? JSON.stringify([error.names, error.requiredBy ? undefined : error.origin])
      : error
  return error._tag === 'UnexpectedArgument' ? error : JSON.stringify(error)
}

/**
 * `errors` come from the reading; what merely follows from another error is left out. An unknown
 * option is looked for in the scopes `inSight`.
 */
export const report = (
  input: Input,
  errors: Errors,
  inSight: ReadonlyArray<Scope> = NONE,
): Errors => {
  const { tokens, faults, shown, deepest } = input
  const faulty = distinct(
    tokens.filter(({ entry }) => entry.fault),
    ({ index }) => index,
  )
  const scanned = faulty.map((token) => faultOf(token, input, inSight))
  const mistyped = new Set(faulty.map(({ entry }) => entry.name))
  const reported = new Set(
    faulty.filter(({ entry }) => isTypo(entry.fault)).map(({ index }) => index),
  )
  const command = mistakenCommand(input, errors)
  const follows = (error: ParseError): boolean => {
    const index = error.origin?._tag === 'Argv' ? error.origin.index : -1
    if (!isMissing(error))
      return (
        error === REPORTED ||
        reported.has(index) ||
        (faults.length > 0 && error.origin?._tag === 'Default')
      )
    return (
      faults.length > 0 ||
      error.names.some((name) => mistyped.has(name) || (command && deepest.commandNames.has(name)))
    )
  }
  const read = distinct(
    errors.filter((error) => !follows(error)),
    identityOf,
  )
  // No word after an unknown command can be judged, unless it is a known option's.
  const isJudged = ({ _tag, origin }: ParseError): boolean =>
    !command ||
    origin?._tag !== 'Argv' ||
    origin.index < command.index ||
    (origin.index > command.index && !isTypo(_tag) && _tag !== 'UnexpectedArgument')
  const unknown: Errors = command
    ? [
        {
          _tag: 'UnknownCommand',
          name: shown.words[command.index]!,
          origin: originAt(shown, command.index),
        },
      ]
    : NONE
  return inOrder(faults.concat(unknown, [...scanned, ...read].filter(isJudged)))
}
