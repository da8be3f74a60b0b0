import { demandRecord, E, type Either } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { string } from '../../grammar/value/words.js'
import { many } from '../../grammar/parser/combinators.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { argument } from '../../grammar/parser/primitives.js'
import type { HelpOptions } from '../../grammar/parser/records.js'
import type { ParseError } from '../../parse/outcome/errors.js'
import { enter } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import { commandsMeant } from '../../parse/scan/commands.js'
import { originAt } from '../../parse/scan/line.js'
import type { Prepared } from '../../parse/read/context.js'
import { outlineOf } from '../../parse/outline/outline.js'
import { nearest } from '../../parse/diagnose/nearest.js'
import { errorExit } from '../../parse/diagnose/refuse.js'
import { type Ended, endingCommand } from '../../parse/run/hooks.js'
import { jsonLine } from '../../render/json.js'
import { describePath } from './describe.js'

function end(path: ReadonlyArray<string>, prepared: Prepared): Ended {
  const { scanned, input } = prepared
  const step = (scope: Scope, word: string, nth: number): Either<ParseError, Scope> => {
    const [command, another] = commandsMeant(word, scope, input.settings)
    if (command && !another) return E.right(enter(scope, command))
    const origin = originAt(input.line, input.operands.at(nth - path.length)!)
    const suggestions = nearest(
      word,
      scope.commands.filter(({ info }) => !info.hidden).flatMap(({ names }) => [...names]),
    )
    return E.left({
      _tag: 'UnknownCommand',
      name: origin.word,
      origin,
      ...(suggestions.length && { suggestions }),
    })
  }
  const found = path.reduce<Either<ParseError, Scope>>(
    (scope, word, nth) => E.flatMap(scope, (each) => step(each, word, nth)),
    E.right(scanned.top),
  )
  if (E.isLeft(found)) return { exit: errorExit({ prepared, errors: [found.left] }) }
  if (found.right.problems.length)
    return { exit: errorExit({ prepared, errors: found.right.problems }) }
  const text = jsonLine(describePath(found.right, input.settings))
  return { exit: { _tag: 'Help', outline: outlineOf(found.right, input.settings), text } }
}

/**
 * The command `describe [COMMAND...]`, as one more branch of a `oneOf` or `variant`. It prints one
 * line of JSON, and builds only the commands on that path. Your handler never runs for it.
 *
 * @example
 * P.oneOf(introspection(), P.command('list', P.flag('--all')))
 */
export function introspection(options: HelpOptions = {}): Parser<never> {
  demandRecord(options, 'introspection', 'hidden: true')
  const path = many(argument('COMMAND', string(), { builtInHelp: phrase('whichToDescribe') }))
  return endingCommand(
    'describe',
    { builtInHelp: phrase('printDescription'), ...options },
    path,
    end,
  )
}
