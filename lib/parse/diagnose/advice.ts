/** Says more of a word that fits nowhere. */
import { bisect, findMap, firstIndex, lastIn, NONE, present } from '../../prelude/index.js'
import { isFlag, nameOf } from '../../grammar/parser/leaf.js'
import type { Node } from '../../grammar/parser/node.js'
import type { Origin } from '../../grammar/parser/origin.js'
import { isPositional, leavesOf } from '../../grammar/parser/shape.js'
import { type Errors, isMissing, lacksCommand, type ParseError } from '../outcome/errors.js'
import type { Scope } from '../scope/scope.js'
import { scanCommand } from '../scan/commands.js'
import { originAt } from '../scan/line.js'
import { nameIn } from '../scan/names.js'
import { narrow } from '../read/choice/choice.js'
import {
  contextOf,
  contextsToLast,
  NOT_GIVEN,
  type Prepared,
  supplyOf,
  tokensIn,
  topContext,
} from '../read/context.js'
import { atName, conflictOf } from '../read/evidence.js'
import { strengthOf } from '../read/relations.js'
import { freeNamesNear, homeOf, optionsNear, optionsUnderPrefix } from './suggest.js'

/** Where the flag that `--no-x` was meant to turn off was turned on. */
function turnedOnBy(name: string, scope: Scope, { input }: Prepared): Origin | undefined {
  const leaf = name.startsWith('--no-') && scope.names.get(`-${name.slice(4)}`)?.leaves.find(isFlag)
  const context = contextOf(input, scope, NONE)
  return leaf && strengthOf(leaf, context) > NOT_GIVEN ? supplyOf(leaf, context)?.origin : undefined
}

/** Adds what was probably meant, and where an unknown option is known. */
export function withAdvice(error: ParseError, prepared: Prepared): ParseError {
  if (error._tag !== 'UnknownOption' && error._tag !== 'UnexpectedArgument') return error
  const { scanned } = prepared
  const { tokens } = scanned
  const { index, word } = error.origin
  const scope =
    tokens[bisect(tokens, (token) => token.index > index) - 1]?.state.scope ?? scanned.top
  const suggesting = (suggestions: ReadonlyArray<string>): ParseError =>
    suggestions.length ? { ...error, suggestions } : error
  if (error._tag === 'UnexpectedArgument') return suggesting(freeNamesNear(word, scope))
  const prefixed = optionsUnderPrefix(error.name, scope)
  if (prefixed.length) return suggesting(prefixed)
  // `-verbose` fails at one letter, but the mistake is the whole word.
  const asWhole = optionsNear(word, scope)
  if (asWhole.length && nameIn(word) !== error.name) return suggesting(asWhole)
  return {
    ...suggesting(asWhole.length ? asWhole : optionsNear(error.name, scope)),
    ...homeOf(error.name, scope, scanned),
    ...present({ turnedOnBy: turnedOnBy(error.name, scope, prepared) }),
  }
}

/** In `oneOf(FILE, --path)`, an operand beside `--path` is surplus only because of that option. */
export function asConflict(error: ParseError, prepared: Prepared): ParseError {
  if (error._tag !== 'UnexpectedArgument' || error.followsDashes || error.hint) return error
  const context = lastIn(contextsToLast(topContext(prepared)))
  const conflictIn = (node: Node): ParseError | undefined => {
    if (node._tag !== 'Choice') return undefined
    const token = tokensIn(node, context).find(({ entry }) => entry.kind === 'option')
    const argument = leavesOf(node).find(({ _tag }) => _tag === 'Argument')
    if (!token || !argument || narrow(node, context).branches.some(isPositional)) return undefined
    return conflictOf(
      { name: nameOf(argument), leaves: [argument], origin: error.origin },
      atName(context.input, token),
    )
  }
  return findMap(context.scope.nodes, conflictIn) ?? error
}

/** A package manager may hand on the `--` of `run app -- build`. Nothing after it can then be judged. */
export function afterNeedlessDashes(
  errors: Errors,
  { scanned, input }: Prepared,
): Errors | undefined {
  const dashes = scanned.tokens.find(({ entry }) => entry.kind === 'terminator')
  if (!dashes) return undefined
  const [{ state, to: first }, { words }] = [dashes, scanned.line]
  const isCommand = first < words.length && scanCommand(input.settings, state, first, words[first]!)
  const isName = (word: string): boolean => state.scope.names.get(nameIn(word))?.spelling === 'name'
  const index = isCommand ? first : firstIndex(words, first, words.length, isName)
  const word = words[index]
  const isAfter = ({ origin }: ParseError): boolean =>
    origin?._tag === 'Argv' && origin.index >= first
  const follows = (error: ParseError): boolean =>
    lacksCommand(error, state.scope.commands) ||
    (error._tag === 'UnexpectedArgument' && isAfter(error))
  if (word === undefined || !errors.some(follows)) return undefined
  const origin = originAt({ ...input.line, words: words.with(index, nameIn(word)) }, index)
  const earlier = errors.filter((error) => !isMissing(error) && !isAfter(error))
  return [...earlier, { _tag: 'UnexpectedArgument', origin, followsDashes: true }]
}
