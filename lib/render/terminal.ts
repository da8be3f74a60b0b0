/** Text as a terminal shows it: its width, and what must never reach one raw. */
import { once, sum } from '../prelude/index.js'

// V8 checks every literal pattern as it loads a file, and one with Unicode properties costs half a
// millisecond. So these are strings until they are used.

/** Controls, line and paragraph separators, direction overrides and lone surrogates. */
const unsafe = once(() => RegExp('[\\p{Cc}\\p{Cs}\\u2028-\\u202e\\u2066-\\u2069]', 'gu'))

/** One cell or two: a flag, a joined emoji, or a character with its marks. */
const cluster = once(() =>
  RegExp('\\p{RI}{2}|[^](?:[\\p{M}\\p{EMod}\\u1160-\\u11ff]|\\u200d\\p{ExtPict}){0,30}', 'gu'),
)

const wide = once(() =>
  RegExp(
    '^[\\p{EPres}\\u1100-\\u115f\\u2329\\u232a\\u2e80-\\u303e\\u3041-\\ua4cf\\ua960-\\ua97f\\uac00-\\ud7a3' +
      '\\uf900-\\ufaff\\ufe10-\\ufe19\\ufe30-\\ufe6f\\uff01-\\uff60\\uffe0-\\uffe6\\u{16fe0}-\\u{1b2ff}' +
      '\\u{1f200}-\\u{1f2ff}\\u{20000}-\\u{3ffff}]|^\\p{Emoji}[\\ufe0f\\p{EMod}]',
    'u',
  ),
)

const invisible = once(() => RegExp('^[\\p{Cf}\\p{Mn}]', 'u'))

/** Shows each unsafe character as its escape. */
export function escape(text: string): string {
  if (/^[ -~]*$/.test(text)) return text
  return text.replace(unsafe(), (character) => {
    const code = character.charCodeAt(0).toString(16)
    const named = 'nrt'['\n\r\t'.indexOf(character)]
    return `\\${named ?? (code.length > 2 ? `u${code}` : `x${code.padStart(2, '0')}`)}`
  })
}

export function clustersOf(text: string): ReadonlyArray<string> {
  return text.match(cluster()) ?? []
}

/** A colour, or either end of a terminal link. */
const STYLE = /(\x1b\[[\d;:]*m|\x1b\]8;[^\x07\x1b\n]*(?:\x07|\x1b\\))/

export function withoutStyles(text: string): string {
  return text.includes('\x1b')
    ? text
        .split(STYLE)
        .filter((_, nth) => nth % 2 === 0)
        .join('')
    : text
}

/** Whether each character is one cell of ASCII, or a no-break space. */
export function isPlain(text: string): boolean {
  return /^[ -~\xa0]*$/.test(text)
}

/** A line of the program's own text. Its colours and links are kept or dropped, and all else is escaped. */
export function authored(line: string, color: boolean | undefined): string {
  if (isPlain(line)) return line
  return line
    .split(STYLE)
    .map((piece, nth) => (nth % 2 ? (color ? piece : '') : escape(piece)))
    .join('')
}

const spacingMarks = once(() => RegExp('(?<!^)\\p{Mc}', 'gu'))

/** A vowel sign of Hindi or Bengali belongs to its letter, but a terminal gives it a cell of its own. */
function clusterWidth(each: string): number {
  const base = wide().test(each) ? 2 : invisible().test(each) ? 0 : 1
  return base + (each.match(spacingMarks())?.length ?? 0)
}

export function widthOf(text: string): number {
  return isPlain(text) ? text.length : sum(clustersOf(withoutStyles(text)), clusterWidth)
}

/** The pieces between which a word may break. A style stays whole. */
export function breakable(word: string): ReadonlyArray<string> {
  return word.split(STYLE).flatMap((piece, nth) => (nth % 2 ? [piece] : clustersOf(piece)))
}

export function spaces(count: number): string {
  return ' '.repeat(Math.max(0, count))
}
