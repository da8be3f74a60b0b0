/**
 * Joins parsers of objects into a parser of one flat object. It is a map over a tuple.
 *
 * To go back, for `unparse`, the object is dealt out again. A `struct` shows which keys are its own, and an
 * `imap` is asked by going back and forth. A part that shows nothing, such as an `optionMap`, gets the rest.
 */
import {
  attempt,
  demand,
  distinct,
  E,
  type Either,
  groupBy,
  indexBy,
  isRecord,
  NONE,
  numbered,
  rightOf,
} from '../../../prelude/index.js'
import {
  type CommandNode,
  malformed,
  type MapNode,
  type Node,
  nodeOf,
  parserOf,
  untyped,
} from '../node.js'
import type { Infer, Parser } from '../parser.js'
import { fieldsOf, fold, partsOf } from '../shape.js'

type Fields = Readonly<Record<string, unknown>>

/** All the keys that a part may give, if the grammar shows them. */
type Keys = ReadonlyArray<string> | 'unknown'

function keysIn(data: unknown): ReadonlyArray<string> {
  return isRecord(data) ? Object.keys(data) : NONE
}

function together(all: ReadonlyArray<Keys>): Keys {
  return all.includes('unknown') ? 'unknown' : distinct(all.flat())
}

/** `guess` says what is known of a function of the user's, and of a command, which may be lazy. */
function keyFinder(guess: (node: MapNode | CommandNode) => Keys): (node: Node) => Keys {
  const keysOf: (node: Node) => Keys = fold((node: Node): Keys => {
    switch (node._tag) {
      case 'All':
        return fieldsOf(node).keys ?? 'unknown'
      case 'Pure':
        return keysIn(node.value)
      case 'Default':
        return together([keysOf(node.inner), keysIn(node.fallback)])
      case 'Origin':
        return ['value', 'origin']
      case 'Map':
        if (node.merges) return together(partsOf(node.inner).map(keysOf))
        return node.tag === undefined ? guess(node) : ['_tag', 'value']
      case 'Choice':
      case 'Override':
      case 'Label':
      case 'Relation':
        return together(partsOf(node).map(keysOf))
      case 'Command':
        return guess(node)
      case 'Option':
      case 'Argument':
      case 'Repeat':
        return 'unknown'
    }
  })
  return keysOf
}

function clashIn(all: ReadonlyArray<Keys>): string | undefined {
  const keys = all.filter((each) => each !== 'unknown').flat()
  const last = numbered(keys)
  const key = keys.find((each, nth) => last.get(each) !== nth)
  return key === undefined ? undefined : `two parts of merge give the key ${key}`
}

function flattened(values: ReadonlyArray<Fields>): Either<string, Fields> {
  demand(values.every(isRecord), 'merge', 'parsers that return objects, as struct does')
  const clash = clashIn(values.map(keysIn))
  return clash ? E.left(clash) : E.right(Object.fromEntries(values.flatMap(Object.entries)))
}

function dealtOut(parts: ReadonlyArray<Node>, whole: unknown): ReadonlyArray<Fields> {
  const fields = isRecord(whole) ? Object.entries(whole) : NONE
  const keysOf: (node: Node) => Keys = keyFinder((node) => {
    if (node._tag === 'Command')
      return typeof node.body === 'function' ? 'unknown' : keysOf(node.body)
    const { inner, apply, inverse } = node
    // `unparse` goes through a `refine` only if that returns what it was given.
    if (!inverse) return keysOf(inner)
    const again = rightOf(attempt(() => rightOf(apply(inverse(whole), { settings: {} }))))
    // A map that hands on whatever it is given tells nothing.
    return again && keysIn(again).length < fields.length ? keysIn(again) : 'unknown'
  })
  const claims = parts.map(keysOf)
  const owners = indexBy([...claims.entries()], ([, keys]) => (keys === 'unknown' ? NONE : keys))
  const open = Math.max(0, claims.indexOf('unknown'))
  const dealt = groupBy(fields, ([key]) => [owners.get(key)?.[0] ?? open])
  return parts.map((_, nth) => Object.fromEntries(dealt.get(nth) ?? NONE))
}

/** The keys of each member of a union, but not those of a record that takes any key. */
type NamedKeys<A> = A extends unknown ? (string extends keyof A ? never : keyof A) : never

type SharedKeys<T, Seen = never, Shared = never> = T extends readonly [
  Parser<infer A>,
  ...infer Rest,
]
  ? SharedKeys<Rest, Seen | NamedKeys<A>, Shared | (NamedKeys<A> & Seen)>
  : Shared

/**
 * Nothing, unless a key is in two parts. The answer is looked up in a record because the compiler then
 * lets a generic part pass, where it would refuse a conditional type that it cannot decide yet.
 */
type NoSharedKey<T> = ([SharedKeys<T>] extends [never]
  ? { readonly demand: unknown }
  : { readonly demand: { readonly 'a key is in two parts of merge': SharedKeys<T> } })['demand']

/** A list, a `Map`, a `Date` and a `URL` are objects too, but have no fields to join. */
type NoFields<T extends ReadonlyArray<Parser<object>>> = Extract<
  Infer<T[number]>,
  Iterable<unknown> | { toJSON(): string }
>

/** Nothing, unless a part returns one of those. */
type OnlyRecords<T extends ReadonlyArray<Parser<object>>> = ([NoFields<T>] extends [never]
  ? { readonly demand: unknown }
  : { readonly demand: { readonly 'put this part of merge in a struct': NoFields<T> } })['demand']

/** What a function must take to stand for any of several is the intersection of what they take. */
type Intersected<T extends ReadonlyArray<Parser<unknown>>> = {
  [K in keyof T]: (part: Infer<T[K]>) => void
}[number] extends (all: infer All) => void
  ? All
  : never

type Flat<A> = A extends unknown ? { readonly [K in keyof A]: A[K] } : never

/**
 * Joins parsers of objects into one that returns a flat object. A union stays a union. A key that is
 * in two parts does not compile.
 *
 * @example
 * P.merge(P.struct({ host: P.option('--host', P.string()) }), P.struct({ all: P.flag('--all') }))
 */
export function merge<T extends ReadonlyArray<Parser<object>>>(
  ...parsers: T & NoSharedKey<T> & OnlyRecords<T>
): Parser<Flat<Intersected<T>>> {
  const parts = parsers.map(nodeOf)
  const clash = clashIn(parts.map(keyFinder(() => 'unknown')))
  if (clash) return parserOf(malformed(clash))
  return parserOf({
    _tag: 'Map',
    inner: { _tag: 'All', parts },
    apply: untyped(flattened),
    inverse: (whole) => dealtOut(parts, whole),
    merges: true,
  })
}
