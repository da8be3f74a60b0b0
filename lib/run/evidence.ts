/** Points at what the user gave a node, for `withOrigin` and for errors. */
import { concatMap } from '../loops.js'
import type { Leaf, Node } from '../parser/node.js'
import type { Origin } from '../parser/origin.js'
import { has, hasCommand, nameOf, shapeOf } from '../parser/shape.js'
import { type Refusal, refusalOf } from '../value/value.js'
import { MASK, type ParseError } from './errors.js'
import { type Fallback, fallbackOf, hitsIn, hitsOf, type Input, rankOfFallback } from './input.js'
import { nameOrigin, originAt, valueOrigin, valuesOf } from './line.js'
import type { Token } from './stream.js'
import { isTypable } from './entry.js'

export interface Evidence {
  readonly name: string
  readonly origin: Origin
  /** The text at `origin`, when that is a value. Secrets are masked. */
  readonly value?: string
}

const atWord = (name: string, origin: Origin & { _tag: 'Argv' }): Evidence => ({
  name,
  origin,
  value: origin.word.slice(origin.offset),
})

export const atName = (input: Input, token: Token): Evidence => ({
  name: token.entry.name,
  origin: nameOrigin(input.shown, token),
})

export const atValue = (input: Input, token: Token, nth: number): Evidence =>
  atWord(
    isTypable(token.entry.name) ? token.entry.name : nameOf(token.entry.leaves[0]!),
    valueOrigin(input.shown, token, nth),
  )

export const atOperand = (input: Input, leaf: Leaf, nth: number): Evidence =>
  atWord(nameOf(leaf), originAt(input.shown, input.operands[nth]!))

const textOf = (data: unknown): string =>
  typeof data !== 'object' ? String(data) : Array.isArray(data) ? '[...]' : '{...}'

export const atFallback = (leaf: Leaf, { data, origin }: Fallback): Evidence => ({
  name: nameOf(leaf),
  origin,
  value: leaf.info.secret ? MASK : textOf(data),
})

/** The last thing typed for a node that took the operands `from` to `next`, or else its fallback. */
export const evidenceFor = (
  node: Node,
  input: Input,
  from: number,
  next: number,
  atItsValue?: boolean,
): Evidence => {
  const { leaves, sourced } = shapeOf(node)
  const hit = hitsIn(node, input).at(-1)
  const argument = next > from && leaves.findLast((leaf) => leaf._tag === 'Argument')
  if (argument && !(hit && hit.index > input.operands[next - 1]!))
    return atOperand(input, argument, next - 1)
  if (hit)
    return atItsValue && hit.to - hit.from === 1 ? atValue(input, hit, 0) : atName(input, hit)
  const rank = (leaf: Leaf): number => rankOfFallback(fallbackOf(leaf, input))
  const [leaf] = sourced.filter(rank).toSorted((a, b) => rank(b) - rank(a))
  return leaf
    ? atFallback(leaf, fallbackOf(leaf, input)!)
    : { name: leaves[0] ? nameOf(leaves[0]) : '', origin: { _tag: 'Default' } }
}

/** The secrets that a user's own message about `node` might quote. */
export const secretsIn = (
  node: Node,
  input: Input,
  from: number,
  next: number,
): ReadonlyArray<unknown> => {
  const operands = (): ReadonlyArray<unknown> =>
    input.operands.slice(from, next).map((index) => input.line.words[index])
  return concatMap(
    input.deepest.secrets.filter((leaf) => has(node, leaf) || hasCommand(node)),
    (leaf) => [
      fallbackOf(leaf, input)?.data,
      ...(leaf._tag === 'Argument'
        ? operands()
        : concatMap(hitsOf(leaf, input), (hit) => valuesOf(input.line, hit))),
    ],
  )
}

/** A hint may quote any part of its value, so a masked value gets none. `secrets` are masked in the text. */
export const invalid = (
  evidence: Partial<Evidence> & Pick<Evidence, 'origin'>,
  problem: string | Refusal,
  secrets: ReadonlyArray<unknown>,
  choices?: ReadonlyArray<string>,
): ParseError => {
  const { expected, message, hint } = refusalOf(problem)
  const hide = (text: string): string =>
    secrets
      .flat()
      .reduce<string>(
        (left, secret) => (secret ? left.replaceAll(textOf(secret), MASK) : left),
        text,
      )
  return {
    _tag: 'InvalidValue',
    ...evidence,
    ...(expected && { expected }),
    ...(message && { message: hide(message) }),
    ...(hint && evidence.value !== MASK && { hint: hide(hint) }),
    ...(choices && { choices }),
  }
}
