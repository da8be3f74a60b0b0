/** Puts an answer into the line, where it means what was asked. */
import { E, type Either, equal, NONE, pipe, range } from '../../prelude/index.js'
import { STORED } from '../../words/dialects.js'
import { inEnglish, say } from '../../words/phrase.js'
import { quote } from '../../words/quote.js'
import { splitAs } from '../../words/split.js'
import { isPlural, nameOf, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf, Parameter } from '../../grammar/parser/node.js'
import { isMissing } from '../../parse/outcome/errors.js'
import { scanLine } from '../../parse/scan/scanned.js'
import { inputOf } from '../../parse/read/context.js'
import { expectedBy } from '../../parse/read/leaf/decode.js'
import { outlineOf } from '../../parse/outline/outline.js'
import { shownWords } from '../../parse/diagnose/shown.js'
import { type Token, tokens } from '../../parse/run/tokens.js'
import { messageOf } from '../../render/messages.js'
import { escape } from '../../render/terminal.js'
import { occurrence } from '../../tools/unparse/pieces.js'
import { type Draft, errorsIn, openSecret } from './question.js'

type Words = ReadonlyArray<string>

/** An option has to precede a `--`, but rarely anything earlier than this many words. */
const MAX_POSITIONS = 50

function wordsOf(leaf: Leaf, text: string | undefined): Either<string, Words> {
  if (leaf._tag !== 'Option') return E.right([text ?? nameOf(leaf)])
  if (text === undefined || !isPlural(leaf))
    return E.right(occurrence(leaf, text === undefined ? NONE : [text]).words)
  const ended = (values: Words): Words =>
    leaf.ends.some((end) => end === values.at(-1)) ? values : [...values, ...leaf.ends.slice(0, 1)]
  return pipe(
    splitAs(text, STORED),
    E.bimap(
      ({ fault }) => inEnglish(fault),
      (values) => occurrence(leaf, ended(values)).words,
    ),
  )
}

/** What each token of a line means, wherever it stands. */
type Meanings = ReadonlyArray<Omit<Token, 'origin'>>

function meaningOf({ parser, argv, settings }: Draft): Meanings {
  return tokens(parser, argv, settings)
    .filter(({ _tag }) => _tag !== 'Terminator')
    .map(({ origin: _, ...token }) => token)
}

/** Whether `after` has one more token, of the kind that `leaf` reads, and the others unchanged. */
function onlyAdds(leaf: Leaf, before: Meanings, after: Meanings): boolean {
  const at = after.findIndex((token, nth) => !equal(token, before[nth]))
  const kind = leaf._tag === 'Argument' ? 'Operand' : leaf._tag
  return after[at]?._tag === kind && equal(after.toSpliced(at, 1), before)
}

/** What is wrong with a line, apart from what it lacks. */
function complaintAbout(draft: Draft): string | undefined {
  const exit = errorsIn(draft)
  const error = exit?.errors.find((each) => !isMissing(each))
  if (!exit || !error) return undefined
  const { text, advice } = messageOf(error, exit, draft.settings)
  return escape(advice ? `${text} (${advice})` : text)
}

function placed(draft: Draft, leaf: Leaf, words: Words): Either<string, Draft> {
  const { argv, settings } = draft
  const last = [...argv, ...words]
  const earlier = range(Math.max(0, argv.length - MAX_POSITIONS), argv.length).toReversed()
  // An operand goes after the others, and one that looks like an option after `--`.
  const ended = leaf._tag === 'Argument' ? [[...argv, '--', ...words]] : NONE
  const before = meaningOf(draft)
  const fits = [last, ...ended, ...earlier.map((at) => argv.toSpliced(at, 0, ...words))]
    .map((line) => ({ ...draft, argv: line }))
    .filter((each) => onlyAdds(leaf, before, meaningOf(each)))
  const sound = (leaf._tag === 'Argument' ? fits.slice(0, 1) : fits).find(
    (each) => !complaintAbout(each),
  )
  if (sound) return E.right(sound)
  return E.left(complaintAbout(fits[0] ?? { ...draft, argv: last }) ?? say(settings, 'notValid'))
}

/** The line with `text` given to `leaf`, or why that is refused. A leaf that takes no value has no text. */
export function answer(draft: Draft, leaf: Leaf, text?: string): Either<string, Draft> {
  if (text === undefined || leaf !== openSecret(draft))
    return pipe(
      wordsOf(leaf, text),
      E.flatMap((words) => placed(draft, leaf, words)),
    )
  const whole = { ...draft, argv: [...draft.argv, text] }
  const complaint = complaintAbout(whole)
  return complaint ? E.left(complaint) : E.right(whole)
}

/** Enter alone is no answer. Blanks around one are dropped, unless they may be part of a secret. */
export function answerTyped(draft: Draft, leaf: Parameter, text: string): Either<string, Draft> {
  const trimmed = text.trim()
  if (!trimmed) return E.left(escape(say(draft.settings, 'needs', nameOf(leaf), expectedBy(leaf))))
  return pipe(
    answer(draft, leaf, leaf.info.secret ? text : trimmed),
    E.orElse(() => answer(draft, leaf, trimmed)),
  )
}

/** The choices go into one word, into one occurrence, or each into a round of its own. */
export function answerChosen(draft: Draft, leaf: Parameter, words: Words): Either<string, Draft> {
  const separator = valueFor(leaf, 0).form?.separator
  const values = separator === undefined ? words : [words.join(separator)]
  return (isPlural(leaf) ? [quote(values)] : values).reduce<Either<string, Draft>>(
    (line, text) => E.flatMap(line, (each) => answer(each, leaf, text)),
    E.right(draft),
  )
}

/** The whole line, for the user to type next time, with its secrets masked. */
export function lineToShow({ parser, argv, settings }: Draft): string {
  const scanned = scanLine(parser, argv, settings)
  const [name] = outlineOf(scanned.top, settings).path
  return escape(`${name} ${quote(shownWords(inputOf(scanned, settings)))}`)
}
