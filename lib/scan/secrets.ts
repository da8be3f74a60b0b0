/** Hides secrets in a line before anything quotes it. */
import { concatMap, NONE, range } from '../loops.js'
import { isOfKind, operandsBefore } from '../parser/index.js'
import { MASK } from '../outcome/index.js'
import type { Scope } from '../scope/index.js'
import type { Line } from './line.js'
import { nameIn } from './names.js'
import { eachOccurrence, type Token, type Tokens } from './token.js'

/** Whether the line can hold a secret for this scope. A `variable` cannot be typed. */
export function hasTypedSecrets({ secrets }: Scope): boolean {
  return secrets.some((leaf) => !isOfKind(leaf, 'variable'))
}

/** Operands go to arguments only later, so any that could be a secret argument's count as secret. */
function holdsSecret({ entry, state: { scope, seen, base } }: Token): boolean {
  return entry.kind === 'operands'
    ? scope.secrets.some(
        (leaf) => leaf._tag === 'Argument' && seen - base > operandsBefore(scope.root, leaf),
      )
    : entry.leaves.some((leaf) => leaf.info.secret)
}

/** A word's index, and the offset from which it is hidden. */
type Hidden = readonly [index: number, offset: number]

function valuesHidden({ index, from, to, valueStart }: Token): ReadonlyArray<Hidden> {
  return range(from, to).map((i) => [i, i > index ? 0 : valueStart])
}

/** An unknown option might be a secret one, so what might be its value is hidden, unless it is a name. */
function doubtfullyHidden(
  token: Token,
  { words }: Line,
  isName: (word: string) => boolean,
): ReadonlyArray<Hidden> {
  const { index, to, valueStart, letterAt } = token
  const next = words[index + 1]
  if (valueStart) {
    const name = nameIn(words[index]!)
    if (!letterAt || !isName(name)) return valuesHidden(token)
    return name === words[index] ? NONE : [[index, name.length + 1]]
  }
  if (to === index)
    return isName(nameIn(words[index]!)) && !words[index]!.includes('=')
      ? NONE
      : [[index, letterAt + 1]]
  const mayBeValue = next !== undefined && (to > index + 1 || next[0] !== '-')
  return mayBeValue && !isName(next) ? [[index + 1, 0]] : NONE
}

/** Hides the values of secret options and arguments, and those that unknown options may have. */
export function masked(
  line: Line,
  tokens: Tokens,
  isName: (word: string) => boolean = () => false,
): Line {
  const hidden = concatMap(eachOccurrence(tokens), (token) => {
    const { fault, leaves } = token.entry
    if (fault && !leaves.length) return doubtfullyHidden(token, line, isName)
    return holdsSecret(token) ? valuesHidden(token) : NONE
  })
  const offsets = new Map(hidden.toSorted((a, b) => b[1] - a[1]))
  return {
    ...line,
    words: line.words.map((word, i) =>
      offsets.has(i) ? word.slice(0, offsets.get(i)) + MASK : word,
    ),
  }
}
