/** Hides secrets in a line before anything quotes it. */
import {
  concatMap,
  filterMap,
  mapWithin,
  NONE,
  once,
  range,
  type Span,
} from '../../prelude/index.js'
import { MASK } from '../../words/mask.js'
import { isNamed, isPlural } from '../../grammar/parser/leaf.js'
import { operandsBefore } from '../../grammar/parser/shape.js'
import type { Scope } from '../scope/scope.js'
import type { Line } from './line.js'
import { nameIn } from './names.js'
import { endsInsideWord, type Token, type Tokens } from './token.js'

/** Whether the line can hold a secret for this scope. A `variable` or a `setting` cannot be typed. */
export function hasTypedSecrets({ secrets }: Scope): boolean {
  return secrets.some((leaf) => leaf._tag !== 'Option' || isNamed(leaf) || isPlural(leaf))
}

/** Operands go to arguments only later, so any that could be a secret argument's count as secret. */
function holdsSecret({ entry, state: { scope, seen, base } }: Token): boolean {
  return entry.kind === 'operands'
    ? scope.secrets.some(
        (leaf) => leaf._tag === 'Argument' && seen - base > operandsBefore(scope.root, leaf),
      )
    : entry.leaves.some((leaf) => leaf.info.secret)
}

/** Some words, and the offset from which each is hidden. */
interface Hidden extends Span {
  readonly offset: number
}

function wordHidden(index: number, offset: number): Hidden {
  return { from: index, to: index + 1, offset }
}

function valuesHidden({ from, to, valueStart }: Token): ReadonlyArray<Hidden> {
  return valueStart
    ? [wordHidden(from, valueStart), { from: from + 1, to, offset: 0 }]
    : [{ from, to, offset: 0 }]
}

/** An unknown option might be a secret one, so what might be its value is hidden, unless it is a name. */
function doubtfullyHidden(
  token: Token,
  { words }: Line,
  isName: (word: string) => boolean,
): ReadonlyArray<Hidden> {
  const { index, to, valueStart, letterAt } = token
  const [word = '', next] = words.slice(index, index + 2)
  if (!letterAt && nameIn(word).includes(' ')) return [wordHidden(index, word.indexOf(' ') + 1)]
  if (valueStart) {
    const name = nameIn(word)
    if (!letterAt || !isName(name)) return valuesHidden(token)
    return name === word ? NONE : [wordHidden(index, name.length + 1)]
  }
  if (endsInsideWord(token))
    return isName(nameIn(word)) && !word.includes('=') ? NONE : [wordHidden(index, letterAt + 1)]
  const mayBeValue = next !== undefined && (to > index + 1 || next[0] !== '-')
  return mayBeValue && !isName(next) ? [wordHidden(index + 1, 0)] : NONE
}

/** After a stop or a `--`, `--token=S` is no option, but it still holds that secret. */
function passedOn(
  { state: { scope }, entry, from, to }: Token,
  { words }: Line,
): ReadonlyArray<Hidden> {
  const isSecretName = (name: string): boolean =>
    scope.secrets.some((leaf) => isNamed(leaf) && leaf.names.includes(name))
  return filterMap(scope.secrets.length ? range(from, to) : NONE, (index) => {
    const name = nameIn(words[index]!)
    if (!isSecretName(name)) return false
    return name === words[index]
      ? index + 1 < words.length && entry.kind !== 'option' && wordHidden(index + 1, 0)
      : wordHidden(index, name.length + 1)
  })
}

/** Hides the values of secret options and arguments, and those that unknown options may have. */
export function masked(
  line: Line,
  tokens: Tokens,
  isName: (word: string) => boolean = () => false,
): Line {
  const operandStarts = once(
    () => new Set(filterMap(tokens, ({ entry, from }) => entry.kind === 'operands' && from)),
  )
  const hidden = concatMap(tokens, (token) => {
    const { fault, leaves } = token.entry
    if (fault && !leaves.length) return doubtfullyHidden(token, line, isName)
    if (!holdsSecret(token)) return passedOn(token, line)
    // An operand after an optional value that is absent was probably meant to be it.
    const isBare = token.from === token.to && token.entry.max > 0 && operandStarts().has(token.to)
    return isBare ? [wordHidden(token.to, 0)] : valuesHidden(token)
  })
  const widestLast = hidden.toSorted((a, b) => b.offset - a.offset)
  return {
    ...line,
    words: mapWithin(line.words, widestLast, (word, { offset }) => word.slice(0, offset) + MASK),
  }
}

/** What `masked` took out of a line. */
export function hiddenWords(line: Line, shown: Line): ReadonlyArray<string> {
  return filterMap(
    shown === line ? NONE : shown.words,
    (word, index) =>
      word !== line.words[index] && line.words[index]!.slice(word.length - MASK.length),
  )
}
