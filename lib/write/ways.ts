/** A fold from a value to the pieces of the lines that might give it. */
import type { Either } from 'fp-ts/lib/Either.js'
import { concatMap } from '../loops.js'
import { attempt, encodeAny, isObject, left, ownField, right } from '../value/index.js'
import {
  type AllNode,
  type ArgumentNode,
  bodyOf,
  fieldsOf,
  hasCommand,
  isNamed,
  isPlural,
  type MapNode,
  nameOf,
  type Node,
  type OptionNode,
  shapeOf,
  valueFor,
} from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import { scopeOf } from '../scope/index.js'
import { equal, step } from './difference.js'
import { merge, occurrence, type Pieces, writingOrder } from './pieces.js'

/** Why a value has no command line. */
export interface UnparseError {
  /** The place in the value, such as `value.servers[1].port`. */
  readonly path: string
  readonly message: string
}

/** The ways to write a value, the shortest first. Never empty. */
type Ways = Either<UnparseError, ReadonlyArray<Pieces>>

interface Writing {
  readonly path: string
  readonly settings: Settings
  /** Shared out among branches, so that an endless tree of lazy commands is given up on. */
  readonly fuel: number
}

const MAX_WAYS = 48

const NOTHING: Ways = right([[]])

function noWay({ path }: Writing, message: string): Ways {
  return left({ path, message })
}

function at(context: Writing, key: string | number): Writing {
  return {
    ...context,
    path: context.path + step(key),
  }
}

/** Any of these. If none works, the error is the one that got deepest into the value. */
function anyWay(options: ReadonlyArray<Ways>): Ways {
  const found = concatMap(options, (ways) => (ways._tag === 'Right' ? ways.right : []))
  if (found.length) return right(found.toSorted((a, b) => a.length - b.length).slice(0, MAX_WAYS))
  const depth = (ways: Ways): number => (ways._tag === 'Left' ? ways.left.path.length : 0)
  return options.reduce((best, ways) => (depth(ways) > depth(best) ? ways : best))
}

/** All of these: each one's best way, then with one part changed, then each one's last way. */
function everyWay(
  parts: ReadonlyArray<Ways>,
  join: (chosen: ReadonlyArray<Pieces>) => Pieces,
): Ways {
  const failed = parts.find((ways) => ways._tag === 'Left')
  if (failed) return failed
  const options = concatMap(parts, (ways) => (ways._tag === 'Right' ? [ways.right] : []))
  const best = options.map((ways) => ways[0]!)
  const changes = options.flatMap((ways, nth) => ways.slice(1).map((way) => ({ nth, way })))
  const varied = changes.slice(0, MAX_WAYS - 2).map(({ nth, way }) => best.with(nth, way))
  return right(
    [best, ...varied, ...(changes[1] ? [options.map((ways) => ways.at(-1)!)] : [])].map(join),
  )
}

/** For where the user's functions may be handed a value of another type, and so may throw. */
function tentatively(node: Node, a: unknown, context: Writing): Ways {
  const tried = attempt(() => write(node, a, context))
  return tried._tag === 'Right'
    ? tried.right
    : noWay(context, `no branch gives this value (${tried.left})`)
}

function wordFor(
  leaf: OptionNode | ArgumentNode,
  nth: number,
  a: unknown,
  { settings }: Writing,
): string | undefined {
  const value = valueFor(leaf, nth)
  const word = encodeAny(value, a)
  const back = typeof word === 'string' && value.decode(word, settings)
  return back && back._tag === 'Right' && equal(back.right, a) ? word : undefined
}

function writeOption(leaf: OptionNode, a: unknown, context: Writing): Ways {
  const ways = (...all: ReadonlyArray<ReadonlyArray<ReadonlyArray<string>> | false>): Ways => {
    const found = all.filter((way) => way !== false)
    return found.length
      ? right(found.map((way) => way.map((values) => occurrence(leaf, values))))
      : noWay(context, `${nameOf(leaf)} cannot give this value`)
  }
  if (leaf.kind === 'until') {
    const { words, end } = Object(a) as { readonly words?: unknown; readonly end?: string }
    const isPlain = (word: unknown): word is string =>
      typeof word === 'string' && !leaf.ends.includes(word)
    return ways(
      Array.isArray(words) &&
        words.every(isPlain) &&
        leaf.ends.includes(end!) && [[...words, end!]],
    )
  }
  if (isPlural(leaf)) {
    const words =
      Array.isArray(a) &&
      a.length >= leaf.min &&
      a.length <= leaf.max &&
      a.map((item, nth) => wordFor(leaf, nth, item, context))
    if (!words || !words.every((word) => word !== undefined)) return ways()
    return ways(!isNamed(leaf) && !words.length ? [] : [words])
  }
  switch (leaf.kind) {
    case 'flag':
      // `undefined` is the value that `apFirst` and `apSecond` dropped.
      return ways(
        a === true && [[]],
        (a === false || a === undefined) && [],
        a === false && !!leaf.info.negatable && [['no']],
      )
    case 'count':
      return ways(
        Number.isInteger(a) &&
          (a as number) >= 0 &&
          (a as number) <= 1e6 &&
          Array.from({ length: a as number }, () => []),
      )
    case 'constant':
      return ways((a === undefined || equal(a, leaf.constant)) && [[]])
    case 'single': {
      const bare = !leaf.min && equal(a, leaf.constant)
      const tried = bare
        ? attempt(() => wordFor(leaf, 0, a, context))
        : right(wordFor(leaf, 0, a, context))
      return ways(
        bare && [[]],
        tried._tag === 'Right' && tried.right !== undefined && [[tried.right]],
      )
    }
    default:
      return NOTHING
  }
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
  const ways = parts.map((part, nth) => write(part, a[expected[nth]!], at(context, expected[nth]!)))
  const inOrder = (order: ReadonlyArray<number>): Ways =>
    everyWay(
      order.map((nth) => ways[nth]!),
      merge,
    )
  const usual = inOrder(writingOrder(node))
  if (usual._tag === 'Left' || !shapeOf(node).max) return usual
  // In a repeated group, an option written before the operand would join the round before.
  return anyWay([right(usual.right.slice(0, MAX_WAYS / 2)), inOrder(writingOrder(node, true))])
}

/** A `refine` can be gone through when it returns what it was given. */
function writeMap(
  { inner, apply, inverse, check, tag }: MapNode,
  b: unknown,
  context: Writing,
): Ways {
  if (!inverse && !check) return noWay(context, 'it comes from a one-way map; use imap')
  if (tag !== undefined && ownField(b, '_tag') !== tag)
    return noWay(context, 'no branch has its _tag')
  const a = inverse ? inverse(b) : b
  const ways = write(inner, a, tag === undefined ? context : at(context, 'value'))
  if (ways._tag === 'Left' || check === 'strict') return ways
  const again = apply(a, context.settings)
  if (again._tag === 'Right' && equal(again.right, b)) return ways
  return noWay(
    context,
    inverse ? 'imap does not give this value back' : 'refine refuses or changes this value',
  )
}

function write(node: Node, a: unknown, context: Writing): Ways {
  switch (node._tag) {
    case 'Pure':
      return a === undefined || equal(a, node.value)
        ? NOTHING
        : noWay(context, 'it is not the constant that the grammar gives')
    case 'Option':
      return writeOption(node, a, context)
    case 'Argument': {
      const word = wordFor(node, 0, a, context)
      return word === undefined
        ? noWay(context, `${nameOf(node)} cannot give this value`)
        : right([[{ leaf: node, words: [word] }]])
    }
    case 'Command': {
      const body = context.fuel >= 1 && bodyOf(node)
      if (!body || scopeOf(body).problems.length)
        return noWay(context, `the command ${nameOf(node)} cannot be entered`)
      const name: Ways = right([[{ leaf: node, words: [nameOf(node)] }]])
      return everyWay([name, write(body, a, { ...context, fuel: context.fuel * 0.9 })], (both) =>
        both.flat(),
      )
    }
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
      return equal(right(a), node.resolve?.(context.settings) ?? right(node.fallback))
        ? anyWay([NOTHING, tentatively(node.inner, a, context)])
        : write(node.inner, a, context)
    case 'Repeat':
      if (!Array.isArray(a) || a.length < node.min || a.length > node.max)
        return noWay(context, `it is not an array of ${node.min} to ${node.max} items`)
      return everyWay(
        a.map((item, nth) =>
          typedOnly(write(node.inner, item, at(context, nth)), at(context, nth)),
        ),
        (rounds) => rounds.flat(),
      )
    case 'Map':
      return writeMap(node, a, context)
    case 'Origin':
      return isObject(a)
        ? write(node.inner, a.value, at(context, 'value'))
        : noWay(context, 'it is not a record')
    case 'Relation':
    case 'Label':
      return write(node.inner, a, context)
  }
}

/** A round of a repeat exists only if something is typed for it. */
function typedOnly(ways: Ways, context: Writing): Ways {
  const typed = ways._tag === 'Right' && ways.right.filter((pieces) => pieces.length)
  return !typed
    ? ways
    : typed.length
      ? right(typed)
      : noWay(context, 'a repeated item needs at least one word')
}

/** A grammar with problems gets the empty line, so that a run reports them. */
export function waysToWrite(root: Node, value: unknown, settings: Settings): Ways {
  return scopeOf(root).problems.length
    ? NOTHING
    : write(root, value, { path: 'value', settings, fuel: 2e4 })
}
