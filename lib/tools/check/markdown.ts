/** Finds the code in a Markdown document, in one pass over its lines. */
import {
  bisect,
  filterMap,
  groupBy,
  iterate,
  lineFinder,
  NONE,
  scanLeft,
  withNewlines,
} from '../../prelude/index.js'

/** The text of a code block or of inline code, and the number of its first line. */
export interface Code {
  readonly line: number
  readonly text: string
  readonly isInline: boolean
  /** A block's language, in lower case. It is empty if none is given. */
  readonly label: string
}

/** A paragraph, or a block. One that `closes` lasts until a line matches that. */
interface Part {
  readonly kind: 'prose' | 'heading' | 'code' | 'comment'
  readonly line: number
  readonly label?: string
  readonly closes?: (text: string) => boolean
  readonly indent?: number
  readonly isQuoted?: boolean
}

/** A line: its text without what only says where it stands, and the part that it is in, if any. */
interface Placed {
  readonly text: string
  readonly part?: Part | undefined
  /** The columns at which the text of each open list item starts. */
  readonly margins: ReadonlyArray<number>
}

const QUOTE = /^ {0,3}>(?:[> ]*>)? ?/
const BULLET = /^ *(?:(?:[-*+]|\d{1,9}[.)]) {1,4})?/
const FENCE = /^(`{3,}(?!`)(?![^`]*`)|~{3,})\s*\{?\.?([\w-]*)/

function placed({ part, margins: outer }: Placed, whole: string, nth: number): Placed {
  const isQuoted = QUOTE.test(whole)
  if (part?.closes && (isQuoted || !part.isQuoted)) {
    const inner = part.isQuoted ? whole.replace(QUOTE, '') : whole
    const text = inner.replace(/^ */, (blanks) => blanks.slice(part.indent))
    return { text, margins: outer, part: part.closes(text) ? undefined : part }
  }
  const text = whole.replace(QUOTE, '').replace(/^\t+/, (tabs) => '    '.repeat(tabs.length))
  const [line, indent, start] = [nth + 1, text.search(/\S/), BULLET.exec(text)![0].length]
  const indented = part?.kind === 'code' && !part.closes ? part : undefined
  if (indent < 0) return { text, margins: outer, part: indented }
  const above = outer.filter((margin) => margin <= indent)
  const margins = start > indent ? [...above, start] : above
  const [, fence, label = ''] = FENCE.exec(text.slice(start)) ?? NONE
  const codeAt = (above.at(-1) ?? 0) + 4
  if (fence) {
    const closes = (each: string): boolean =>
      /^ {0,3}(`+|~+)\s*$/.exec(each.replace(/^\t+/, ''))?.[1]?.startsWith(fence) ?? false
    const opened: Part = { kind: 'code', line: line + 1, label, closes, indent: start, isQuoted }
    return { text, margins, part: opened }
  }
  if (indent >= codeAt && part?.kind !== 'prose')
    return { text: text.slice(codeAt), margins: above, part: indented ?? { kind: 'code', line } }
  if (text.startsWith('<!--', start) && !text.includes('-->'))
    return { text, margins, part: { kind: 'comment', line, closes: (each) => /-->/.test(each) } }
  // A heading ends with its line, so an indented block can follow it at once.
  if (text[indent] === '#') return { text, margins, part: { kind: 'heading', line } }
  const goesOn = part?.kind === 'prose' && start === indent && text[indent] !== '|'
  return { text, margins, part: goesOn ? part : { kind: 'prose', line } }
}

interface Ticks {
  readonly open: RegExpExecArray
  readonly close: RegExpExecArray | undefined
}

/** A run of backticks is closed by the next run of the same length. */
function inlineIn(paragraph: string, line: number): ReadonlyArray<Code> {
  const runs = [...paragraph.matchAll(/`+/g)]
  const byLength = groupBy(runs, ([run]) => [run.length])
  const lineAt = lineFinder(paragraph)
  const spanAt = (from: number): Ticks | undefined => {
    const open = runs[bisect(runs, ({ index }) => index >= from)]
    const same = (open && paragraph[open.index - 1] !== '\\' && byLength.get(open[0].length)) || []
    return open && { open, close: same[bisect(same, ({ index }) => index > open.index)] }
  }
  const first = spanAt(0)
  if (!first) return NONE
  const spans = iterate(first, ({ open, close = open }) => spanAt(close.index + 1))
  return filterMap(spans, ({ open: { 0: run, index }, close }) => {
    const text = close && paragraph.slice(index + run.length, close.index).trim()
    return !!text && { line: line + lineAt(index) - 1, text, isInline: true, label: '' }
  })
}

export function codeIn(markdown: string): ReadonlyArray<Code> {
  const lines = withNewlines(markdown.replace(/^\ufeff/, '')).split('\n')
  const all = scanLeft<string, Placed>(lines, { text: '', margins: NONE }, placed)
  return [...groupBy(all, ({ part }) => (part ? [part] : NONE))].flatMap(([part, own]) => {
    const { kind, line, label = '', closes } = part
    const text = own
      .slice(closes ? 1 : 0)
      .map((each) => each.text)
      .join('\n')
    if (kind === 'code') return [{ line, text, isInline: false, label: label.toLowerCase() }]
    const shown = text.replace(/<!--[^<>]*-->/g, (comment) => comment.replace(/[^\n]/g, ''))
    return kind === 'comment' ? NONE : inlineIn(shown, line)
  })
}
