/** Keeps a run of `ap` and `map` flat, however long it grows, so that no fold recurses along it. */
import { E, type Either, iterate, lastIn, NONE, scanLeft } from '../../prelude/index.js'
import type { Refusal } from '../value/value.js'
import { type AllNode, type MapNode, type Node, nodeOf, parserOf, untyped } from './node.js'
import type { Parser } from './parser.js'

/** One step from the value so far to the next. With `takes`, it is given the pair of that and the next part's value. */
type Link = Pick<MapNode, 'apply' | 'inverse'> & { readonly takes?: number }

type Linked = MapNode & { readonly inner: AllNode; readonly links: ReadonlyArray<Link> }

function isLinked(node: Node): node is Linked {
  return 'links' in node
}

function isPlainMap(node: Node): node is MapNode {
  return node._tag === 'Map' && !node.check && node.tag === undefined && !isLinked(node)
}

function linked(parts: ReadonlyArray<Node>, links: ReadonlyArray<Link>): Linked {
  const apply: MapNode['apply'] = (all, input) => {
    const values = all as ReadonlyArray<unknown>
    return links.reduce<Either<string | Refusal, unknown>>(
      (sofar, link) =>
        E.flatMap(sofar, (a) => link.apply(link.takes ? [a, values[link.takes]] : a, input)),
      E.right(values[0]),
    )
  }
  const inverse = (b: unknown): unknown => {
    type Pair = readonly [before: unknown, taken?: unknown]
    const backwards = links.toReversed()
    const steps = scanLeft<Link, Pair>(backwards, [b], ([after], link) =>
      link.takes ? (link.inverse?.(after) as Pair) : [link.inverse?.(after)],
    )
    const taken = steps.filter((_, nth) => backwards[nth]?.takes).map(([, value]) => value)
    return [steps.at(-1)?.[0], ...taken.toReversed()]
  }
  const inner: AllNode = { _tag: 'All', parts }
  return {
    _tag: 'Map',
    inner,
    links,
    apply,
    ...(links.every((link) => link.inverse) && { inverse }),
  }
}

/** Reads both, and gives what `join` makes of their values. `part` undoes it. */
export function joined<A, B, C>(
  first: Parser<A>,
  second: Parser<B>,
  join: (both: readonly [A, B]) => C,
  part?: (c: C) => readonly [unknown, unknown],
): Parser<C> {
  const nodes = iterate(nodeOf(first), (node) => (isPlainMap(node) ? node.inner : undefined))
  const base = lastIn(nodes)
  const [parts, links] = isLinked(base)
    ? [base.inner.parts, base.links.concat(nodes.filter(isPlainMap).toReversed())]
    : [[nodes[0]], NONE]
  const link: Link = {
    takes: parts.length,
    apply: untyped((both: readonly [A, B]) => E.right(join(both))),
    ...(part && { inverse: untyped(part) }),
  }
  return parserOf(linked([...parts, nodeOf(second)], [...links, link]))
}
