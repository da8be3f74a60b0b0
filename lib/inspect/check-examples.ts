/** Runs the examples in help, so that they cannot go stale. */
import type { Either } from 'fp-ts/lib/Either.js'
import { concatMap, NONE } from '../loops.js'
import { POSIX, split, type SplitError, wordStarts } from '../value/index.js'
import { type Example, parserOf } from '../parser/index.js'
import type { ParseError, Settings } from '../outcome/index.js'
import { lineageOf, type Scope } from '../scope/index.js'
import { run } from '../run/index.js'
import { messageOf } from '../text/index.js'
import type { Finding } from './problem.js'

/** The words up to a pipe, a redirection or a comment. */
function commandIn(line: string): Either<SplitError, ReadonlyArray<string>> {
  const end = wordStarts(line, POSIX).find((start) =>
    /^([|#;&]|\d?[<>](?!\())/.test(line.slice(start)),
  )
  return split(line.slice(0, end))
}

/** The files that an example names are on its reader's machine. */
function needsDisk(error: ParseError): boolean {
  return JSON.stringify(error.phrases ?? NONE).includes('"needsFiles"')
}

function faultIn({ line }: Example, top: Scope, settings: Settings): string | undefined {
  const words = commandIn(line)
  if (words._tag === 'Left') return words.left.message
  const [name, ...argv] = words.right
  const expected = top.program?.name
  if (expected && name !== expected && !line.startsWith(`${expected} `))
    return `it does not start with ${expected}`
  const result = run(
    parserOf(top.root),
    argv.slice((expected?.split(' ').length ?? 1) - 1),
    settings,
  )
  if (result._tag === 'Right' || result.left._tag !== 'Errors') return undefined
  const error = result.left.errors.find((each) => !needsDisk(each))
  return error && messageOf(error, result.left.outline).text
}

export function staleExamples(scope: Scope, settings: Settings): ReadonlyArray<Finding> {
  const examples = [
    ...(scope.path.at(-1)?.info.examples ?? NONE),
    ...(scope.program?.examples ?? NONE),
  ]
  return concatMap(examples, (example) => {
    const fault = faultIn(example, lineageOf(scope).at(-1)!, settings)
    return fault
      ? [{ _tag: 'InvalidGrammar', message: `the example "${example.line}" is refused: ${fault}` }]
      : NONE
  })
}
