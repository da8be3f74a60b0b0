/** Finds the words of a line that are secrets. */
import { filterMap, mapWithin, NONE, range, type Span } from '../../prelude/index.js'
import { operandsBefore } from '../../grammar/parser/shape.js'
import type { Settings } from '../outcome/settings.js'
import type { Scope } from '../scope/scope.js'
import type { Line } from './line.js'
import { scan, startOf } from './scan.js'
import type { Scanned } from './scanned.js'
import type { Token, Tokens } from './token.js'
import { isDashWord } from './words.js'

/** For each word of a line, the offset from which it is hidden, if it is. */
export type Hidden = ReadonlyArray<number | undefined>

/** Some words, and the offset from which each is hidden. */
export interface Cut extends Span {
  readonly offset: number
}

export function cutAt(index: number, offset: number = 0): Cut {
  return { from: index, to: index + 1, offset }
}

export function hiddenBy({ words }: Line, cuts: ReadonlyArray<Cut>): Hidden {
  const none: Hidden = cuts.length ? words.map(() => undefined) : NONE
  const widestLast = cuts.toSorted((a, b) => b.offset - a.offset)
  return mapWithin(none, widestLast, (_, { offset }) => offset)
}

export function valuesCut({ from, to, valueStart }: Token): ReadonlyArray<Cut> {
  return valueStart
    ? [cutAt(from, valueStart), { from: from + 1, to, offset: 0 }]
    : [{ from, to, offset: 0 }]
}

export function isSecretOption({ entry }: Token): boolean {
  return entry.kind !== 'operands' && entry.leaves.some((leaf) => leaf.info.secret)
}

/** Operands go to arguments only later, so any that could be a secret argument's count as secret. */
function mayHoldSecret(token: Token): boolean {
  const { entry, state } = token
  const { scope, seen, base } = state
  return entry.kind === 'operands'
    ? scope.secrets.some(
        (leaf) => leaf._tag === 'Argument' && seen - base > operandsBefore(scope.root, leaf),
      )
    : isSecretOption(token)
}

/** The secret option that a word would be in one of the scopes, if it stood where an option can. */
function asSecretOption(
  word: string,
  scopes: ReadonlyArray<Scope>,
  settings: Settings,
): Token | undefined {
  const scanner = { words: [word], settings: { ...settings, stopWhen: undefined } }
  // After so many operands, no word enters a command.
  const tokensIn = (scope: Scope): Tokens =>
    scan(scanner, { ...startOf(scope), state: { scope, seen: Infinity, base: 0, ended: false } })
  return scopes
    .flatMap((scope) => (scope.hasFreeNames || isDashWord(scope, word) ? tokensIn(scope) : NONE))
    .find((token) => token.entry.kind === 'option' && token.entry.max && isSecretOption(token))
}

/**
 * The values of secret options and arguments. A secret option also counts where it was read as
 * something else, as in `--user --password S` or after `--`, and there it may be one of `others`.
 */
export function secretCuts(
  { tokens, line: { words } }: Scanned,
  settings: Settings,
  others: ReadonlyArray<Scope> = NONE,
  holdsSecret: (token: Token) => boolean = mayHoldSecret,
): ReadonlyArray<Cut> {
  return tokens.flatMap((token, nth) => {
    const { entry, state, from, to, valueStart } = token
    const scopes = state.scope.secrets.length ? [state.scope, ...others] : others
    const misread = filterMap(
      scopes.length ? range(valueStart ? from + 1 : from, to) : NONE,
      (index) => {
        const option = asSecretOption(words[index]!, scopes, settings)
        if (option?.valueStart) return cutAt(index, option.valueStart)
        return option && index + 1 < words.length && cutAt(index + 1)
      },
    )
    if (!holdsSecret(token)) return misread
    // An operand after an optional value that is absent was probably meant to be it.
    const isBare = from === to && entry.max > 0 && tokens[nth + 1]?.entry.kind === 'operands'
    return [...misread, ...(isBare ? [cutAt(to)] : valuesCut(token))]
  })
}
