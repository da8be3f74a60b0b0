/** Hides secrets in a line before anything quotes it. */
import { concatMap, NONE, range } from '../loops.js'
import { operandsBefore } from '../parser/index.js'
import { MASK } from '../outcome/index.js'
import type { Line } from './line.js'
import { eachOccurrence, type Token } from './token.js'

/** Operands go to arguments only later, so any that could be a secret argument's count as secret. */
function holdsSecret({ entry, state: { scope, seen, base } }: Token): boolean {
  return entry.kind === 'operands'
    ? scope.secrets.some(
        (leaf) => leaf._tag === 'Argument' && seen - base > operandsBefore(scope.root, leaf),
      )
    : entry.leaves.some((leaf) => leaf.info.secret)
}

/** Hides the values of secret options. An unknown option might be one, so what might be its value goes too. */
export function masked(line: Line, tokens: ReadonlyArray<Token>): Line {
  const hidden = concatMap(
    eachOccurrence(tokens),
    (token): ReadonlyArray<readonly [number, number]> => {
      const { entry, index, from, valueStart, to } = token
      const doubtful = entry.fault && !entry.leaves.length
      if (doubtful && !valueStart && !/^-/.test(line.words[to] ?? '-')) return [[index + 1, 0]]
      if (!doubtful && !holdsSecret(token)) return NONE
      return range(from, to).map((i) => [i, i > index ? 0 : valueStart])
    },
  )
  const cuts = new Map(hidden)
  const words = line.words.map((word, i) =>
    cuts.has(i) ? word.slice(0, cuts.get(i)) + MASK : word,
  )
  return { ...line, words }
}
