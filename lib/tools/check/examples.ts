/** Runs the examples in help, so that they cannot go stale. */
import { E, type Either, NONE, pipe } from '../../prelude/index.js'
import { POSIX } from '../../words/dialects.js'
import { split, type SplitError, wordStarts } from '../../words/split.js'
import { parserOf } from '../../grammar/parser/node.js'
import type { Example } from '../../grammar/parser/options.js'
import type { ParseError } from '../../parse/outcome/errors.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { type Scope, topOf } from '../../parse/scope/scope.js'
import { failureOf, run } from '../../parse/run/run.js'
import { complaintOf } from '../../render/messages.js'
import { type Finding, finding } from './problem.js'

/** The words up to a pipe, a redirection or a comment. */
function commandIn(line: string): Either<SplitError, ReadonlyArray<string>> {
  const end = wordStarts(line, POSIX).find((start) =>
    /^([|#;&]|\d?[<>](?!\())/.test(line.slice(start)),
  )
  return split(line.slice(0, end))
}

/** The files that an example names are on its reader's machine. */
function needsDisk({ phrases }: ParseError): boolean {
  return JSON.stringify(phrases ?? NONE).includes('"needsFiles"')
}

function faultIn({ line }: Example, top: Scope, settings: Settings): string | undefined {
  const expected = top.program?.name
  const refusal = ([name, ...words]: ReadonlyArray<string>): string | undefined => {
    if (expected && name !== expected && !line.startsWith(`${expected} `))
      return `it does not start with ${expected}`
    const argv = words.slice((expected?.split(' ').length ?? 1) - 1)
    const exit = failureOf(run(parserOf(top.root), argv, settings))
    return exit && complaintOf({ ...exit, errors: exit.errors.filter((each) => !needsDisk(each)) })
  }
  return pipe(
    commandIn(line),
    E.match(({ message }) => message, refusal),
  )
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
