/** The fold that turns tokens into a value. Each node is planned once a scope, as a function. */
import { type Either, memoise, NONE, recordOf } from '../../prelude/index.js'
import { type Refusal, refusalOf } from '../../grammar/value/value.js'
import { isKeyed, isPlural } from '../../grammar/parser/leaf.js'
import type {
  AllNode,
  CommandNode,
  DefaultNode,
  MapNode,
  Node,
  OptionNode,
  OverrideNode,
  RelationNode,
} from '../../grammar/parser/node.js'
import { fieldsOf, fold, isPositional, leavesOf } from '../../grammar/parser/shape.js'
import type { ParseError } from '../outcome/errors.js'
import { placeFor } from '../outcome/settings.js'
import type { Scope } from '../scope/scope.js'
import { choose } from './choice/choice.js'
import { conflictingSources, withLosers } from './choice/clashes.js'
import {
  baseOf,
  type Context,
  endOf,
  inside,
  rankOf,
  remembered,
  tokensIn,
  tokensOf,
  TYPED,
  windowInside,
} from './context.js'
import { type Blame, evidenceFor, invalid, NONE_TAKEN, type Taken } from './evidence.js'
import { missing, readUntyped } from './leaf/from-sources.js'
import { readArgument, readMerged, readTyped } from './leaf/typed.js'
import { readMap } from './leaf/maps.js'
import { readInTurn, sharesOperands, unexpected } from './operands.js'
import { outOfOrder } from './order.js'
import { mayPassOver } from './passable.js'
import {
  combined,
  exactly,
  failure,
  NO_OPERANDS,
  type Reading,
  success,
  valueIn,
  type Window,
  withErrors,
  withMarks,
} from './reading.js'
import { breaches, isBinding } from './relations.js'
import { readRepeat } from './repeat/repeat.js'
import { givesSecret, maskedOrigin } from './secrets.js'

type Reader = (context: Context, window: Window) => Reading

/** Makes a struct or a tuple of the values of its parts. */
type Assemble = (readings: ReadonlyArray<Reading>) => unknown

function planOption(leaf: OptionNode, scope: Scope): Reader {
  const slot = scope.slots.get(leaf)!
  if (isKeyed(leaf)) return (context, { from }) => readMap(leaf, context, from)
  if (leaf.info.merge && isPlural(leaf))
    return (context, { from }) => readMerged(leaf, context, from)
  const absent = !scope.sources.has(leaf) && leaf.meaning.absent
  return (context, { from }) => {
    const tokens = context.typed(slot)
    if (tokens) return readTyped(leaf, context.input, tokens, from)
    return absent ? success(absent(), from) : readUntyped(leaf, context, from)
  }
}

/** The reading of a function's result, where a Left is the error that `refuse` makes of it. */
function readingOf(
  result: Either<string | Refusal, unknown>,
  next: number,
  refusal: (reason: string | Refusal) => ParseError,
): Reading {
  return result._tag === 'Right'
    ? success(result.right, next)
    : failure([refusal(result.left)], next)
}

function planDefault({ inner, fallback, resolve }: DefaultNode, scope: Scope): Reader {
  const readInner = readerOf(inner, scope)
  const [leaf, another] = leavesOf(inner)
  // The commonest case, one option with no variable or key, takes one look-up.
  const slot = leaf && !another && !scope.sources.has(leaf) ? scope.slots.get(leaf) : undefined
  return (context, window) => {
    const isGiven = slot === undefined ? rankOf(inner, context, window) : context.typed(slot)
    if (isGiven) return readInner(context, window)
    if (!resolve) return success(fallback, window.from)
    return readingOf(resolve(placeFor(leaf, context.input.settings)), window.from, (reason) =>
      invalid(evidenceFor(inner, context, NONE_TAKEN), reason),
    )
  }
}

function refusedByMap(
  node: MapNode,
  context: Context,
  taken: Taken,
  value: unknown,
  reason: string | Refusal,
): ParseError {
  const evidence = evidenceFor(node, context, taken, node.check === 'always' ? 'value' : 'name')
  const { name, origin, leaves } = evidence
  const isLone = leavesOf(node).length === 1
  const words = tokensIn(node, context).length + taken.next - taken.from
  const doubt = (!isLone || (Array.isArray(value) && words > 1)) && { isOneOfSeveral: true }
  if (node.check === 'strict')
    return {
      _tag: 'Useless',
      name,
      message: String(reason),
      origin,
      ...doubt,
    }
  // Only a lone option can be named as the one at fault, and only a lone value can be quoted.
  const shown = !isLone ? { origin } : Array.isArray(value) ? { name, origin, leaves } : evidence
  // Finding a part takes a trace of the reading, so that waits until the error is reported.
  const refusal = refusalOf(reason)
  const blame: Blame | undefined = refusal.at && {
    refusal,
    node,
    context,
    window: exactly(taken.from, taken.next),
  }
  return { ...invalid(shown, reason), ...doubt, ...(blame && { blame }) }
}

function planMap(node: MapNode, scope: Scope): Reader {
  const readInner = readerOf(node.inner, scope)
  return (context, window) => {
    const { input } = context
    const reading = readInner(context, window)
    const { value, errors, next, marks } = reading
    if (errors.length || (node.check === 'strict' && !input.settings.strict)) return reading
    const mapped = readingOf(node.apply(value, input), next, (reason) =>
      refusedByMap(node, context, { from: window.from, next }, value, reason),
    )
    return withMarks(mapped, marks)
  }
}

/** The parts that take operands share them out, and a `sequence` is checked for its order. */
function readShared(node: AllNode, context: Context, window: Window, assemble: Assemble): Reading {
  const turns = readInTurn(read, node, context, window)
  const readings = turns.map(({ reading }) => reading)
  const disorder = failure(node.ordered ? outOfOrder(node, context, turns) : NONE, 0)
  return combined([...readings, disorder], assemble(readings), turns.at(-1)?.next ?? window.from)
}

function planAll(node: AllNode, scope: Scope): Reader {
  const { parts, keys } = fieldsOf(node)
  const assemble: Assemble = keys ? recordOf(keys, valueIn) : (readings) => readings.map(valueIn)
  if (sharesOperands(node)) return (context, window) => readShared(node, context, window, assemble)
  const lone = parts.findIndex(isPositional)
  const readers = parts.map((part) => readerOf(part, scope))
  return (context, window) => {
    const readings = readers.map((each, nth) => each(context, nth === lone ? window : NO_OPERANDS))
    return combined(readings, assemble(readings), lone < 0 ? window.from : readings[lone]!.next)
  }
}

/** Whether the value of an `overriddenBy` is that of `other`. */
export function isOverridden(
  { parts: [other] }: OverrideNode,
  context: Context,
  window: Window,
): boolean {
  return rankOf(other, context, window) === TYPED
}

function readOverride(node: OverrideNode, context: Context, window: Window): Reading {
  const [other, main] = node.parts
  if (!isOverridden(node, context, window))
    return withLosers(node, { branch: main, reading: read(main, context, window) }, context, window)
  const winner = read(other, context, window)
  const loser = read(main, context, { ...window, from: winner.next })
  const errors = loser.errors.filter((error) => !mayPassOver('override', error))
  return combined([winner, { ...withErrors(loser, errors), marks: NONE }], winner.value, loser.next)
}

function readCommand(node: CommandNode, context: Context, window: Window): Reading {
  const [token] = tokensOf(node, context)
  if (!token) return failure([missing([node])], window.from)
  const body = inside(context, token)
  const reading = read(body.scope.root, body, windowInside(body, window))
  const skipped = unexpected(context.input, window.from, token.state.seen)
  return withErrors(reading, [...skipped, ...reading.errors])
}

function planOrigin(inner: Node, scope: Scope): Reader {
  const readInner = readerOf(inner, scope)
  return (context, window) => {
    const reading = readInner(context, window)
    const { origin } = evidenceFor(inner, context, { from: window.from, next: reading.next })
    return {
      ...reading,
      value: { value: reading.value, origin: maskedOrigin(origin, context.input) },
    }
  }
}

function planRelation(node: RelationNode, scope: Scope): Reader {
  const readInner = readerOf(node.inner, scope)
  return (context, window) => {
    const reading = readInner(context, window)
    if (!isBinding(node) && !context.input.settings.strict) return reading
    const broken = breaches(node, context, { from: window.from, next: reading.next })
    const marks = conflictingSources(node, context)
    return withMarks(withErrors(reading, [...reading.errors, ...broken]), marks)
  }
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
      return remembered(node, (context, window) =>
        withLosers(node, choose(read, node, context, window), context, window),
      )
    case 'Override':
      return remembered(node, (context, window) => readOverride(node, context, window))
    case 'Repeat':
      return (context, window) => readRepeat(read, node, context, window)
    case 'Origin':
      return planOrigin(node.inner, scope)
    case 'Relation':
      return planRelation(node, scope)
  }
}

/** Marks each value that is a secret, and each default that stands in for one. */
function planWithSecrets(node: Node, scope: Scope): Reader {
  const reader = plan(node, scope)
  const hasSecretDefault = node._tag === 'Default' && leavesOf(node).some(({ info }) => info.secret)
  if (!givesSecret(node) && !hasSecretDefault) return reader
  return (context, window) => {
    const reading = reader(context, window)
    const isSecret = givesSecret(node) || !rankOf(node, context, window)
    const { value, next } = reading
    const mark = { _tag: 'Secret', node, value, from: window.from, next } as const
    return withMarks(reading, isSecret ? [mark] : NONE)
  }
}

const readersIn = memoise((scope: Scope) =>
  fold((node: Node) => (scope.secrets.length ? planWithSecrets : plan)(node, scope)),
)

function readerOf(node: Node, scope: Scope): Reader {
  return readersIn(scope)(node)
}

export function read(node: Node, context: Context, window: Window): Reading {
  return readerOf(node, context.scope)(context, window)
}

/** The window of a whole command, which has to take every operand from its name on. */
export function wholeWindow(context: Context): Window {
  return exactly(baseOf(context), endOf(context))
}

/** Reads the whole of the context's command. */
export function readLine(context: Context): Reading {
  const window = wholeWindow(context)
  const reading = read(context.scope.root, context, window)
  const { errors, next } = reading
  return next < window.to
    ? withErrors(reading, [...errors, ...unexpected(context.input, next, window.to)], window.to)
    : reading
}
