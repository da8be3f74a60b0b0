/** What a reading knows of the secrets of its line. */
import {
  attempt,
  breadthFirst,
  firstIndex,
  isPlainObject,
  memoise,
  NONE,
  range,
  rightOf,
} from '../../prelude/index.js'
import { MASK } from '../../words/mask.js'
import type { Datum } from '../../grammar/value/datum.js'
import { partsOfForm, type Value } from '../../grammar/value/value.js'
import { isParameter, valueFor } from '../../grammar/parser/leaf.js'
import type { Node } from '../../grammar/parser/node.js'
import type { ArgvOrigin, Origin } from '../../grammar/parser/origin.js'
import { leavesOf, shapeOf } from '../../grammar/parser/shape.js'
import { valuesOf } from '../scan/line.js'
import { scopesReached } from '../scan/scanned.js'
import { type Hidden, hiddenBy, secretCuts } from '../scan/secrets.js'
import { type Context, type Input, inside, tokensOf } from './context.js'
import type { Taken } from './evidence.js'
import type { Mark } from './reading.js'

const secretWords = memoise(({ scanned, line, settings }: Input): Hidden =>
  hiddenBy(line, secretCuts(scanned, settings)),
)

/** The words that must not be shown. */
export function hiddenIn(input: Input): Hidden {
  const hasSecrets = scopesReached(input.scanned).some(({ secrets }) => secrets.length)
  return input.hidden ?? (hasSecrets ? secretWords(input) : NONE)
}

/** A word of the line, or the start of it, with a mask for what is hidden. */
export function maskedWord(word: string, hiddenFrom: number | undefined): string {
  return hiddenFrom === undefined || hiddenFrom > word.length
    ? word
    : word.slice(0, hiddenFrom) + MASK
}

/** The origin with another word, of which only the end differs. It still points at the same part. */
export function withWord(origin: ArgvOrigin, word: string): ArgvOrigin {
  if (word === origin.word) return origin
  const same = firstIndex(
    range(0, word.length),
    0,
    word.length,
    (at) => word[at] !== origin.word[at],
  )
  const [offset, end] = [Math.min(origin.offset, same), origin.offset + origin.length]
  const isBefore = end <= same && end < origin.word.length
  return { ...origin, word, offset, length: (isBefore ? end : word.length) - offset }
}

export function maskedOrigin(origin: Origin, input: Input): Origin {
  return origin._tag === 'Argv'
    ? withWord(origin, maskedWord(origin.word, hiddenIn(input)[origin.index]))
    : origin
}

/** A datum, and each of its scalars as it was written. */
function writtenIn({ value, text, items, entries }: Datum): ReadonlyArray<unknown> {
  const parts = [...(items ?? entries?.values() ?? NONE)].flatMap(writtenIn)
  return [value, text, ...(entries ? [parts] : parts)]
}

/** The secrets of `node`, as they were given. */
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

/** The operands that a secret argument took, as they were given. */
export function secretOperands(
  { node, from, next }: Mark & { readonly _tag: 'Secret' },
  { line, operands }: Input,
): ReadonlyArray<unknown> {
  // The marks of the nodes above an argument would only repeat its own.
  if (node._tag !== 'Argument' && node._tag !== 'Repeat') return NONE
  const words = operands.slice(from, next).map((index) => line.words[index])
  return leavesOf(node)
    .filter((leaf) => leaf._tag === 'Argument')
    .flatMap((leaf) => words.flatMap((word) => secretParts(valueFor(leaf, 0), word)))
}

/** A secret, and in a list of their own the items or the value in it, which a message may quote alone. */
function secretParts(type: Value<unknown>, data: unknown): ReadonlyArray<unknown> {
  const { item, separator, alternatives } = type.form ?? {}
  if (alternatives) return alternatives.flatMap((each) => secretParts(each, data))
  if (!item || typeof data !== 'string') return [data]
  const parts =
    separator === undefined ? [data.slice(data.indexOf('=') + 1)] : data.split(separator)
  return [data, parts.flatMap((part) => secretParts(item, part))]
}

function hasKeys({ form }: Value<unknown>): boolean {
  return form?.kind === 'keyValue' || partsOfForm(form).some(hasKeys)
}

/** What a node made of a secret, without what argweave put around it: a tag, an origin, or the key of a pair. */
export function decodedSecret({ node, value }: Mark & { readonly _tag: 'Secret' }): unknown {
  const hasPairs = leavesOf(node).some((leaf) => isParameter(leaf) && leaf.values.some(hasKeys))
  const partsIn = (data: unknown): ReadonlyArray<unknown> => {
    if (Array.isArray(data))
      return hasPairs && data.length === 2 && typeof data[0] === 'string' ? [data[1]] : data
    if (!isPlainObject(data)) return NONE
    const isWrapper = data._tag === 'None' || ('value' in data && (data._tag ?? data.origin))
    return isWrapper && Object.keys(data).length < 3 ? [data.value] : Object.values(data)
  }
  const all = breadthFirst(value, (each) => rightOf(attempt(() => partsIn(each))) ?? NONE)
  const ends = all.filter((each) => !Array.isArray(each) && !isPlainObject(each))
  // A default such as 0 is in many a message, and gives nothing away.
  const isTiny = typeof value === 'number' && Math.abs(value) < 100
  return ends[0] === value && !isTiny ? value : ends
}

/** Whether all that a node gives is made of secrets. */
export function givesSecret(node: Node): boolean {
  return leavesOf(node).length > 0 && leavesOf(node).every(({ info }) => info.secret)
}
