/** Writes short lines for a rebuilt grammar. */
import { distinct, NONE, RA, range } from '../../prelude/index.js'
import { bodyOf, isNeeded, nameOf } from '../../grammar/parser/leaf.js'
import type { CommandNode, Leaf, Node } from '../../grammar/parser/node.js'
import { has, hasCommand, leavesOf } from '../../grammar/parser/shape.js'
import { type Scope, topOf } from '../../parse/scope/scope.js'
import { isOffLine, listedAs } from '../../parse/outline/looks.js'
import {
  arrangements,
  type Fragment,
  inWritingOrder,
  merge,
  occurrence,
  type Pieces,
} from '../unparse/pieces.js'
import { isRebuilt } from '../describe/rebuild.js'
import { sampleOf } from '../describe/value-types.js'

/** One occurrence of a leaf. Values that are not given are samples. */
export function sampleFragment(
  leaf: Leaf,
  values: ReadonlyArray<string> = NONE,
  name?: string,
): Fragment {
  if (!isRebuilt(leaf)) return { leaf, words: [name ?? nameOf(leaf)] }
  const samples = leaf.parameter.values.map(sampleOf)
  const sampleAt = (nth: number): string => values[nth] ?? samples[nth] ?? samples[0] ?? 'x'
  if (isOffLine(listedAs(leaf))) return { leaf, words: NONE }
  if (leaf.meaning.combine === 'collect') return { leaf, words: [values[0] ?? '--undeclared'] }
  if (leaf.ends[0] !== undefined)
    return occurrence(leaf, [sampleAt(0), values[1] ?? leaf.ends[0]], name)
  const count = Math.max(leaf.min, Math.min(1, leaf.max), values.length)
  return occurrence(leaf, range(0, count).map(sampleAt), name)
}

/** The commands to enter, and what to type in the last of them. */
export interface Wish {
  readonly path: ReadonlyArray<CommandNode>
  readonly fragments: Pieces
}

/** Commands that need commands may never end. */
const MAX_EXTRA_DEPTH = 8

/** The least that `node` needs, with what is wished for. */
function leastFor(node: Node, wish: Wish, depth: number): Pieces {
  const wished = (part: Node): Pieces =>
    depth > wish.path.length ? NONE : wish.fragments.filter(({ leaf }) => has(part, leaf))
  const weight = (part: Node): number =>
    wished(part).length + (wish.path[depth] && has(part, wish.path[depth]) ? 100 : 0)
  const least = (part: Node): Pieces => leastFor(part, wish, depth)
  switch (node._tag) {
    case 'Command':
      if (depth > wish.path.length + MAX_EXTRA_DEPTH) return NONE
      return [
        wished(node)[0] ?? sampleFragment(node),
        ...leastFor(
          bodyOf(node),
          wish.path[depth] === node ? wish : { path: NONE, fragments: NONE },
          depth + 1,
        ),
      ]
    case 'Option':
    case 'Argument':
      return wished(node).length ? wished(node) : isNeeded(node) ? [sampleFragment(node)] : NONE
    case 'All':
      return merge(inWritingOrder(node, node.parts.map(least)))
    case 'Choice':
    case 'Override': {
      const parts = node._tag === 'Choice' ? node.parts : node.parts.toReversed()
      const cost = (part: Node): number =>
        +hasCommand(part) +
        +leavesOf(part).some((leaf) => leaf._tag === 'Command' && leaf.info.leading)
      const [best, next] = parts.toSorted((a, b) => weight(b) - weight(a) || cost(a) - cost(b))
      if (!best) return NONE
      const mixes = next && wished(next).some(({ leaf }) => !has(best, leaf))
      return mixes ? [...least(best), ...least(next)] : least(best)
    }
    case 'Repeat': {
      const more = (): Pieces => leastFor(node.inner, { path: NONE, fragments: NONE }, depth)
      const first = weight(node) ? [least(node.inner)] : NONE
      return [...first, ...range(first.length, Math.max(first.length, node.min)).map(more)].flat()
    }
    case 'Default':
      return weight(node) ? least(node.inner) : NONE
    case 'Relation': {
      const own = least(node.inner)
      const [needed] = node.kind === 'requires' && own.length ? node.others.flatMap(leavesOf) : NONE
      return needed?._tag === 'Option' ? merge([[sampleFragment(needed)], own]) : own
    }
    case 'Pure':
      return NONE
    case 'Map':
    case 'Label':
    case 'Origin':
      return least(node.inner)
  }
}

/** A list or a repeat is filled only up to this many values. */
const MAX_FILLED = 99

/** A list with all the values that it can take, so that it leaves the next word alone. */
function filled(fragment: Fragment): Fragment {
  const { leaf } = fragment
  const isList = isRebuilt(leaf) && leaf.max > 1 && leaf.max > leaf.min && leaf.max <= MAX_FILLED
  return isList
    ? sampleFragment(leaf, RA.replicate(leaf.max, sampleOf(leaf.parameter.values[0]!)))
    : fragment
}

/** How many operands fill an argument. One that never gets full counts as taking one. */
function roomFor(leaf: Leaf, { nodes }: Scope): number {
  const repeat = nodes.filter((node) => node._tag === 'Repeat').find((node) => has(node, leaf))
  return repeat && repeat.max <= MAX_FILLED ? repeat.max : 1
}

/** Lines that enter `scope` and hold `fragments`. Only a run can tell which of them are accepted. */
export function linesWith(scope: Scope, fragments: Pieces): ReadonlyArray<ReadonlyArray<string>> {
  const { root } = topOf(scope)
  // An optional argument gets a word only once those before it have theirs.
  const leaves = leavesOf(scope.root)
  const last = leaves.findLastIndex(
    (leaf) => leaf._tag === 'Argument' && fragments.some((each) => each.leaf === leaf),
  )
  const earlier = leaves
    .slice(0, Math.max(0, last))
    .filter((leaf) => leaf._tag === 'Argument' && fragments.every((each) => each.leaf !== leaf))
  const once = earlier.map((leaf) => sampleFragment(leaf))
  const most = once.flatMap((each) => RA.replicate(roomFor(each.leaf, scope), each))
  const wishes = distinct([once, NONE, most], ({ length }) => length).map((before) => [
    ...before,
    ...fragments,
  ])
  return wishes.flatMap((wished) => {
    const pieces = leastFor(root, { path: scope.path, fragments: wished }, 0)
    // What the grammar's structure has no place for, such as an inherited option, goes last.
    const all = [...pieces, ...wished.filter((each) => !pieces.includes(each))]
    const asWished = [...all.filter((each) => !fragments.includes(each)), ...fragments]
    const full = all.map((each) => (wished.includes(each) ? each : filled(each)))
    return [all, asWished, ...(full.every((each) => all.includes(each)) ? NONE : [full])].flatMap(
      arrangements,
    )
  })
}
