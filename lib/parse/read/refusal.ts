/** Finds the secrets of a line, and keeps them out of the messages that a value or a `refine` gives. */
import { filterMap, NONE } from '../../prelude/index.js'
import { MASK, masking } from '../../words/mask.js'
import { isPhrase, phrase, worded, type Wording, wordingOf } from '../../words/phrase.js'
import type { Datum } from '../../grammar/value/datum.js'
import { type Refusal, refusalOf, type Value } from '../../grammar/value/value.js'
import { valueFor } from '../../grammar/parser/leaf.js'
import type { Node } from '../../grammar/parser/node.js'
import { leavesOf, shapeOf } from '../../grammar/parser/shape.js'
import type { ParseError } from '../outcome/errors.js'
import { valuesOf } from '../scan/line.js'
import { type Context, inside, tokensOf } from './context.js'
import type { Evidence, Taken } from './evidence.js'
import type { Mark } from './reading.js'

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

/** The secrets as they were decoded. */
export function decodedSecrets(marks: ReadonlyArray<Mark>): ReadonlyArray<unknown> {
  return filterMap(marks, (mark) => mark._tag === 'Secret' && [mark.value])
}

/** Whether all that a node gives is made of secrets. */
export function givesSecret(node: Node): boolean {
  return leavesOf(node).length > 0 && leavesOf(node).every(({ info }) => info.secret)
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
  if (typeof wording === 'string') return masking(secrets)(wording)
  const { key, parts } = wording
  const [first = '', quoted] = parts as ReadonlyArray<Wording>
  // A function of another library may have quoted any piece of the value.
  if (key === 'thrown') return secrets.length ? phrase('thrownAtSecret') : first
  if (key === 'quoting') return withoutSecrets(first, secrets.length ? [secrets, quoted] : NONE)
  if (secrets.length && (key === 'unknownZone' || key === 'wrongWeekday'))
    return { key, parts: [MASK] }
  const hidden = (part: unknown): unknown =>
    Array.isArray(part)
      ? part.map(hidden)
      : typeof part === 'string' || isPhrase(part)
        ? withoutSecrets(part, secrets)
        : part
  return { key, parts: parts.map(hidden) }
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
