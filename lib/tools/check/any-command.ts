/** Checks the options of a line such as `app <command> --json`, which does not say what its command is. */
import { filterMap, NONE } from '../../prelude/index.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { isTypo } from '../../parse/outcome/errors.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { pathOf, type Scope } from '../../parse/scope/scope.js'
import { wholeTree } from '../../parse/scope/tree.js'
import { failureOf } from '../../parse/run/run.js'
import type { Message } from '../../render/messages.js'
import type { Word } from './call.js'
import { MAX_ERRORS, type Trial, tryCall } from './trial.js'

function typosIn({ call, result }: Trial): ReadonlyArray<Word> {
  return filterMap(
    failureOf(result)?.errors ?? NONE,
    ({ _tag, origin }) => isTypo(_tag) && origin?._tag === 'Argv' && call.words[origin.index],
  )
}

/** The errors for the options that are unknown whichever command the placeholder stands for. */
export function unknownToEveryCommand(
  parser: Parser<unknown>,
  trial: Trial,
  settings: Settings,
): ReadonlyArray<Message> {
  const { call, commandAt = Infinity, prepared, errors = NONE } = trial
  const scope = prepared.scanned.tokens.find(({ index }) => index === commandAt)?.state.scope
  const options = call.words.slice(commandAt + 1).filter(({ text }) => text[0] === '-')
  // In a chain, the next command is not below this one.
  if (!scope || scope.isInChain || !options.length) return NONE
  const { scopes, isWhole } = wholeTree(scope)
  const tryWords = (words: ReadonlyArray<Word>): Trial =>
    tryCall(parser, { ...call, words, isOpen: true }, settings, true)
  const tryIn = (below: Scope): Trial => {
    const path = pathOf(below).slice(scope.path.length)
    const words = path.map((text) => ({ ...call.words[commandAt]!, text, standsFor: undefined }))
    return below === scope ? trial : tryWords(call.words.toSpliced(commandAt, 1, ...words))
  }
  const mustBeCommand = errors.some(({ _tag }) => _tag === 'UnknownCommand')
  const unknown = scopes.slice(mustBeCommand ? 1 : 0).reduce(
    (suspects, below) => {
      const typos = new Set(suspects.length ? typosIn(tryIn(below)) : NONE)
      return suspects.filter((word) => typos.has(word))
    },
    isWhole ? options.slice(0, MAX_ERRORS) : [],
  )
  return unknown.flatMap((word) => tryWords([...call.words.slice(0, commandAt), word]).messages)
}
