import { difference, E, type Either, findMap, NONE, pipe, rightOf } from '../../prelude/index.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Exit } from '../../parse/outcome/exit.js'
import { demandLine, type Settings } from '../../parse/outcome/settings.js'
import { scanLine } from '../../parse/scan/scanned.js'
import { inputOf } from '../../parse/read/context.js'
import { run } from '../../parse/run/run.js'
import { warningsOfWords } from '../../parse/run/warnings.js'
import { complaintOf } from '../../render/messages.js'
import { arrangements, naturalLine, type Pieces } from './pieces.js'
import { type UnparseError, waysToWrite } from './ways.js'

type Words = ReadonlyArray<string>

/** `words`, if they parse to `value`. */
function verified(
  parser: Parser<unknown>,
  words: Words,
  value: unknown,
  settings: Settings,
): Either<UnparseError, Words> {
  const refused = (exit: Exit): UnparseError => {
    const reason = exit._tag === 'Errors' ? complaintOf(exit) : `it asks for ${exit._tag}`
    return { path: 'value', message: `its command line is refused: ${reason}` }
  }
  const compared = (parsed: unknown): Either<UnparseError, Words> => {
    const place = difference(parsed, value)
    return place === undefined
      ? E.right(words)
      : E.left({ path: `value${place}`, message: 'no command line gives this value' })
  }
  return pipe(run(parser, words, settings), E.mapLeft(refused), E.flatMap(compared))
}

/**
 * Returns the words that parse back to `value`, with defaults left out. It runs each line to check
 * it, so a Right never parses to something else. It prefers a line that `main` does not warn of.
 *
 * @example
 * unparse(P.option('--port', P.integer()), 80) // right(['--port=80'])
 */
export function unparse<A>(
  parser: Parser<A>,
  value: NoInfer<A>,
  settings: Settings = {},
): Either<UnparseError, ReadonlyArray<string>> {
  demandLine('unparse', NONE, settings)
  const verify = (words: Words): Either<UnparseError, Words> =>
    verified(parser, words, value, settings)
  const getsNoWarning = (words: Words): boolean =>
    !warningsOfWords(inputOf(scanLine(parser, words, settings), settings)).length
  const firstThatWorks = (ways: ReadonlyArray<Pieces>): Either<UnparseError, Words> => {
    const firstAmong = (test: (words: Words) => boolean): Words | undefined =>
      findMap(ways, (pieces) =>
        findMap(arrangements(pieces), (words) =>
          test(words) ? rightOf(verify(words)) : undefined,
        ),
      )
    const first = firstAmong(() => true)
    const found = first && !getsNoWarning(first) ? (firstAmong(getsNoWarning) ?? first) : first
    // When no line works, the most natural one has the error to show.
    return found ? E.right(found) : verify(naturalLine(ways[0] ?? NONE))
  }
  return pipe(waysToWrite(parser, value, settings), E.flatMap(firstThatWorks))
}
