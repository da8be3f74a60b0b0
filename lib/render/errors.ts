/** Lays errors out: the message, then the line with a caret under the fault. */
import { NONE, scanLeft } from '../prelude/index.js'
import { revealed } from '../words/blanks.js'
import { say, translate, wordingOf } from '../words/phrase.js'
import type { ArgvOrigin } from '../grammar/parser/origin.js'
import type { ParseError, Warning } from '../parse/outcome/errors.js'
import type { Failure } from '../parse/outcome/exit.js'
import { moreLine, showHelp, usageLines } from './help.js'
import { type Layout, paint, widthIn } from './layout.js'
import { didYouMean, messageOf, placeText, sourceText } from './messages.js'
import { authored, clustersOf, escape, spaces, widthOf } from './terminal.js'
import { wrap } from './wrap.js'

const MAX_SHOWN = 20

function quoteFor(word: string): string {
  return /^$| /.test(word) ? "'" : ''
}

/** The start of `text`, or with `fromEnd` its end, in at most `width` columns. */
function clip(text: string, width: number, fromEnd?: boolean): string {
  const near = escape(revealed(fromEnd ? text.slice(-4 * width) : text.slice(0, 4 * width)))
  if (text.length <= 4 * width && widthOf(near) <= width) return near
  const turn = (all: ReadonlyArray<string>): ReadonlyArray<string> =>
    fromEnd ? all.toReversed() : all
  const clusters = turn(clustersOf(near))
  const ends = scanLeft(clusters, 3, (used, each) => used + widthOf(each))
  return turn([...clusters.filter((_, nth) => (ends[nth] ?? 0) <= width), '...']).join('')
}

/** The line as three parts that fit in `width`: before the fault, the fault, and after it. */
function excerpt(
  { words, outline }: Failure,
  origin: ArgvOrigin,
  width: number,
): readonly [string, string, string] {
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

export function indented(text: string | undefined, layout: Layout): ReadonlyArray<string> {
  return text
    ? wrap(escape(text), widthIn(layout) - 2).map((line) => `  ${paint('advice', line, layout)}`)
    : NONE
}

function pointer(
  exit: Failure,
  origin: ArgvOrigin,
  advice: string | undefined,
  layout: Layout,
): ReadonlyArray<string> {
  const width = widthIn(layout)
  const [before, fault, after] = excerpt(exit, origin, width - 2)
  const carets = '^'.repeat(Math.max(1, widthOf(fault)))
  const mark = spaces(2 + widthOf(before)) + paint('caret', carets, layout)
  const line = `  ${before}${fault}${after}`
  const fits = advice && widthOf(before + carets + escape(advice)) + 3 <= width
  return fits
    ? [line, `${mark} ${paint('advice', escape(advice), layout)}`]
    : [line, mark, ...indented(advice, layout)]
}

/** `text` after the word `error:` or `warning:`. */
export function labelled(kind: 'error' | 'warning', text: string, layout: Layout): string {
  return `${paint(kind, say(layout, kind), layout)} ${text}`
}

function errorBlock(error: ParseError, exit: Failure, layout: Layout): string {
  const { text, advice } = messageOf(error, exit, layout)
  const origin = error.isOneOfSeveral ? undefined : error.origin
  const source =
    error._tag === 'InvalidFile' && error.key !== undefined ? undefined : sourceText(origin, layout)
  return [
    labelled('error', escape(text), layout),
    ...(source ? [`  ${escape(source)}`] : NONE),
    ...(origin?._tag === 'Argv' ? pointer(exit, origin, advice, layout) : indented(advice, layout)),
  ].join('\n')
}

export function showErrors(exit: Failure, layout: Layout): string {
  const { errors, outline } = exit
  const hidden = errors.length - MAX_SHOWN
  const blocks = [
    ...errors.slice(0, MAX_SHOWN).map((error) => errorBlock(error, exit, layout)),
    ...(hidden > 0 ? [say(layout, 'moreErrors', hidden)] : NONE),
  ].join('\n\n')
  if (outline.wantsHelp) return `${showHelp(outline, layout, true)}\n${blocks}\n`
  return `${blocks}\n\n${[usageLines(outline, layout), moreLine(outline, layout)].filter(Boolean).join('\n')}\n`
}

export function showWarning(warning: Warning, layout: Layout): string {
  const { origin, suggestions } = warning
  const place =
    origin._tag === 'Config' || origin._tag === 'Env' ? placeText(origin.file, origin.line) : ''
  const wording = wordingOf(warning, 'message')
  const text = translate(wording, layout)
  // A deprecation is in the program's own words. Any other may hold the user's.
  const shown =
    typeof wording !== 'string' && wording.key === 'deprecated'
      ? text
          .split('\n')
          .map((line) => authored(line, layout.color))
          .join('\n')
      : escape(place ? `${place}: ${text}` : text)
  return `${[labelled('warning', shown, layout), ...indented(translate(didYouMean(suggestions) ?? '', layout), layout)].join('\n')}\n`
}
