import {
  distinct,
  editDistance,
  filterMap,
  findMap,
  memoise,
  NONE,
  range,
} from '../../prelude/index.js'
import { LEADING_DASHES } from '../scan/words.js'

export const MAX_SUGGESTIONS = 4

const OPPOSITES = [
  'enable disable',
  'include exclude',
  'encode decode',
  'encrypt decrypt',
  'import export',
  'min max',
  'without with',
]

/** Whether `a` is nearer to `b` once it loses a negation, or once one of its words is reversed. */
function negates(a: string, b: string): boolean {
  const swapped = OPPOSITES.map((pair) => a.replace(...(pair.split(' ') as [string, string])))
  const plain = a.replace(/^(no[nt]?[-_]|no|un|dis|de|in)/, '')
  return [plain, a.replace(/(?<=[.-])no-/, ''), ...swapped].some(
    (other) => other !== a && editDistance(a, b) - editDistance(other, b) > 1,
  )
}

function editsAllowed({ length }: string): number {
  return length < 2 ? 0 : Math.max(1, Math.min(3, Math.floor(length / 3)))
}

/** A word without its dashes and its case, and a bit for each character that it has. */
interface Bare {
  readonly text: string
  readonly characters: number
}

function bare(word: string): Bare {
  const text = word.replace(LEADING_DASHES, '').toLowerCase()
  return { text, characters: [...text].reduce((bits, each) => bits | (1 << each.charCodeAt(0)), 0) }
}

function hasMoreBits(bits: number, most: number): boolean {
  return bits !== 0 && (most === 0 || hasMoreBits(bits & (bits - 1), most - 1))
}

function editsBetween({ text: typed, characters }: Bare, other: Bare, allowed: number): number {
  // Each character that the other lacks takes an edit, which rules most words out at once.
  if (hasMoreBits(characters & ~other.characters, allowed)) return Infinity
  const known = other.text
  if (Math.abs(known.length - typed.length) > allowed)
    return typed.length > 2 && known.startsWith(typed) ? allowed : Infinity
  // Any two letters are one edit from too many words, so only a dropped letter or a swap counts.
  const isTooShort =
    typed.length === 2 &&
    known.length < 3 &&
    ![typed, typed.charAt(1) + typed.charAt(0)].includes(known)
  return isTooShort ? Infinity : editDistance(typed, known, allowed)
}

/** Kept for each list, since many words may be compared with one. */
const bareCandidates = memoise((candidates: ReadonlyArray<string>) =>
  distinct(candidates).map((candidate) => ({ candidate, ...bare(candidate) })),
)

/** The candidates that `word` most likely mistypes, but never its opposite. Dashes and case are free. */
export function nearest(word: string, candidates: ReadonlyArray<string>): ReadonlyArray<string> {
  const typed = bare(word.slice(0, 80))
  const allowed = editsAllowed(typed.text)
  const near = filterMap(typed.text ? bareCandidates(candidates) : NONE, (known) => {
    const edits = known.candidate === word ? Infinity : editsBetween(typed, known, allowed)
    return edits <= allowed && { ...known, edits }
  })
  const withEdits = (count: number): ReadonlyArray<string> | undefined => {
    const found = near.filter(
      ({ text, edits }) =>
        edits === count && !negates(typed.text, text) && !negates(text, typed.text),
    )
    return found[0] && found.slice(0, MAX_SUGGESTIONS).map(({ candidate }) => candidate)
  }
  return findMap(near.length ? range(0, allowed + 1) : NONE, withEdits) ?? []
}
