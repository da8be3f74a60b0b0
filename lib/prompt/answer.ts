/** Puts an answer into the line, where it means what was asked. */
import type { Either } from 'fp-ts/lib/Either.js'
import { firstIndex, NONE, range } from '../loops.js'
import { phrase, translate } from '../wording/index.js'
import { left, quote, right, splitAs, STORED } from '../value/index.js'
import { isPlural, type Leaf, nameOf } from '../parser/index.js'
import { isMissing } from '../outcome/index.js'
import { scanLine } from '../scan/index.js'
import { inputOf } from '../read/index.js'
import { outlineOf } from '../describe/index.js'
import { tokens } from '../run/index.js'
import { escape, messageOf } from '../text/index.js'
import { equal, occurrence } from '../write/index.js'
import { type Draft, errorsIn } from './question.js'

type Words = ReadonlyArray<string>

/** An option has to precede a `--`, but rarely anything earlier than this many words. */
const MAX_PLACES = 50

function wordsOf(leaf: Leaf, text: string | undefined): Either<string, Words> {
  if (leaf._tag !== 'Option') return right([text ?? nameOf(leaf)])
  if (text === undefined || !isPlural(leaf))
    return right(occurrence(leaf, text === undefined ? NONE : [text]).words)
  const values = splitAs(text, STORED)
  if (values._tag === 'Left') return left(values.left.fault.english)
  const lacksEnd = leaf.ends.length > 0 && !leaf.ends.includes(values.right.at(-1)!)
  return right(occurrence(leaf, lacksEnd ? [...values.right, leaf.ends[0]!] : values.right).words)
}

function meaningOf({ parser, argv, settings }: Draft): ReadonlyArray<string> {
  return tokens(parser, argv, settings)
    .filter(({ _tag }) => _tag !== 'Terminator')
    .map(({ origin: _, ...token }) => JSON.stringify(token))
}

/** Whether `after` has one more token, of the kind that `leaf` reads, and the others unchanged. */
function onlyAdds(
  leaf: Leaf,
  before: ReadonlyArray<string>,
  after: ReadonlyArray<string>,
): boolean {
  const at = firstIndex(0, before.length, (nth) => before[nth] !== after[nth])
  const kind = leaf._tag === 'Argument' ? 'Operand' : leaf._tag
  return !!after[at]?.startsWith(`{"_tag":"${kind}"`) && equal(after.toSpliced(at, 1), before)
}

/** The line with `text` given to `leaf`, or why that is refused. A leaf that takes no value has no text. */
export function answer(draft: Draft, leaf: Leaf, text?: string): Either<string, Draft> {
  const { argv, settings } = draft
  const words = wordsOf(leaf, text)
  if (words._tag === 'Left') return words
  const places = range(Math.max(0, argv.length - MAX_PLACES), argv.length + 1).toReversed()
  const lines = places.map((at) => argv.toSpliced(at, 0, ...words.right))
  // An operand goes after the others, and one that looks like an option after `--`.
  const tried =
    leaf._tag === 'Argument'
      ? [lines[0]!, [...argv, '--', ...words.right], ...lines.slice(1)]
      : lines
  const before = meaningOf(draft)
  const fits = tried
    .map((line) => ({ ...draft, argv: line }))
    .filter((each) => onlyAdds(leaf, before, meaningOf(each)))
  const sound = (leaf._tag === 'Argument' ? fits.slice(0, 1) : fits).find(
    (each) => errorsIn(each)?.errors.every(isMissing) ?? true,
  )
  if (sound) return right(sound)
  const exit = errorsIn(fits[0] ?? { ...draft, argv: lines[0]! })
  const error = exit?.errors.find((each) => !isMissing(each))
  if (!exit || !error)
    return left(translate(phrase('notValid', 'it is not valid'), settings.messages))
  const { text: reason, advice } = messageOf(error, exit.outline, { messages: settings.messages })
  return left(escape(advice ? `${reason} (${advice})` : reason))
}

/** The whole line, for the user to type next time, with its secrets masked. */
export function lineToShow({ parser, argv, settings }: Draft): string {
  const scanned = scanLine(parser, argv, settings)
  const [name] = outlineOf(scanned.top, settings).path
  return escape(`${name} ${quote(inputOf(scanned, settings).shown.words)}`)
}
