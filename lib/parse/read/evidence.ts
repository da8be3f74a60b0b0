/** Points at what the user gave a node, for `withOrigin` and for errors. */
import { isUrl } from '../../prelude/index.js'
import { worded, type Wording, wordingOf } from '../../words/phrase.js'
import type { Datum } from '../../grammar/value/datum.js'
import { type Refusal, refusalOf } from '../../grammar/value/value.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import type { ArgvOrigin, Origin } from '../../grammar/parser/origin.js'
import { shapeOf } from '../../grammar/parser/shape.js'
import type { ErrorOf, ParseError } from '../outcome/errors.js'
import { nameOrigin, originAt, valueOrigin } from '../scan/line.js'
import type { Token } from '../scan/token.js'
import type { Supply } from '../source/stack.js'
import { type Context, type Input, supplyOf, tokensIn } from './context.js'
import type { Window } from './reading.js'

export interface Evidence {
  readonly name: string
  readonly leaves: ReadonlyArray<Leaf>
  readonly origin: Origin
  /** The text at `origin`, when that is a value. */
  readonly value?: string
}

/** The operands that a node took: from `from` up to `next`. */
export interface Taken {
  readonly from: number
  readonly next: number
}

/** On the error of a `refine` whose refusal has `at`: that refusal, and what the `refine` was read with. */
export interface Blame {
  readonly refusal: Refusal
  readonly node: Node
  readonly context: Context
  readonly window: Window
}

export const NONE_TAKEN: Taken = { from: 0, next: 0 }

function atWord(name: string, leaves: ReadonlyArray<Leaf>, origin: ArgvOrigin): Evidence {
  return { name, leaves, origin, value: origin.word.slice(origin.offset) }
}

/** What to call a token: the name that was typed, where that says something. */
export function nameTyped({ entry: { spelling, name, leaves } }: Token): string {
  return spelling === 'prefix' && leaves[0] ? nameOf(leaves[0]) : name
}

export function atName({ line }: Input, token: Token): Evidence {
  return { name: nameTyped(token), leaves: token.entry.leaves, origin: nameOrigin(line, token) }
}

export function atValue({ line }: Input, token: Token, nth: number): Evidence {
  const { kind, leaves } = token.entry
  const name = kind !== 'option' && leaves[0] ? nameOf(leaves[0]) : nameTyped(token)
  return atWord(name, leaves, valueOrigin(line, token, nth))
}

export function atOperand({ line, operands }: Input, leaf: Leaf, nth: number): Evidence {
  return atWord(nameOf(leaf), [leaf], originAt(line, operands[nth]!))
}

function dataText({ value, text }: Datum): string {
  if (text !== undefined || typeof value !== 'object') return text ?? String(value)
  if (value instanceof Date || isUrl(value)) return String(value.toJSON())
  return Array.isArray(value) ? '[...]' : '{...}'
}

export function atSupply(leaf: Leaf, { datum, origin }: Supply): Evidence {
  const value = dataText(datum)
  return { name: nameOf(leaf), leaves: [leaf], origin, ...(!datum.fault && { value }) }
}

/** The last thing typed for a node, or else its strongest supply. */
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
  const ranked = leaves.map((leaf) => ({ leaf, found: supplyOf(leaf, context) }))
  const [best] = ranked.toSorted((a, b) => (b.found?.rank ?? 0) - (a.found?.rank ?? 0))
  return best?.found
    ? atSupply(best.leaf, best.found)
    : {
        name: best ? nameOf(best.leaf) : '',
        leaves: leaves.slice(0, 1),
        origin: { _tag: 'Default' },
      }
}

/** The error for two things that were both typed. It points at the later one. */
export function conflictOf(...both: readonly [Evidence, Evidence]): ErrorOf<'Conflict'> {
  const [a, b] = [both[0].origin, both[1].origin] as [ArgvOrigin, ArgvOrigin]
  const [earlier, later] =
    (a.index - b.index || a.offset - b.offset) > 0 ? [both[1], both[0]] : both
  return {
    _tag: 'Conflict',
    name: later.name,
    other: earlier.name,
    origin: later.origin as ArgvOrigin,
    leaves: [...later.leaves, ...earlier.leaves],
  }
}

/** The error for something that a value or a `refine` refused. */
export function invalid(
  evidence: Partial<Evidence> & Pick<Evidence, 'origin'>,
  reason: string | Refusal,
  choices?: ReadonlyArray<string>,
): ParseError {
  const said = (field: 'expected' | 'message' | 'hint'): Wording =>
    wordingOf(refusalOf(reason), field)
  const texts = worded({ expected: said('expected'), message: said('message'), hint: said('hint') })
  return { _tag: 'InvalidValue', ...evidence, ...texts, ...(choices && { choices }) }
}
