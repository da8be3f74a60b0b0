/** Keeps secrets out of the messages that a value or a `refine` gives. */
import { distinct, isObject, NONE, range, scanLeft } from '../../prelude/index.js'
import { worded, type Wording, wordingOf } from '../../words/phrase.js'
import type { Datum } from '../../grammar/value/datum.js'
import { type Refusal, refusalOf, type Value } from '../../grammar/value/value.js'
import { valueFor } from '../../grammar/parser/leaf.js'
import type { Node } from '../../grammar/parser/node.js'
import { shapeOf } from '../../grammar/parser/shape.js'
import { MASK, type ParseError } from '../outcome/errors.js'
import { valuesOf } from '../scan/line.js'
import { MAX_FILE_NESTING } from '../scan/text-file.js'
import { type Context, inside, tokensOf } from './context.js'
import { dataText, type Evidence, type Taken } from './evidence.js'

/** The texts in a secret: those of an array or object are each a secret too. */
function secretTexts(data: unknown, depth: number = 0): ReadonlyArray<string> {
  if (!isObject(data) || data instanceof Date) return data ? [dataText({ value: data })] : NONE
  return depth > MAX_FILE_NESTING
    ? NONE
    : Object.values(data).flatMap((each) => secretTexts(each, depth + 1))
}

/** A datum, and each of its scalars as it was written. */
function writtenIn({ value, text, items, entries }: Datum): ReadonlyArray<unknown> {
  return [value, text, ...[...(items ?? entries?.values() ?? NONE)].flatMap(writtenIn)]
}

/** The secrets that a user's own message about `node` might quote. */
export function secretsIn(node: Node, context: Context, taken: Taken): ReadonlyArray<unknown> {
  const { line, operands } = context.input
  return shapeOf(node).leaves.flatMap((leaf) => {
    const tokens = tokensOf(leaf, context)
    if (leaf._tag === 'Command')
      return tokens.flatMap((token) =>
        secretsIn(token.state.scope.root, inside(context, token), taken),
      )
    if (!leaf.info.secret) return NONE
    const typed =
      leaf._tag === 'Argument'
        ? operands.slice(taken.from, taken.next).map((index) => line.words[index])
        : tokens.flatMap((token) => valuesOf(line, token))
    const outside = context.supplies(leaf).flatMap(({ datum }) => writtenIn(datum))
    return [...outside, ...typed].flatMap((data) => secretParts(valueFor(leaf, 0), data))
  })
}

/** A secret of a few letters is also a part of many a word, so it counts only where it stands alone. */
export function hideSecrets(text: string, secrets: ReadonlyArray<unknown>): string {
  const all = new Set(secretTexts(secrets))
  if (!all.size) return text
  const lengths = distinct([...all].map(({ length }) => length)).toSorted((a, b) => b - a)
  const isLetter = (at: number): boolean => /\w/.test(text.charAt(at))
  const lengthAt = (at: number): number | undefined =>
    lengths.find(
      (length) =>
        at + length <= text.length &&
        all.has(text.slice(at, at + length)) &&
        (length > 3 || !(isLetter(at - 1) || isLetter(at + length))),
    )
  // One pass over the text, however many secrets there are. Those that overlap share a mask.
  const pieces = scanLeft(range(0, text.length), { shown: '', hiddenTo: 0 }, ({ hiddenTo }, at) => {
    const length = lengthAt(at) ?? 0
    const shown = at < hiddenTo ? '' : length ? MASK : text.charAt(at)
    return { shown, hiddenTo: Math.max(hiddenTo, at + length) }
  })
  return pieces.map(({ shown }) => shown).join('')
}

/** A secret, and the items or the value in it, which a message may quote alone. */
export function secretParts(type: Value<unknown>, data: unknown): ReadonlyArray<unknown> {
  const { item, separator, alternatives } = type.form ?? {}
  if (alternatives) return alternatives.flatMap((each) => secretParts(each, data))
  if (!item || typeof data !== 'string') return [data]
  const parts =
    separator === undefined ? [data.slice(data.indexOf('=') + 1)] : data.split(separator)
  return [data, ...parts.flatMap((part) => secretParts(item, part))]
}

/** A built-in text is no secret, but for the parts of the value that it quotes. */
function withoutSecrets(wording: Wording, secrets: ReadonlyArray<unknown>): Wording {
  if (typeof wording === 'string') return hideSecrets(wording, secrets)
  const { key, parts } = wording
  if (key === 'partRefused' || key === 'needs')
    return { key, parts: parts.map((part) => withoutSecrets(part as Wording, secrets)) }
  return secrets.length && (key === 'unknownZone' || key === 'wrongWeekday')
    ? { key, parts: [MASK] }
    : wording
}

/** A hint may quote any part of its value, so a masked value gets none. `secrets` are masked in the text. */
export function invalid(
  evidence: Partial<Evidence> & Pick<Evidence, 'origin'>,
  reason: string | Refusal,
  secrets: ReadonlyArray<unknown>,
  choices?: ReadonlyArray<string>,
): ParseError {
  const shown = (field: 'expected' | 'message' | 'hint'): Wording =>
    withoutSecrets(wordingOf(refusalOf(reason), field), secrets)
  const hint = evidence.value === MASK ? undefined : shown('hint')
  const texts = worded({ expected: shown('expected'), message: shown('message'), hint })
  return { _tag: 'InvalidValue', ...evidence, ...texts, ...(choices && { choices }) }
}
