/** The fold that turns tokens into a value: one case for each kind of node. */
import { memoise, recordOf, sift, thread } from '../loops.js'
import type {
  AllNode,
  ChoiceNode,
  CommandNode,
  MapNode,
  Node,
  OverrideNode,
} from '../parser/node.js'
import { fieldsOf, isPositional, shapeOf } from '../parser/shape.js'
import { refusalOf } from '../value/value.js'
import { choose } from './choice.js'
import { isMissing, NONE } from './errors.js'
import { evidenceFor, invalid, secretsIn } from './evidence.js'
import {
  errorsOf,
  failure,
  fallbackOf,
  hasErrors,
  hitsOf,
  type Input,
  inside,
  NO_OPERANDS,
  rankOf,
  type Read,
  type Reading,
  remembered,
  success,
  TYPED,
  valueIn,
  type Window,
} from './input.js'
import { missing, readArgument, readOption } from './leaves.js'
import { readInTurn, unexpected } from './operands.js'
import { breaches } from './relations.js'
import { readRepeat } from './rounds.js'

interface StructLayout {
  readonly parts: ReadonlyArray<Node>
  readonly positional: ReadonlyArray<Node>
  /** For each part, its place among the positional ones, or -1. */
  readonly turns: ReadonlyArray<number>
  readonly record: ((values: ReadonlyArray<unknown>) => object) | undefined
}

export const layoutOf = memoise((node: AllNode): StructLayout => {
  const { parts, keys } = fieldsOf(node)
  const counts = thread(parts, 0, (count, part) => count + +isPositional(part))
  return {
    parts,
    positional: parts.filter(isPositional),
    turns: parts.map((part, index) => (isPositional(part) ? counts[index]! - 1 : -1)),
    record: keys && recordOf(keys),
  }
})

const readAll = remembered((node: AllNode, input, window): Reading => {
  const { parts, positional, turns, record } = layoutOf(node)
  const taken = readInTurn(read, positional, input, window)
  const { values, kept } = sift(
    parts.length,
    (nth) => (turns[nth]! < 0 ? read(parts[nth]!, input, NO_OPERANDS) : taken[turns[nth]!]!),
    valueIn,
    hasErrors,
  )
  return {
    value: record ? record(values) : values,
    errors: errorsOf(kept),
    next: taken.length ? taken[taken.length - 1]!.next : window.from,
  }
})

const readChoice = remembered(
  (node: ChoiceNode, input, window): Reading => choose(read, node, input, window).reading,
)

/** What the main parser lacks is forgiven, and so is a `refine` of nothing but defaults. */
const readOverride = remembered((node: OverrideNode, input, window): Reading => {
  const [other, main] = node.parts
  if (rankOf(other, input, window) < TYPED) return read(main, input, window)
  const winner = read(other, input, window)
  const { errors, next } = read(main, input, { ...window, from: winner.next })
  const real = errors.filter((error) => !isMissing(error) && error.origin?._tag !== 'Default')
  return { value: winner.value, errors: [...winner.errors, ...real], next }
})

const readCommand = (node: CommandNode, input: Input, { from, to, must }: Window): Reading => {
  const [hit] = hitsOf(node, input)
  if (!hit) return failure([missing(node)], from)
  const { scope, seen } = hit.state
  const reading = read(scope.root, inside(input, hit), { from: seen, to: Math.max(seen, to), must })
  return from < seen
    ? failure([...unexpected(input, from, seen), ...reading.errors], reading.next)
    : reading
}

const readMap = (node: MapNode, input: Input, window: Window): Reading => {
  const reading = read(node.inner, input, window)
  const { value, errors, next } = reading
  if (errors.length || (node.check === 'strict' && !input.settings.strict)) return reading
  const result = node.apply(value, input.settings)
  if (result._tag === 'Right') return success(result.right, next)
  const evidence = evidenceFor(node, input, window.from, next, node.check === 'always')
  const { name, origin } = evidence
  if (node.check === 'strict')
    return failure([{ _tag: 'Useless', name, ...refusalOf(result.left), origin }], next)
  // Only a lone option can be named as the one at fault, and only a lone value can be quoted.
  const blamed =
    shapeOf(node).leaves.length !== 1
      ? { origin }
      : Array.isArray(value)
        ? { name, origin }
        : evidence
  return failure([invalid(blamed, result.left, secretsIn(node, input, window.from, next))], next)
}

const readDefault = (inner: Node, fallback: unknown, input: Input, window: Window): Reading => {
  // The commonest case, an option that was typed, takes one look-up.
  const hits = inner._tag === 'Option' && input.found(inner)
  if (hits && hits.length) return readOption(inner, input, window.from, hits)
  const given = inner._tag === 'Option' ? fallbackOf(inner, input) : rankOf(inner, input, window)
  return given ? read(inner, input, window) : success(fallback, window.from)
}

export const read: Read = (node, input, window) => {
  switch (node._tag) {
    case 'Option':
      return readOption(node, input, window.from)
    case 'Default':
      return readDefault(node.inner, node.fallback, input, window)
    case 'Map':
      return readMap(node, input, window)
    case 'All':
      return readAll(node, input, window)
    case 'Repeat':
      return readRepeat(read, node, input, window)
    case 'Argument':
      return readArgument(node, input, window)
    case 'Label':
      return read(node.inner, input, window)
    case 'Choice':
      return readChoice(node, input, window)
    case 'Command':
      return readCommand(node, input, window)
    case 'Override':
      return readOverride(node, input, window)
    case 'Pure':
      return success(node.value, window.from)
    case 'Origin': {
      const { value, errors, next } = read(node.inner, input, window)
      return {
        value: { value, origin: evidenceFor(node, input, window.from, next).origin },
        errors,
        next,
      }
    }
    case 'Relation': {
      const reading = read(node.inner, input, window)
      const applies = node.kind === 'requires' || input.settings.strict
      const broken = applies ? breaches(node, input, window, reading) : NONE
      return broken.length ? failure([...reading.errors, ...broken], reading.next) : reading
    }
  }
}

/** Reads `node`, by default the whole grammar, which has to take every operand from `from` on. */
export const readLine = (
  input: Input,
  node: Node = input.scope.root,
  from: number = 0,
): Reading => {
  const { length } = input.operands
  const reading = read(node, input, { from, to: length, must: length })
  const { errors, next } = reading
  return next < length ? failure([...errors, ...unexpected(input, next, length)], length) : reading
}
