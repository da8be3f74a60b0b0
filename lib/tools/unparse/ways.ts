/** A fold from a value to the pieces of the lines that might give it. */
import {
  attempt,
  E,
  type Either,
  equal,
  isNonEmpty,
  isObject,
  keyText,
  lastIn,
  leftOf,
  NONE,
  type NonEmpty,
  once,
  ownField,
  pipe,
  RA,
} from '../../prelude/index.js'
import { isPlural, nameOf } from '../../grammar/parser/leaf.js'
import type {
  AllNode,
  CommandNode,
  MapNode,
  Node,
  OptionNode,
  Parameter,
  RepeatNode,
} from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import {
  fieldsOf,
  hasCommand,
  mergingLeaf,
  needsNothing,
  shapeOf,
} from '../../grammar/parser/shape.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { enter, topScope } from '../../parse/scope/compile.js'
import { isWithin } from '../../parse/scope/positions.js'
import type { Scope } from '../../parse/scope/scope.js'
import { scanLine } from '../../parse/scan/scanned.js'
import { contextOf, type Input } from '../../parse/read/context.js'
import { read } from '../../parse/read/read.js'
import { NO_OPERANDS } from '../../parse/read/reading.js'
import { prepare } from '../../parse/run/prepare.js'
import { waysForLeaf } from './leaves.js'
import { inWritingOrder, merge, type Pieces } from './pieces.js'

/** Why a value has no command line. */
export interface UnparseError {
  /** The place in the value, such as `value.servers[1].port`. */
  readonly path: string
  readonly message: string
}

/** The ways to write a value, the shortest first. */
type Ways = Either<UnparseError, NonEmpty<Pieces>>

interface Writing {
  readonly path: string
  readonly settings: Settings
  readonly scope: Scope
  /** What the sources under the line hold. */
  readonly outside: () => Input
  /** Shared out among branches, so that an endless tree of lazy commands is given up on. */
  readonly fuel: number
}

const MAX_WAYS = 48

const ONE_WAY = 'it comes from a one-way map; use imap'

const NOTHING: Ways = E.right([[]])

function noWay({ path }: Writing, message: string): Ways {
  return E.left({ path, message })
}

function orNoWay(ways: ReadonlyArray<Pieces>, context: Writing, message: string): Ways {
  return isNonEmpty(ways) ? E.right(ways) : noWay(context, message)
}

function at(context: Writing, key: string | number): Writing {
  return { ...context, path: context.path + keyText(key) }
}

/** Any of these. If none works, the error is that of a `map`, which might have, or else the deepest. */
function anyWay(options: ReadonlyArray<Ways>): Ways {
  const found = RA.rights(options)
    .flat()
    .toSorted((a, b) => a.length - b.length)
    .slice(0, MAX_WAYS)
  if (isNonEmpty(found)) return E.right(found)
  const errors = RA.lefts(options)
  return E.left(
    errors.find(({ message }) => message === ONE_WAY) ??
      errors.reduce((best, each) => (each.path.length > best.path.length ? each : best)),
  )
}

/** All of these: each one's best way, then with one part changed, then each one's last way. */
function everyWay(
  parts: ReadonlyArray<Ways>,
  join: (chosen: ReadonlyArray<Pieces>) => Pieces,
): Ways {
  return pipe(
    E.sequenceArray(parts),
    E.map((options) => {
      const best = options.map(([way]) => way)
      const changes = options.flatMap((ways, nth) => ways.slice(1).map((way) => ({ nth, way })))
      const varied = changes.slice(0, MAX_WAYS - 2).map(({ nth, way }) => best.with(nth, way))
      return [join(best), ...varied.map(join), ...(changes[1] ? [join(options.map(lastIn))] : NONE)]
    }),
  )
}

/** For where the user's functions may be handed a value of another type, and so may throw. */
function tentatively(node: Node, a: unknown, context: Writing): Ways {
  return pipe(
    attempt(() => write(node, a, context)),
    E.getOrElse((error) => noWay(context, `no branch gives this value (${error})`)),
  )
}

/** A round of a repeat exists only if something is typed for it. */
function writeRound(group: Node, a: unknown, context: Writing): Ways {
  const typed = (ways: ReadonlyArray<Pieces>): Ways =>
    orNoWay(ways.filter(isNonEmpty), context, 'a repeated item needs at least one word')
  return pipe(write(group, a, context), E.flatMap(typed))
}

function writeAll(node: AllNode, a: unknown, context: Writing): Ways {
  const { parts, keys } = fieldsOf(node)
  const expected = keys ?? parts.map((_, nth) => `${nth}`)
  if (!isObject(a) || Array.isArray(a) === !!keys)
    return noWay(context, `it is not ${keys ? 'a record' : 'an array'}`)
  const known = new Set(expected)
  const odd =
    Object.keys(a).find((key) => !known.has(key)) ?? expected.find((key) => !Object.hasOwn(a, key))
  if (odd !== undefined)
    return noWay(context, `the field ${odd} is ${known.has(odd) ? 'absent' : 'not in the grammar'}`)
  const ways = RA.zipWith(parts, expected, (part, key) => {
    if (a[key] !== undefined) return write(part, a[key], at(context, key))
    // `apFirst` and `apSecond` leave `undefined` in place of any value, so typing nothing may do.
    const written = tentatively(part, undefined, at(context, key))
    return !keys && needsNothing(part) ? anyWay([NOTHING, written]) : written
  })
  const usual = everyWay(inWritingOrder(node, ways), merge)
  if (!shapeOf(node).max || leftOf(usual)) return usual
  // In a repeated group, an option written before the operand would join the round before.
  const fewer = pipe(
    usual,
    E.map(([best, ...others]) => [best, ...others.slice(0, MAX_WAYS / 2 - 1)] as const),
  )
  return anyWay([fewer, everyWay(inWritingOrder(node, ways, true), merge)])
}

/** A `refine` can be gone through when it returns what it was given. */
function writeMap(
  { inner, apply, inverse, check, tag }: MapNode,
  b: unknown,
  context: Writing,
): Ways {
  if (!inverse && !check) return noWay(context, ONE_WAY)
  if (tag !== undefined && ownField(b, '_tag') !== tag)
    return noWay(context, 'no branch has its _tag')
  const a = inverse ? inverse(b) : b
  const ways = write(inner, a, tag === undefined ? context : at(context, 'value'))
  const givesBack = (): boolean =>
    check === 'strict' || equal(apply(a, context.outside()), E.right(b))
  const message = inverse
    ? 'imap does not give this value back'
    : 'refine refuses or changes this value'
  return pipe(
    ways,
    E.filterOrElse(givesBack, () => ({ path: context.path, message })),
  )
}

/** Types all of the value. */
function writeWhole(node: Parameter | RepeatNode, a: unknown, context: Writing): Ways {
  if (node._tag !== 'Repeat')
    return orNoWay(
      waysForLeaf(node, a, context.settings, context.scope),
      context,
      `${nameOf(node)} cannot give this value`,
    )
  if (!Array.isArray(a) || !isWithin(a.length, node))
    return noWay(context, `it is not an array of ${node.min} to ${node.max} items`)
  return everyWay(
    a.map((item, nth) => writeRound(node.inner, item, at(context, nth))),
    RA.flatten,
  )
}

/** With `merge`, only the items that no other source gives are typed. */
function writeMerged(node: OptionNode | RepeatNode, all: unknown, context: Writing): Ways {
  const leaf = (node._tag === 'Repeat' || isPlural(node)) && mergingLeaf(node)
  if (!leaf || !Array.isArray(all)) return writeWhole(node, all, context)
  const { scope } = context
  const { value } = read(
    node,
    contextOf({ ...context.outside(), deepest: scope }, scope, NONE),
    NO_OPERANDS,
  )
  const given = Array.isArray(value) ? value.length : 0
  const typed = leaf.info.merge === 'prepend' ? all.slice(0, all.length - given) : all.slice(given)
  return given && !typed.length
    ? NOTHING
    : writeWhole(given && node._tag === 'Repeat' ? { ...node, min: 0 } : node, typed, context)
}

function writeCommand(node: CommandNode, a: unknown, context: Writing): Ways {
  const scope = context.fuel >= 1 && enter(context.scope, node)
  if (!scope || scope.problems.length)
    return noWay(context, `the command ${nameOf(node)} cannot be entered`)
  const name: Ways = E.right([[{ leaf: node, words: [nameOf(node)] }]])
  const inside = write(scope.root, a, { ...context, scope, fuel: context.fuel * 0.9 })
  return everyWay([name, inside], RA.flatten)
}

function write(node: Node, a: unknown, context: Writing): Ways {
  switch (node._tag) {
    case 'Pure':
      return a === undefined || equal(a, node.value)
        ? NOTHING
        : noWay(context, 'it is not the constant that the grammar gives')
    case 'Argument':
      return writeWhole(node, a, context)
    case 'Option':
    case 'Repeat':
      return writeMerged(node, a, context)
    case 'Command':
      return writeCommand(node, a, context)
    case 'All':
      return writeAll(node, a, context)
    case 'Choice':
    case 'Override': {
      const commands = node.parts.filter((part) => hasCommand(part) && !('tag' in part))
      const inside = { ...context, fuel: context.fuel / (commands.length || 1) }
      const branches = node._tag === 'Choice' ? node.parts : node.parts.toReversed()
      return anyWay(branches.map((part) => tentatively(part, a, inside)))
    }
    case 'Default':
      return equal(E.right(a), node.resolve?.(context.settings) ?? E.right(node.fallback))
        ? anyWay([NOTHING, tentatively(node.inner, a, context)])
        : write(node.inner, a, context)
    case 'Map':
      return node.describesLine ? NOTHING : writeMap(node, a, context)
    case 'Origin':
      return isObject(a)
        ? write(node.inner, a.value, at(context, 'value'))
        : noWay(context, 'it is not a record')
    case 'Relation':
    case 'Label':
      return write(node.inner, a, context)
  }
}

/** A grammar with problems gets the empty line, so that a run reports them. */
export function waysToWrite(parser: Parser<unknown>, value: unknown, settings: Settings): Ways {
  const scope = topScope(parser)
  const outside = once(() => prepare(scanLine(parser, NONE, settings), settings).input)
  return scope.problems.length
    ? NOTHING
    : write(scope.root, value, { path: 'value', settings, scope, outside, fuel: 2e4 })
}
