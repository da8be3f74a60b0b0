import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from '../value/index.js'
import { nodeOf, type Parser } from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import { run } from '../run/index.js'
import { messageOf } from '../text/index.js'
import { arrangements, difference, type UnparseError, waysToWrite } from '../write/index.js'

type Words = ReadonlyArray<string>

/** `words`, if they parse to `value`. */
function verified(
  parser: Parser<unknown>,
  words: Words,
  value: unknown,
  settings: Settings,
): Either<UnparseError, Words> {
  const result = run(parser, words, settings)
  if (result._tag === 'Right') {
    const place = difference(result.right, value)
    return place === undefined
      ? right(words)
      : left({ path: `value${place}`, message: 'no command line gives this value' })
  }
  const exit = result.left
  const reason =
    exit._tag === 'Errors'
      ? messageOf(exit.errors[0]!, exit.outline).text
      : `it asks for ${exit._tag}`
  return left({ path: 'value', message: `its command line is refused: ${reason}` })
}

/**
 * The words that parse back to `value` under `settings`, with defaults left out. Each line is
 * checked by a run, so a Right never parses to something else.
 */
export function unparse<A>(
  parser: Parser<A>,
  value: NoInfer<A>,
  settings: Settings = {},
): Either<UnparseError, ReadonlyArray<string>> {
  const ways = waysToWrite(nodeOf(parser), value, settings)
  if (ways._tag === 'Left') return ways
  const works = (words: Words): boolean => verified(parser, words, value, settings)._tag === 'Right'
  const found = ways.right.reduce<Words | undefined>(
    (words, pieces) => words ?? arrangements(pieces).find(works),
    undefined,
  )
  // When no line works, the most natural one has the error to show.
  return found ? right(found) : verified(parser, arrangements(ways.right[0]!)[0]!, value, settings)
}
