/** Keeps secrets out of the messages that a value or a `refine` gives. */
import { isObject, NONE } from '../../prelude/index.js'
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
  const isLetter = (character: string = ''): boolean => /\w/.test(character)
  const hide = (shown: string, secret: string): string =>
    shown.replaceAll(secret, (_, at: number) =>
      secret.length < 4 && (isLetter(shown[at - 1]) || isLetter(shown[at + secret.length]))
        ? secret
        : MASK,
    )
  return secretTexts(secrets)
    .toSorted((a, b) => b.length - a.length)
    .reduce(hide, text)
}

/** A secret, and the items or the value in it, which a message may quote alone. */
export function secretParts(type: Value<unknown>, data: unknown): ReadonlyArray<unknown> {
  const { item, separator } = type.form ?? {}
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
