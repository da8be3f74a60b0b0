/** Turns what the scanner and the reading found into one error for each mistake. */
import { bisect, concatMap, distinct, MAX_LEFTS, NONE } from '../loops.js'
import { worded } from '../wording/index.js'
import type { OptionNode } from '../parser/index.js'
import {
  type Errors,
  inOrder,
  isMissing,
  isTypo,
  type ParseError,
  REPORTED,
} from '../outcome/index.js'
import type { Scope } from '../scope/index.js'
import {
  nameIn,
  nameOrigin,
  optionsMeant,
  type Scanned,
  type Token,
  valueOrigin,
} from '../scan/index.js'
import { expectedBy, type Input, type Prepared, withoutCarried } from '../read/index.js'
import { mistakenCommand, unknownCommand } from './commands.js'
import { freeNamesNear, homeOf, MAX_GUESSES, optionsNear } from './suggest.js'

function faultOf(token: Token, { shown, settings }: Input): ParseError {
  const { name, fault, leaves } = token.entry
  const origin = nameOrigin(shown, token)
  switch (fault) {
    case 'MissingValue':
      return {
        _tag: fault,
        name,
        ...worded({ expected: expectedBy(leaves[0] as OptionNode) }),
        origin,
      }
    case 'UnexpectedValue':
      return { _tag: fault, name, origin: valueOrigin(shown, token, 0) }
    case 'AmbiguousOption':
      return {
        _tag: fault,
        name,
        candidates: optionsMeant(name, token.state.scope, settings).map((entry) => entry.name),
        origin,
      }
    default:
      // A whole word that is masked in part must not come back as the name.
      return {
        _tag: 'UnknownOption',
        name: token.letterAt || origin.word.startsWith(name) ? name : origin.word,
        origin,
      }
  }
}

/** Adds what was probably meant, and where an unknown option is known. */
function withAdvice(
  error: ParseError,
  scanned: Scanned,
  visible: ReadonlyArray<Scope>,
): ParseError {
  if (error._tag !== 'UnknownOption' && error._tag !== 'UnexpectedArgument') return error
  const { tokens } = scanned
  const { index, word } = error.origin
  const { scope } = tokens.at(
    bisect(tokens.length, (nth) => tokens.at(nth)!.index > index) - 1,
  )!.state
  const suggesting = (suggestions: ReadonlyArray<string>): ParseError =>
    suggestions.length ? { ...error, suggestions } : error
  if (error._tag === 'UnexpectedArgument') return suggesting(freeNamesNear(word, scope))
  // `-verbose` fails at one letter, but the mistake is the whole word.
  const asWhole = optionsNear(word, scope)
  if (asWhole.length && nameIn(word) !== error.name) return suggesting(asWhole)
  return {
    ...suggesting(asWhole.length ? asWhole : optionsNear(error.name, scope)),
    ...homeOf(error.name, scope, scanned, visible),
  }
}

/** An option that is read in many places is wrong once, but two arguments may share a name. */
function identityOf(error: ParseError, { names, prefixes }: Scope): unknown {
  if (!isMissing(error)) return error._tag === 'UnexpectedArgument' ? error : JSON.stringify(error)
  const [name = ''] = error.names
  const isOption =
    name[0] === '-' || names.has(name) || prefixes.some((entry) => entry.name === name)
  return isOption
    ? JSON.stringify([error.names, error.requiredBy ? undefined : error.origin])
    : error
}

/** The errors of the reading that do not merely follow from a fault of the scanner's, or from an unreadable file. */
function independent(
  errors: Errors,
  faulty: ReadonlyArray<Token>,
  { scanned, errors: unreadable }: Prepared,
): Errors {
  const mistyped = new Set(faulty.map(({ entry }) => entry.name))
  const reported = new Set(
    faulty.filter(({ entry }) => isTypo(entry.fault)).map(({ index }) => index),
  )
  const follows = (error: ParseError): boolean => {
    if (isMissing(error))
      return unreadable.length > 0 || error.names.some((name) => mistyped.has(name))
    const { origin } = error
    return (
      error === REPORTED ||
      (origin?._tag === 'Argv'
        ? reported.has(origin.index)
        : origin?._tag === 'Default' && unreadable.length > 0)
    )
  }
  return distinct(
    errors.filter((error) => !follows(error)),
    (error) => identityOf(error, scanned.deepest),
  )
}

/** No word after an unknown command can be judged, unless it is a known option's. */
function aroundCommand(errors: Errors, command: Token, { scanned, input }: Prepared): Errors {
  const isJudged = (error: ParseError): boolean => {
    const { _tag, origin } = error
    if (isMissing(error) && error.names.some((name) => scanned.deepest.commandNames.has(name)))
      return false
    if (origin?._tag !== 'Argv' || origin.index < command.index) return true
    return origin.index > command.index && !isTypo(_tag) && _tag !== 'UnexpectedArgument'
  }
  return [unknownCommand(command, input), ...errors.filter(isJudged)]
}

/** What is missing because its prefix, or a name without a dash, was mistyped is not a second mistake. */
function withoutSuggested(errors: Errors, { names }: Scope): Errors {
  const all = concatMap(errors, (error) => ('suggestions' in error && error.suggestions) || NONE)
  const suggested = new Set(all.filter((name) => name[0] !== '-' || !names.has(name)))
  return errors.filter(
    (error) => !isMissing(error) || !error.names.some((name) => suggested.has(name)),
  )
}

/** `found` come from the reading. An unknown option is looked for in the `visible` scopes. */
export function report(
  prepared: Prepared,
  found: Errors,
  visible: ReadonlyArray<Scope> = NONE,
): Errors {
  const { scanned, input } = prepared
  const errors = found.map(withoutCarried)
  const faulty = distinct(
    scanned.tokens.filter(({ entry }) => entry.fault).slice(0, MAX_LEFTS),
    ({ index }) => index,
  )
  const all = faulty
    .map((token) => faultOf(token, input))
    .concat(independent(errors, faulty, prepared))
  const command = mistakenCommand(scanned, errors)
  const ordered = inOrder(
    prepared.errors.concat(command ? aroundCommand(all, command, prepared) : all),
  )
  return withoutSuggested(
    ordered.map((error, nth) => (nth < MAX_GUESSES ? withAdvice(error, scanned, visible) : error)),
    scanned.deepest,
  )
}
