/** Text as a terminal shows it: its width, its colour, and what must never reach one raw. */
import { chunkStarts, once, sum } from '../loops.js'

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

/** What is not broken across lines: a word, or a short note such as `[env: HOME]`. */
const WORD = /(\[\w+: [^\] ]{1,16}\]|[^ ]+) */g

/** Shows each unsafe character as its escape. */
export function escape(text: string): string {
  return text.replace(unsafe(), (character) => {
    const code = character.charCodeAt(0).toString(16)
    const named = 'nrt'['\n\r\t'.indexOf(character)]
    return `\\${named ?? (code.length > 2 ? `u${code}` : `x${code.padStart(2, '0')}`)}`
  })
}

export function clustersOf(text: string): ReadonlyArray<string> {
  return text.match(cluster()) ?? []
}

export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text)
    ? text.length
    : sum(clustersOf(text), (each) => (wide().test(each) ? 2 : invisible().test(each) ? 0 : 1))
}

export function spaces(count: number): string {
  return ' '.repeat(Math.max(0, count))
}

/** Packs pieces into lines. A piece's trailing space need not fit, and a wide piece stands alone. */
export function pack(pieces: ReadonlyArray<string>, width: number): ReadonlyArray<string> {
  return chunkStarts(pieces, { used: 0 }, ({ used }, piece) =>
    used + widthOf(piece.trimEnd()) > width ? undefined : { used: used + widthOf(piece) },
  ).map((start, nth, starts) =>
    pieces
      .slice(start, starts[nth + 1])
      .join('')
      .trimEnd(),
  )
}

/** Wraps at spaces, or within a word that is too wide. Line breaks and indents are kept. */
export function wrap(text: string, width: number): ReadonlyArray<string> {
  return text.split(/\r?\n/).flatMap((raw) => {
    const line = escape(raw.replaceAll('\t', '    '))
    const indent = spaces(Math.min(line.length - line.trimStart().length, width >> 1))
    const room = width - indent.length
    const pieces = (line.match(WORD) ?? []).flatMap((word) =>
      widthOf(word.trimEnd()) > room ? clustersOf(word) : word,
    )
    return pieces.length ? pack(pieces, room).map((each) => indent + each) : ''
  })
}

/** Wraps `text` in an SGR style, such as `1;31` for bold red. */
export type Paint = (style: string, text: string) => string

export function painter(color: boolean | undefined): Paint {
  return (style, text) => (color && text ? `\x1b[${style}m${text}\x1b[0m` : text)
}
