/** The fold that turns tokens into a value. Each node is planned once a scope, as a function. */
import { memoise, NONE, recordOf } from '../loops.js'
import type { Refusal } from '../value/index.js'
import {
  type AllNode,
  type CommandNode,
  type DefaultNode,
  fieldsOf,
  isPositional,
  type MapNode,
  type Node,
  type OptionNode,
  type OverrideNode,
  type RelationNode,
  shapeOf,
} from '../parser/index.js'
import { isMissing, type ParseError } from '../outcome/index.js'
import type { Scope } from '../scope/index.js'
import { choose } from './choice.js'
import {
  baseOf,
  type Context,
  inside,
  rankOf,
  remembered,
  tokensOf,
  TYPED,
  windowInside,
} from './context.js'
import { evidenceFor, hideSecrets, invalid, NONE_TAKEN, secretsIn, type Taken } from './evidence.js'
import { missing, readArgument, readTyped, readUntyped } from './leaves.js'
import { readInTurn, turnsOf, unexpected } from './operands.js'
import { limitsIn, outOfOrder } from './order.js'
import {
  errorsOf,
  failure,
  NO_OPERANDS,
  type Reading,
  success,
  valueIn,
  type Window,
} from './reading.js'
import { breaches } from './relations.js'
import { readRepeat } from './repeat.js'

type Reader = (context: Context, window: Window) => Reading

/** Makes a struct or a tuple of the values of its parts. */
type Assemble = (readings: ReadonlyArray<Reading>) => unknown

function planOption(leaf: OptionNode, scope: Scope): Reader {
  const slot = scope.slots.get(leaf)!
  const isPlainFlag = leaf.kind === 'flag' && !scope.sources.has(leaf)
  return (context, { from }) => {
    const runs = context.typed(slot)
    if (runs) return readTyped(leaf, context.input, runs, from)
    return isPlainFlag ? success(false, from) : readUntyped(leaf, context, from)
  }
}

function readResolved({ inner, resolve }: DefaultNode, context: Context, next: number): Reading {
  const result = resolve!(context.input.settings)
  return result._tag === 'Right'
    ? success(result.right, next)
    : failure([invalid(evidenceFor(inner, context, NONE_TAKEN), result.left, NONE)], next)
}

function planDefault(node: DefaultNode, scope: Scope): Reader {
  const { inner, fallback, resolve } = node
  const readInner = readerOf(inner, scope)
  const [leaf, another] = shapeOf(inner).leaves
  // The commonest case, one option with no variable or key, takes one look-up.
  const slot = leaf && !another && !scope.sources.has(leaf) ? scope.slots.get(leaf) : undefined
  return (context, window) => {
    const isGiven = slot === undefined ? rankOf(inner, context, window) : context.typed(slot)
    if (isGiven) return readInner(context, window)
    return resolve ? readResolved(node, context, window.from) : success(fallback, window.from)
  }
}

function refusedByMap(
  node: MapNode,
  context: Context,
  taken: Taken,
  value: unknown,
  problem: string | Refusal,
): ParseError {
  const evidence = evidenceFor(node, context, taken, node.check === 'always' ? 'value' : 'name')
  const { name, origin } = evidence
  if (node.check === 'strict')
    return {
      _tag: 'Useless',
      name,
      message: hideSecrets(String(problem), secretsIn(node, context, taken)),
      origin,
    }
  // Only a lone option can be named as the one at fault, and only a lone value can be quoted.
  const blamed =
    shapeOf(node).leaves.length !== 1
      ? { origin }
      : Array.isArray(value)
        ? { name, origin }
        : evidence
  return invalid(blamed, problem, secretsIn(node, context, taken))
}

function planMap(node: MapNode, scope: Scope): Reader {
  const readInner = readerOf(node.inner, scope)
  return (context, window) => {
    const { settings } = context.input
    const reading = readInner(context, window)
    const { value, errors, next } = reading
    if (errors.length || (node.check === 'strict' && !settings.strict)) return reading
    const result = node.apply(value, settings)
    return result._tag === 'Right'
      ? success(result.right, next)
      : failure(
          [refusedByMap(node, context, { from: window.from, next }, value, result.left)],
          next,
        )
  }
}

/** The parts that take operands share them out, and a `sequence` is checked for its order. */
function planSharing(node: AllNode, scope: Scope, assemble: Assemble): Reader {
  const { parts } = fieldsOf(node)
  const positional = parts.filter(isPositional)
  const turns = turnsOf(parts)
  const readers = parts.map((part) => readerOf(part, scope))
  return (context, window) => {
    const taken = readInTurn(read, positional, context, window, limitsIn(node, context))
    const readings = turns.map((turn, nth) =>
      turn < 0 ? readers[nth]!(context, NO_OPERANDS) : taken[turn]!,
    )
    const takenAt = (turn: number): Taken =>
      turn < 0
        ? NONE_TAKEN
        : { from: taken[turn - 1]?.next ?? window.from, next: taken[turn]!.next }
    const disorder = node.ordered ? outOfOrder(node, context, turns.map(takenAt)) : NONE
    return {
      value: assemble(readings),
      errors: errorsOf(readings).concat(disorder),
      next: taken.at(-1)?.next ?? window.from,
    }
  }
}

function planAll(node: AllNode, scope: Scope): Reader {
  const { parts, keys } = fieldsOf(node)
  const assemble: Assemble = keys ? recordOf(keys, valueIn) : (readings) => readings.map(valueIn)
  const lone = parts.findIndex(isPositional)
  if (node.ordered || lone < parts.findLastIndex(isPositional))
    return planSharing(node, scope, assemble)
  const readers = parts.map((part) => readerOf(part, scope))
  return (context, window) => {
    const readings = readers.map((each, nth) => each(context, nth === lone ? window : NO_OPERANDS))
    const next = lone < 0 ? window.from : readings[lone]!.next
    return { value: assemble(readings), errors: errorsOf(readings), next }
  }
}

/** What the main parser lacks is forgiven, and so is a `refine` of nothing but defaults. */
function readOverride(
  { parts: [other, main] }: OverrideNode,
  context: Context,
  window: Window,
): Reading {
  if (rankOf(other, context, window) < TYPED) return read(main, context, window)
  const winner = read(other, context, window)
  const { errors, next } = read(main, context, { ...window, from: winner.next })
  const real = errors.filter((error) => !isMissing(error) && error.origin?._tag !== 'Default')
  return { value: winner.value, errors: [...winner.errors, ...real], next }
}

function readCommand(node: CommandNode, context: Context, window: Window): Reading {
  const token = tokensOf(node, context).at(0)
  if (!token) return failure([missing(node)], window.from)
  const body = inside(context, token)
  const reading = read(body.scope.root, body, windowInside(body, window))
  const skipped =
    window.from < token.state.seen ? unexpected(context.input, window.from, token.state.seen) : NONE
  return skipped.length ? failure([...skipped, ...reading.errors], reading.next) : reading
}

function readOrigin(inner: Node, context: Context, window: Window): Reading {
  const { value, errors, next } = read(inner, context, window)
  const { origin } = evidenceFor(inner, context, { from: window.from, next })
  return { value: { value, origin }, errors, next }
}

function readRelation(node: RelationNode, context: Context, window: Window): Reading {
  const reading = read(node.inner, context, window)
  const applies = node.kind === 'requires' || context.input.settings.strict
  const broken = applies ? breaches(node, context, { from: window.from, next: reading.next }) : NONE
  return broken.length ? failure([...reading.errors, ...broken], reading.next) : reading
}

function plan(node: Node, scope: Scope): Reader {
  switch (node._tag) {
    case 'Option':
      return planOption(node, scope)
    case 'Argument':
      return (context, window) => readArgument(node, context, window)
    case 'Command':
      return (context, window) => readCommand(node, context, window)
    case 'Pure':
      return (_, { from }) => success(node.value, from)
    case 'Label':
      return readerOf(node.inner, scope)
    case 'Default':
      return planDefault(node, scope)
    case 'Map':
      return planMap(node, scope)
    case 'All':
      return remembered(node, planAll(node, scope))
    case 'Choice':
      return remembered(node, (context, window) => choose(read, node, context, window).reading)
    case 'Override':
      return remembered(node, (context, window) => readOverride(node, context, window))
    case 'Repeat':
      return (context, window) => readRepeat(read, node, context, window)
    case 'Origin':
      return (context, window) => readOrigin(node.inner, context, window)
    case 'Relation':
      return (context, window) => readRelation(node, context, window)
  }
}

const readersIn = memoise((scope: Scope) => memoise((node: Node) => plan(node, scope)))

function readerOf(node: Node, scope: Scope): Reader {
  return readersIn(scope)(node)
}

export function read(node: Node, context: Context, window: Window): Reading {
  return readerOf(node, context.scope)(context, window)
}

/** The window of a whole command, which has to take every operand from its name on. */
export function wholeWindow(context: Context): Window {
  const end = context.tokens.at(-1)?.state.seen ?? 0
  return { from: baseOf(context), to: end, must: end }
}

/** Reads the whole of the context's command. */
export function readLine(context: Context): Reading {
  const window = wholeWindow(context)
  const reading = read(context.scope.root, context, window)
  const { errors, next } = reading
  return next < window.to
    ? failure([...errors, ...unexpected(context.input, next, window.to)], window.to)
    : reading
}
