/** Points at what the user gave a node, for `withOrigin` and for errors. */
import { concatMap, NONE } from '../loops.js'
import { worded, wordingOf } from '../wording/index.js'
import { isObject, type Refusal, refusalOf } from '../value/index.js'
import {
  type ArgvOrigin,
  type Leaf,
  nameOf,
  type Node,
  type Origin,
  shapeOf,
} from '../parser/index.js'
import { MASK, type ParseError } from '../outcome/index.js'
import {
  eachOccurrence,
  MAX_FILE_NESTING,
  nameOrigin,
  originAt,
  type Token,
  valueOrigin,
  valuesOf,
} from '../scan/index.js'
import { type Fallback, originOf } from '../source/index.js'
import {
  type Context,
  fallbackOf,
  type Input,
  inside,
  pickedIn,
  rankOfFallback,
  tokensOf,
} from './context.js'

export interface Evidence {
  readonly name: string
  readonly origin: Origin
  /** The text at `origin`, when that is a value. Secrets are masked. */
  readonly value?: string
}

/** The operands that a node took: from `from` up to `next`. */
export interface Taken {
  readonly from: number
  readonly next: number
}

export const NONE_TAKEN: Taken = { from: 0, next: 0 }

function atWord(name: string, origin: ArgvOrigin): Evidence {
  return { name, origin, value: origin.word.slice(origin.offset) }
}

/** What to call a token: the name that was typed, where that says something. */
export function nameTyped({ entry }: Token): string {
  return entry.spelling === 'prefix' ? nameOf(entry.leaves[0]!) : entry.name
}

export function atName({ shown }: Input, token: Token): Evidence {
  return { name: nameTyped(token), origin: nameOrigin(shown, token) }
}

export function atValue({ shown }: Input, token: Token, nth: number): Evidence {
  const { kind, name, spelling, leaves } = token.entry
  return atWord(
    kind === 'option' && spelling === 'name' ? name : nameOf(leaves[0]!),
    valueOrigin(shown, token, nth),
  )
}

export function atOperand({ shown, operands }: Input, leaf: Leaf, nth: number): Evidence {
  return atWord(nameOf(leaf), originAt(shown, operands[nth]!))
}

function dataText(data: unknown): string {
  if (data instanceof Date) return String(data.toJSON())
  return typeof data !== 'object' ? String(data) : Array.isArray(data) ? '[...]' : '{...}'
}

/** The texts in a secret: those of an array or object are each a secret too. */
function secretTexts(data: unknown, depth: number = 0): ReadonlyArray<string> {
  if (!isObject(data) || data instanceof Date) return data ? [dataText(data)] : NONE
  return depth > MAX_FILE_NESTING
    ? NONE
    : concatMap(Object.values(data), (each) => secretTexts(each, depth + 1))
}

export function atFallback(leaf: Leaf, found: Fallback): Evidence {
  const value = leaf.info.secret ? MASK : dataText(found.data)
  return { name: nameOf(leaf), origin: originOf(found), ...(!found.denied && { value }) }
}

/** The last thing typed for a node, or else its strongest fallback. */
export function evidenceFor(
  node: Node,
  context: Context,
  { from, next }: Taken,
  pointAt: 'name' | 'value' = 'name',
): Evidence {
  const { input } = context
  const { leaves } = shapeOf(node)
  const last = pickedIn(node, context, (runs) => [runs.at(-1)!]).at(-1)
  const operand = next > from && leaves.findLast((leaf) => leaf._tag === 'Argument')
  if (operand && !(last && last.index > input.operands[next - 1]!))
    return atOperand(input, operand, next - 1)
  if (last)
    return pointAt === 'value' && last.to - last.from === 1
      ? atValue(input, last, 0)
      : atName(input, last)
  const rank = (leaf: Leaf): number => rankOfFallback(fallbackOf(leaf, context))
  const [leaf] = leaves.filter(rank).toSorted((a, b) => rank(b) - rank(a))
  return leaf
    ? atFallback(leaf, fallbackOf(leaf, context)!)
    : { name: leaves[0] ? nameOf(leaves[0]) : '', origin: { _tag: 'Default' } }
}

/** The secrets that a user's own message about `node` might quote. */
export function secretsIn(node: Node, context: Context, taken: Taken): ReadonlyArray<unknown> {
  const { line, operands } = context.input
  return concatMap(shapeOf(node).leaves, (leaf) => {
    const tokens = tokensOf(leaf, context)
    if (leaf._tag === 'Command')
      return concatMap(tokens, (token) =>
        secretsIn(token.state.scope.root, inside(context, token), taken),
      )
    if (!leaf.info.secret) return NONE
    const typed =
      leaf._tag === 'Argument'
        ? operands.slice(taken.from, taken.next).map((index) => line.words[index])
        : concatMap(eachOccurrence(tokens), (token) => valuesOf(line, token))
    return [fallbackOf(leaf, context)?.data, ...typed]
  })
}

export function hideSecrets(text: string, secrets: ReadonlyArray<unknown>): string {
  return secretTexts(secrets)
    .toSorted((a, b) => b.length - a.length)
    .reduce((shown, secret) => shown.replaceAll(secret, MASK), text)
}

/** A hint may quote any part of its value, so a masked value gets none. `secrets` are masked in the text. */
export function invalid(
  evidence: Partial<Evidence> & Pick<Evidence, 'origin'>,
  problem: string | Refusal,
  secrets: ReadonlyArray<unknown>,
  choices?: ReadonlyArray<string>,
): ParseError {
  const refusal = refusalOf(problem)
  const hide = (text: string): string => hideSecrets(text, secrets)
  const { expected, message, hint } = refusal
  const texts = worded({
    expected: expected && wordingOf(expected, refusal),
    message: message && wordingOf(hide(message), refusal),
    hint: hint && evidence.value !== MASK ? wordingOf(hide(hint), refusal) : undefined,
  })
  return { _tag: 'InvalidValue', ...evidence, ...texts, ...(choices && { choices }) }
}
