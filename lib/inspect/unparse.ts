import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { nodeOf, type Parser } from '../parser/node.js'
import { run } from '../run/run.js'
import type { Settings } from '../run/settings.js'
import { messageOf } from '../text/messages.js'
import { difference } from './difference.js'
import { arrangements } from './pieces.js'
import { type UnparseError, waysToWrite } from './write.js'

type Words = ReadonlyArray<string>

/** `words`, if they parse to `value`. */
const verified = (
  parser: Parser<unknown>,
  words: Words,
  value: unknown,
  settings: Settings,
): Either<UnparseError, Words> => {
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
export const unparse = <A>(
  parser: Parser<A>,
  value: NoInfer<A>,
  settings: Settings = {},
): Either<UnparseError, ReadonlyArray<string>> => {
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
