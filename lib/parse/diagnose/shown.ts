/**
 * The one place where an error or a warning loses its secrets. Until here, each is made from the
 * line as it was typed. What it quotes of that line is hidden by its position, and what a function
 * of the program's said is searched.
 */
import { attempt, filterMap, mapStrings, NONE, once, rightOf } from '../../prelude/index.js'
import { MASK, masking, withoutPasswords } from '../../words/mask.js'
import { isPhrase, partFrom, phrase, worded, type Wording } from '../../words/phrase.js'
import type { Origin } from '../../grammar/parser/origin.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import { type ErrorOf, isTypo, type ParseError, type Warning } from '../outcome/errors.js'
import { scopesReached } from '../scan/scanned.js'
import { hiddenBy, isSecretOption, secretCuts } from '../scan/secrets.js'
import {
  type Context,
  contextsFrom,
  type Input,
  type Prepared,
  topContext,
} from '../read/context.js'
import { NONE_TAKEN } from '../read/evidence.js'
import type { Mark } from '../read/reading.js'
import {
  decodedSecret,
  givesSecret,
  hiddenIn,
  maskedOrigin,
  maskedWord,
  secretOperands,
  secretsIn,
  withWord,
} from '../read/secrets.js'
import { firstStep, readStep, stepFor } from '../read/trace.js'

/** A line, and the marks of its reading, unless a throw has cut that short. */
export interface ReadLine {
  readonly prepared: Prepared
  readonly marks?: ReadonlyArray<Mark> | undefined
  /** Only then is it known which operands went to a secret argument. */
  readonly isAccepted?: true
}

/** Every secret of a line, as it was given and as it was decoded. Without marks, each secret is read on its own. */
export function secretsOf({ prepared, marks, isAccepted }: ReadLine): ReadonlyArray<unknown> {
  const { input, scanned } = prepared
  const { line, settings } = input
  const hasSecrets = scopesReached(scanned).some(({ secrets }) => secrets.length)
  const typed = filterMap(
    isAccepted && hasSecrets
      ? hiddenBy(line, secretCuts(scanned, settings, NONE, isSecretOption))
      : hiddenIn(input),
    (offset, index) => offset !== undefined && line.words[index]!.slice(offset),
  )
  if (scanned.deepest.problems.length || !hasSecrets) return typed
  const { node, context, window } = firstStep(topContext(prepared))
  const readAlone = (at: Context): ReadonlyArray<Mark> =>
    [...leavesOf(at.scope.root), ...at.scope.nodes]
      .filter(givesSecret)
      .flatMap((each) => rightOf(attempt(() => readStep(stepFor(each, at)!).marks)) ?? NONE)
  return [
    ...typed,
    ...secretsIn(node, context, isAccepted ? NONE_TAKEN : { from: window.from, next: window.to }),
    ...(marks ?? contextsFrom(context).flatMap(readAlone))
      .filter((mark) => mark._tag === 'Secret')
      .flatMap((mark) => [decodedSecret(mark), ...secretOperands(mark, input)]),
  ]
}

/** The words from `from` up to `to`, as they may be shown. */
export function shownWords(input: Input, from: number = 0, to?: number): ReadonlyArray<string> {
  const hidden = hiddenIn(input)
  return input.line.words
    .slice(from, to)
    .map((word, nth) => withoutPasswords(maskedWord(word, hidden[from + nth])))
}

export function shownOrigin(origin: Origin, input: Input): Origin {
  const masked = maskedOrigin(origin, input)
  return mapStrings(
    masked._tag === 'Argv' ? withWord(masked, withoutPasswords(masked.word)) : masked,
    withoutPasswords,
  )
}

/** What may be said in place of each marked part of a message. */
type Marked = Readonly<
  Record<'quoted' | 'foreign' | 'thrown', (text: string, more: never) => Wording>
>

function unmarked(part: unknown, marked: Marked): unknown {
  if (Array.isArray(part)) return part.map((each) => unmarked(each, marked))
  if (!isPhrase(part)) return part
  const { key, parts } = part
  return key in marked
    ? marked[key as keyof Marked](...(parts as [string, never]))
    : { key, parts: unmarked(parts, marked) }
}

/** Makes the function that turns an error or a warning of this line into plain data that is safe to show. */
export function showing(line: ReadLine): <Said extends ParseError | Warning>(said: Said) => Said {
  const { input } = line.prepared
  const search = once(() => masking(secretsOf(line)).message)
  return (said) => {
    const {
      leaves,
      phrases: _,
      isNotice: _isNotice,
      ...fields
    } = said as ErrorOf<'InvalidValue'> & Warning
    const origin = said.origin && maskedOrigin(said.origin, input)
    const typed =
      said.origin?._tag === 'Argv' && origin?._tag === 'Argv'
        ? { raw: said.origin.word, ...origin }
        : undefined
    const isSecret = origin !== said.origin || !!leaves?.some(({ info }) => info.secret)
    const marked: Marked = {
      quoted: (text, before: string = '') =>
        before + (!isSecret ? text : text === typed?.raw ? typed.word : MASK),
      foreign: (text, given: ReadonlyArray<string> = NONE) =>
        search()(isSecret && given.length ? masking(given).message(text) : text),
      thrown: (text) => (isSecret ? phrase('thrownAtSecret') : search()(text)),
    }
    const text = (field: 'expected' | 'message' | 'hint'): Wording =>
      unmarked(partFrom(said, field), marked) as Wording
    const pointedAt = typed?.word.slice(typed.offset, typed.offset + typed.length) ?? MASK
    const hasTypedName =
      '_tag' in said &&
      (isTypo(said._tag) || ['UnknownCommand', 'MissingValue'].includes(said._tag))
    const hidesValue = isSecret && fields.value !== undefined
    const { hint: _hint, ...kept } = fields
    const plain = {
      ...kept,
      // A hint may quote any piece of its value.
      ...worded({
        expected: text('expected'),
        message: text('message'),
        hint: hidesValue ? '' : text('hint'),
      }),
      ...(hidesValue && { value: pointedAt }),
      ...(origin !== said.origin && 'path' in said && { path: pointedAt }),
      ...(isSecret && hasTypedName && pointedAt.endsWith(MASK) && { name: pointedAt }),
    }
    return {
      ...mapStrings(plain, withoutPasswords),
      ...(said.origin && { origin: shownOrigin(said.origin, input) }),
    } as never
  }
}
