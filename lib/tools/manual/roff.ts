/** Writes text as roff, in which it stays text. */
import { escape } from '../../render/terminal.js'
import { pack } from '../../render/wrap.js'
import { blocksOf } from './blocks.js'
import type { Definition } from './pages.js'

export type Lines = ReadonlyArray<string>

const SPECIAL: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '-': '\\-',
  '"': '\\(dq',
  "'": '\\(aq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
  '\u00a0': '\\~',
}

function escapeRoff(text: string, keepsLetters?: boolean): string {
  const coded = (character: string): string =>
    `\\[u${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]`
  return escape(text).replace(
    /[-\\"'`^~]|[^ -~]/gu,
    (character) => SPECIAL[character] ?? (keepsLetters ? character : coded(character)),
  )
}

/** One line of text, safe anywhere but at the start of a line. With `keepsLetters` it stays UTF-8. */
export function roff(text: string, keepsLetters?: boolean): string {
  return escapeRoff(text.replace(/[^\S\u00a0]+/g, ' ').trim(), keepsLetters)
}

/** Source lines under 80 bytes, as mandoc likes them. `\&` keeps a leading dot from being a request. */
export function filled(source: string): Lines {
  return pack(
    source.split(' ').map((word) => `${word} `),
    /[^ -~]/.test(source) ? 18 : 74,
  ).map((line) => line.replace(/^\./, '\\&.'))
}

export function unfilled(lines: ReadonlyArray<string>): Lines {
  return ['.nf', ...lines.map((line) => `\\&${escapeRoff(line.trimEnd())}`), '.fi']
}

function flowing(lines: ReadonlyArray<string>): Lines {
  return lines.flatMap((line, nth) => [...(nth ? ['.br'] : []), ...filled(roff(line) || '\\&')])
}

export function parted(blocks: ReadonlyArray<Lines>, gap: string = '.PP'): Lines {
  return blocks
    .filter(({ length }) => length)
    .flatMap((block, nth) => (nth ? [gap, ...block] : block))
}

/** Paragraphs are parted by the request `gap`. Line breaks and indents are kept. */
export function prose(text: string, gap?: string): Lines {
  return parted(
    blocksOf(text).map(({ lines, isVerbatim }) => (isVerbatim ? unfilled(lines) : flowing(lines))),
    gap,
  )
}

export function definitions(rows: ReadonlyArray<Definition>): Lines {
  return rows.flatMap(([label, text]) => [
    '.TP',
    `\\fB${roff(label)}\\fR`,
    ...(text.trim() ? prose(text, '.IP') : ['\\&']),
  ])
}

export function section(request: '.SH' | '.SS', title: string, body: Lines): Lines {
  return body.length ? [`${request} "${roff(title) || '\\&'}"`, ...body] : []
}
