import { range, scanLeft } from '../loops.js'
import { LEADING_DASHES } from '../scan/index.js'

/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  const first = range(0, b.length + 1)
  const [last] = a.split('').reduce<readonly [ReadonlyArray<number>, ReadonlyArray<number>]>(
    ([above, twoAbove], letter, i) => [
      scanLeft(above, i, (before, up, j) => {
        const swapped = letter === b[j - 2] && a[i - 1] === b[j - 1] ? twoAbove[j - 2]! + 1 : up + 1
        return Math.min(
          up + 1,
          before + 1,
          swapped,
          j ? above[j - 1]! + +(letter !== b[j - 1]) : up + 1,
        )
      }),
      above,
    ],
    [first, first],
  )
  return last[b.length]!
}

function bare(word: string): string {
  return word.replace(LEADING_DASHES, '').toLowerCase()
}

/** The candidate that `word` most likely mistypes, if one is close. Dashes and case are free. */
export function nearest(word: string, candidates: ReadonlyArray<string>): string | undefined {
  const typed = bare(word.slice(0, 80))
  const allowed = typed.length < 3 ? 0 : Math.max(1, Math.min(3, Math.floor(typed.length / 3)))
  const scored = candidates.map((candidate) => {
    const known = bare(candidate)
    const edits = Math.abs(known.length - typed.length) > allowed ? 9 : distance(typed, known)
    const score = allowed && known.startsWith(typed) ? Math.min(edits, allowed) : edits
    return { candidate, score }
  })
  return scored
    .filter(({ score }) => typed && score <= allowed)
    .toSorted((a, b) => a.score - b.score)[0]?.candidate
}
