import { distinct, range, scanLeft } from '../../prelude/index.js'
import { LEADING_DASHES } from '../scan/words.js'

/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  type Row = ReadonlyArray<number>
  const rowAfter = ([above, twoAbove]: readonly [Row, Row], i: number): Row =>
    scanLeft(above, i, (before, up, j) => {
      const swapped = a[i] === b[j - 2] && a[i - 1] === b[j - 1] ? twoAbove[j - 2] : undefined
      const replaced = (above[j - 1] ?? Infinity) + +(a[i] !== b[j - 1])
      return Math.min(up + 1, before + 1, (swapped ?? Infinity) + 1, replaced)
    })
  const first = range(0, b.length + 1)
  const [last] = range(0, a.length).reduce<readonly [Row, Row]>(
    (rows, i) => [rowAfter(rows, i), rows[0]],
    [first, first],
  )
  return last.at(-1) ?? 0
}

function bare(word: string): string {
  return word.replace(LEADING_DASHES, '').toLowerCase()
}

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
    (other) => other !== a && distance(a, b) - distance(other, b) > 1,
  )
}

function editsAllowed({ length }: string): number {
  return length < 2 ? 0 : Math.max(1, Math.min(3, Math.floor(length / 3)))
}

function editsBetween(typed: string, known: string): number {
  const allowed = editsAllowed(typed)
  if (Math.abs(known.length - typed.length) > allowed)
    return typed.length > 2 && known.startsWith(typed) ? allowed : Infinity
  // Any two letters are one edit from too many words, so only a dropped letter or a swap counts.
  const isTooShort =
    typed.length === 2 &&
    known.length < 3 &&
    ![typed, typed.charAt(1) + typed.charAt(0)].includes(known)
  return isTooShort ? Infinity : distance(typed, known)
}

/** The candidates that `word` most likely mistypes, but never its opposite. Dashes and case are free. */
export function nearest(word: string, candidates: ReadonlyArray<string>): ReadonlyArray<string> {
  const typed = bare(word.slice(0, 80))
  const near = distinct(candidates)
    .map((candidate) => ({ candidate, edits: editsBetween(typed, bare(candidate)) }))
    .filter(({ candidate, edits }) => typed && candidate !== word && edits <= editsAllowed(typed))
    .filter(({ candidate }) => !negates(typed, bare(candidate)) && !negates(bare(candidate), typed))
  const fewest = Math.min(...near.map(({ edits }) => edits))
  return near
    .filter(({ edits }) => edits === fewest)
    .map(({ candidate }) => candidate)
    .slice(0, MAX_SUGGESTIONS)
}
