/** Lays errors out: the message, then the line with a caret under the fault. */
import { scanLeft } from '../loops.js'
import type { ArgvOrigin } from '../parser/index.js'
import type { Exit, ParseError } from '../outcome/index.js'
import { type Layout, usageLines, widthIn } from './help.js'
import { messageOf, sourceOf } from './messages.js'
import { clustersOf, escape, painter, spaces, widthOf, wrap } from './terminal.js'

type Failure = Exit & { readonly _tag: 'Errors' }

const MAX_SHOWN = 20

function quoteFor(word: string): string {
  return /^$| /.test(word) ? "'" : ''
}

/** The start of `text`, or with `fromEnd` its end, in at most `width` columns. */
function clip(text: string, width: number, fromEnd?: boolean): string {
  const near = escape(fromEnd ? text.slice(-4 * width) : text.slice(0, 4 * width))
  if (text.length <= 4 * width && widthOf(near) <= width) return near
  const turn = (all: ReadonlyArray<string>): ReadonlyArray<string> =>
    fromEnd ? all.toReversed() : all
  const clusters = turn(clustersOf(near))
  const ends = scanLeft(clusters, 3, (used, each) => used + widthOf(each))
  return turn([...clusters.filter((_, nth) => ends[nth]! <= width), '...']).join('')
}

/** The line as three parts that fit in `width`: before the fault, the fault, and after it. */
function excerpt(
  { words, outline }: Failure,
  origin: ArgvOrigin,
  width: number,
): ReadonlyArray<string> {
  const { index, word, offset, length } = origin
  const show = (some: ReadonlyArray<string>): ReadonlyArray<string> =>
    some.map((each) => quoteFor(each) + each + quoteFor(each))
  const quote = quoteFor(word)
  const head = [
    outline.path[0],
    ...show(words.slice(Math.max(0, index - width), index)),
    quote + word.slice(0, offset),
  ].join(' ')
  const tail = [
    word.slice(offset + length) + quote,
    ...show(words.slice(index + 1, index + width)),
  ].join(' ')
  const fault = clip(word.slice(offset, offset + length), width >> 1)
  const room = width - widthOf(fault)
  const before = clip(head, room - widthOf(clip(tail, Math.max(4, Math.floor(room / 3)))), true)
  return [before, fault, clip(tail, Math.max(4, room - widthOf(before)))]
}

export function showErrors(exit: Failure, layout: Layout): string {
  const { errors, outline } = exit
  const width = widthIn(layout)
  const paint = painter(layout.color)
  const indented = (text: string | undefined): ReadonlyArray<string> =>
    text ? wrap(escape(text), width - 2).map((line) => `  ${line}`) : []
  const pointer = (origin: ArgvOrigin, advice: string | undefined): ReadonlyArray<string> => {
    const [before, fault, after] = excerpt(exit, origin, width - 2) as [string, string, string]
    const carets = '^'.repeat(Math.max(1, widthOf(fault)))
    const mark = spaces(2 + widthOf(before)) + paint('1;31', carets)
    const fits = advice && widthOf(before + carets + escape(advice)) + 3 <= width
    const line = `  ${before}${fault}${after}`
    return fits
      ? [line, `${mark} ${paint('32', escape(advice))}`]
      : [line, mark, ...indented(advice)]
  }
  const block = (error: ParseError): string => {
    const { text, advice } = messageOf(error, outline)
    const { origin } = error
    const source = sourceOf(origin)
    return [
      `${paint('1;31', 'error:')} ${escape(text)}`,
      ...(source ? [`  from ${escape(source)}`] : []),
      ...(origin?._tag === 'Argv' ? pointer(origin, advice) : indented(advice)),
    ].join('\n')
  }
  const hidden = errors.length - MAX_SHOWN
  const command = [...outline.path, outline.helpName].join(' ')
  const blocks = [
    ...errors.slice(0, MAX_SHOWN).map(block),
    ...(hidden > 0 ? [`... and ${hidden} more error${hidden > 1 ? 's' : ''}`] : []),
    usageLines(outline, width, paint) +
      (outline.helpName ? `\nRun '${escape(command)}' for more.` : ''),
  ]
  return `${blocks.join('\n\n')}\n`
}
