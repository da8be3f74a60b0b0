/** Points at what the user gave a node, for `withOrigin` and for errors. */
import { isObject, NONE } from '../../prelude/index.js'
import { worded, wordingOf } from '../../words/phrase.js'
import { list } from '../../grammar/value/compound.js'
import { dataFor, type Datum } from '../../grammar/value/datum.js'
import { type Refusal, refusalOf } from '../../grammar/value/value.js'
import { string } from '../../grammar/value/words.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import type { ArgvOrigin, Origin } from '../../grammar/parser/origin.js'
import { shapeOf } from '../../grammar/parser/shape.js'
import { MASK, type ParseError } from '../outcome/errors.js'
import { nameOrigin, originAt, valueOrigin, valuesOf } from '../scan/line.js'
import { MAX_FILE_NESTING } from '../scan/text-file.js'
import type { Token } from '../scan/token.js'
import type { Fallback } from '../source/fallback.js'
import { type Context, fallbackOf, type Input, inside, tokensIn, tokensOf } from './context.js'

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
export function nameTyped({ entry: { spelling, name, leaves } }: Token): string {
  return spelling === 'prefix' && leaves[0] ? nameOf(leaves[0]) : name
}

export function atName({ shown }: Input, token: Token): Evidence {
  return { name: nameTyped(token), origin: nameOrigin(shown, token) }
}

export function atValue({ shown }: Input, token: Token, nth: number): Evidence {
  const { kind, leaves } = token.entry
  const name = kind !== 'option' && leaves[0] ? nameOf(leaves[0]) : nameTyped(token)
  return atWord(name, valueOrigin(shown, token, nth))
}

export function atOperand({ shown, operands }: Input, leaf: Leaf, nth: number): Evidence {
  return atWord(nameOf(leaf), originAt(shown, operands[nth]!))
}

function dataText({ value, text }: Datum): string {
  if (text !== undefined || typeof value !== 'object') return text ?? String(value)
  if (value instanceof Date) return String(value.toJSON())
  return Array.isArray(value) ? '[...]' : '{...}'
}

/** The texts in a secret: those of an array or object are each a secret too. */
function secretTexts(data: unknown, depth: number = 0): ReadonlyArray<string> {
  if (!isObject(data) || data instanceof Date) return data ? [dataText({ value: data })] : NONE
  return depth > MAX_FILE_NESTING
    ? NONE
    : Object.values(data).flatMap((each) => secretTexts(each, depth + 1))
}

export function atFallback(leaf: Leaf, { datum, origin }: Fallback): Evidence {
  const value = leaf.info.secret ? MASK : dataText(datum)
  return { name: nameOf(leaf), origin, ...(!datum.flaw && { value }) }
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
  const last = tokensIn(node, context).at(-1)
  const operand = next > from && leaves.findLast((leaf) => leaf._tag === 'Argument')
  if (operand && !(last && last.index > input.operands[next - 1]!))
    return atOperand(input, operand, next - 1)
  if (last)
    return pointAt === 'value' && last.to - last.from === 1
      ? atValue(input, last, 0)
      : atName(input, last)
  const ranked = leaves.map((leaf) => ({ leaf, found: fallbackOf(leaf, context) }))
  const [best] = ranked.toSorted((a, b) => (b.found?.rank ?? 0) - (a.found?.rank ?? 0))
  return best?.found
    ? atFallback(best.leaf, best.found)
    : { name: best ? nameOf(best.leaf) : '', origin: { _tag: 'Default' } }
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
    const outside = context
      .fallbacks(leaf)
      .map(({ datum }) => [datum.value, dataFor(list(string()), datum)])
    return [...outside, ...typed]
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
  const given = refusalOf(problem)
  const hide = (text: string = ''): string => hideSecrets(text, secrets)
  const refusal = { ...given, message: hide(given.message), hint: hide(given.hint) }
  const texts = worded({
    expected: wordingOf(refusal, 'expected'),
    message: wordingOf(refusal, 'message'),
    hint: evidence.value === MASK ? undefined : wordingOf(refusal, 'hint'),
  })
  return { _tag: 'InvalidValue', ...evidence, ...texts, ...(choices && { choices }) }
}
