/** Turns what the scanner and the reading found into one error for each mistake. */
import { distinct, NONE } from '../loops.js'
import type { OptionNode } from '../parser/index.js'
import {
  type Errors,
  inOrder,
  isMissing,
  isTypo,
  type ParseError,
  REPORTED,
} from '../outcome/index.js'
import { pathOf, type Scope } from '../scope/index.js'
import {
  abbreviated,
  nameOrigin,
  originAt,
  type Scanned,
  type Token,
  valueOrigin,
} from '../scan/index.js'
import { type Context, contextOf, expectedBy, type Input } from '../read/index.js'

/** A line that is ready to be read: scanned, and with its config files loaded. */
export interface Prepared {
  readonly scanned: Scanned
  readonly input: Input
  /** The response and config files that could not be read. */
  readonly errors: Errors
}

export function topContext({ scanned, input }: Prepared): Context {
  return contextOf(input, scanned.top, scanned.tokens)
}

function faultOf(token: Token, { shown }: Input, visibleScopes: ReadonlyArray<Scope>): ParseError {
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
  const owner = visibleScopes.find(({ names }) =>
    names.get(name)?.leaves.some((leaf) => !leaf.info.hidden),
  )
  return { _tag: 'UnknownOption', name, origin, ...(owner && { command: pathOf(owner) }) }
}

/** The operand that stands where a command should, if nothing took it or a command is missing. */
function mistakenCommand({ tokens, deepest }: Scanned, errors: Errors): Token | undefined {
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
function identityOf(error: ParseError): unknown {
  if (isMissing(error))
    return error.names[0]?.[0] === '-'
      ? JSON.stringify([error.names, error.requiredBy ? undefined : error.origin])
      : error
  return error._tag === 'UnexpectedArgument' ? error : JSON.stringify(error)
}

/**
 * `errors` come from the reading; what merely follows from another error is left out. An unknown
 * option is looked for in `visibleScopes`.
 */
export function report(
  prepared: Prepared,
  errors: Errors,
  visibleScopes: ReadonlyArray<Scope> = NONE,
): Errors {
  const { scanned, input, errors: unreadable } = prepared
  const faulty = distinct(
    scanned.tokens.filter(({ entry }) => entry.fault),
    ({ index }) => index,
  )
  const faults = faulty.map((token) => faultOf(token, input, visibleScopes))
  const mistyped = new Set(faulty.map(({ entry }) => entry.name))
  const reported = new Set(
    faulty.filter(({ entry }) => isTypo(entry.fault)).map(({ index }) => index),
  )
  const command = mistakenCommand(scanned, errors)
  const follows = (error: ParseError): boolean => {
    const index = error.origin?._tag === 'Argv' ? error.origin.index : -1
    if (!isMissing(error))
      return (
        error === REPORTED ||
        reported.has(index) ||
        (unreadable.length > 0 && error.origin?._tag === 'Default')
      )
    return (
      unreadable.length > 0 ||
      error.names.some(
        (name) => mistyped.has(name) || (command && scanned.deepest.commandNames.has(name)),
      )
    )
  }
  const independent = distinct(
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
          name: input.shown.words[command.index]!,
          origin: originAt(input.shown, command.index),
        },
      ]
    : NONE
  return inOrder(unreadable.concat(unknown, [...faults, ...independent].filter(isJudged)))
}
