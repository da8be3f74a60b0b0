/** What kind of word a word is, going by its first characters. */
import { range } from '../../prelude/index.js'
import type { Settings } from '../outcome/settings.js'
import type { Entry } from '../scope/entry.js'
import type { Scope } from '../scope/scope.js'

/** What the scanner works on. */
export interface Scanner {
  readonly words: ReadonlyArray<string>
  readonly settings: Settings
  /** Makes the scanner take an unknown option for the one that was probably meant. */
  readonly guess?: (scope: Scope, name: string) => Entry | undefined
}

export const DASH = 45
const AT = 64
const ZERO = 48
const NINE = 57

/** The dashes that a word starts with, typographic ones too, as a word processor leaves them. */
export const LEADING_DASHES = /^[-\u2010-\u2015\u2212\uff0d]+/

/** For a word that starts with a dash. Only a point or a digit lies between `DASH` and `NINE`. */
function looksNegative(word: string): boolean {
  const second = word.charCodeAt(1)
  return second > DASH && second <= NINE && /^-\.?\d/.test(word)
}

function hasDigitOption({ letters }: Scope): boolean {
  return range(ZERO, NINE + 1).some((code) => code in letters)
}

/** Whether it is a declared name behind a typographic dash. */
function isPasted({ names }: Scope, word: string): boolean {
  if (word.charCodeAt(0) < 0x2010 || !LEADING_DASHES.test(word)) return false
  const bare = word.replace(LEADING_DASHES, '').split('=', 1)[0]
  return !!bare && (names.has(`--${bare}`) || names.has(`-${bare}`))
}

/** Whether it looks like an option, declared or not. */
export function isDashWord(scope: Scope, word: string): boolean {
  return word.charCodeAt(0) === DASH
    ? word.length > 1 && (!looksNegative(word) || hasDigitOption(scope))
    : isPasted(scope, word)
}

export function isFileWord({ settings }: Scanner, word: string): boolean {
  return !!settings.responseFiles && word.charCodeAt(0) === AT && word.length > 1 && word[1] !== '@'
}
