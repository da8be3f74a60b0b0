/** Cuts a text into what flows and what keeps its layout. */
import { range } from '../../prelude/index.js'

export interface Block {
  readonly lines: ReadonlyArray<string>
  readonly isVerbatim: boolean
}

function isIndented(line: string): boolean {
  return /^[ \t]/.test(line)
}

function blocksOfParagraph(paragraph: string): ReadonlyArray<Block> {
  const lines = paragraph.split('\n').map((line) => line.replaceAll('\t', '    ').trimEnd())
  // Prose may have its first line indented.
  const keepsLayout = lines.map(
    (line, nth) => isIndented(line) && (nth > 0 || isIndented(lines[1] ?? ' ')),
  )
  const starts = range(0, lines.length).filter((nth) => keepsLayout[nth] !== keepsLayout[nth - 1])
  return starts.map((start, nth) => ({
    lines: lines.slice(start, starts[nth + 1]),
    isVerbatim: !!keepsLayout[start],
  }))
}

/** A blank line ends a block, and so does a change between indented lines and others. */
export function blocksOf(text: string): ReadonlyArray<Block> {
  const paragraphs = text
    .replaceAll('\r\n', '\n')
    .replace(/^\s*\n/, '')
    .trimEnd()
    .split(/\n\s*\n/)
  return paragraphs.filter(Boolean).flatMap(blocksOfParagraph)
}
