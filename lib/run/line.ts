/** The words of a run, and places in them. */
import { concatMap, range } from '../loops.js'
import type { ArgvOrigin } from '../parser/origin.js'
import { operandsBefore } from '../parser/shape.js'
import { MASK, NONE } from './errors.js'
import { occurrences, type Token } from './stream.js'

/** The response file that a word came from. */
export interface Source {
  readonly file: string
  readonly line: number
  /** The word that named the file, if that came from a file too. */
  readonly from: Source | undefined
}

export interface Line {
  readonly words: ReadonlyArray<string>
  /** By word. Empty when no file was read. */
  readonly sources: ReadonlyArray<Source | undefined>
}

export const originAt = (
  { words, sources }: Line,
  index: number,
  offset: number = 0,
  length: number = words[index]!.length - offset,
): ArgvOrigin => {
  const source = sources[index]
  const origin = { _tag: 'Argv', index, word: words[index]!, offset, length } as const
  return source ? { ...origin, file: source.file, line: source.line } : origin
}

/** Where a token's name stands. The first letter of a cluster includes the dash. */
export const nameOrigin = (line: Line, { entry, index, offset, cut }: Token): ArgvOrigin =>
  offset > 1
    ? originAt(line, index, offset, entry.name.length - 1)
    : originAt(line, index, 0, offset ? entry.name.length : cut ? cut - 1 : undefined)

export const valueOrigin = (line: Line, { from, cut }: Token, nth: number): ArgvOrigin =>
  originAt(line, from + nth, nth ? 0 : cut)

export const valueAt = ({ words }: Line, { from, cut }: Token, nth: number): string =>
  cut && !nth ? words[from]!.slice(cut) : words[from + nth]!

export const valuesOf = (line: Line, token: Token): ReadonlyArray<string> =>
  line.words.slice(token.from, token.to).map((_, nth) => valueAt(line, token, nth))

/** Operands go to arguments only later, so any that could be a secret argument's count as secret. */
const holdsSecret = ({ entry, state: { scope, seen, base } }: Token): boolean =>
  entry.kind === 'operands'
    ? scope.secrets.some(
        (leaf) => leaf._tag === 'Argument' && seen - base > operandsBefore(scope.root, leaf),
      )
    : entry.leaves.some((leaf) => leaf.info.secret)

/** Hides the values of secret options. An unknown option might be one, so what might be its value goes too. */
export const masked = (line: Line, tokens: ReadonlyArray<Token>): Line => {
  const hidden = concatMap(
    occurrences(tokens),
    (token): ReadonlyArray<readonly [number, number]> => {
      const { entry, index, from, cut, to } = token
      const doubtful = entry.fault && !entry.leaves.length
      if (doubtful && !cut && !/^-/.test(line.words[to] ?? '-')) return [[index + 1, 0]]
      if (!doubtful && !holdsSecret(token)) return NONE
      return range(from, to).map((i) => [i, i > index ? 0 : cut])
    },
  )
  const cuts = new Map(hidden)
  const words = line.words.map((word, i) =>
    cuts.has(i) ? word.slice(0, cuts.get(i)) + MASK : word,
  )
  return { ...line, words }
}
