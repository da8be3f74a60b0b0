/** Runs the examples in help, so that they cannot go stale. */
import { filterMap, findMap, leftOf, NONE } from '../../prelude/index.js'
import { parserOf } from '../../grammar/parser/node.js'
import type { Example } from '../../grammar/parser/options.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { type Scope, topOf } from '../../parse/scope/scope.js'
import { callIn } from './call.js'
import { type Finding, finding } from './problem.js'
import { commandsIn } from './shell.js'
import { tryCall } from './trial.js'

function faultIn({ line }: Example, top: Scope, settings: Settings): string | undefined {
  const name = top.program?.name
  const commands = commandsIn(line).map(({ words }) => words)
  const unreadable = findMap(commands.flat(), ({ word }) => leftOf(word))
  if (unreadable) return unreadable.message
  const refusals = filterMap(commands, (words) => callIn(words, name || undefined)).map(
    (call) => tryCall(parserOf(top.root), call, settings, false).messages[0]?.text,
  )
  // Without a name, any of the commands may be the program.
  if (!name) return refusals.every(Boolean) ? refusals[0] : undefined
  return refusals.length ? refusals.find(Boolean) : `it does not start with ${name}`
}

export function staleExamples(scope: Scope, settings: Settings): ReadonlyArray<Finding> {
  const examples = [scope.path.at(-1)?.info, scope.program].flatMap(
    (about) => about?.examples ?? NONE,
  )
  return examples.flatMap((example) => {
    const fault = faultIn(example, topOf(scope), settings)
    return finding('InvalidGrammar', fault && `the example "${example.line}" is refused: ${fault}`)
  })
}
