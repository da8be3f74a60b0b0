/** Compares how the parts of one command go together. */
import { distinct, equal, filterMap, lazyTable, memoise, NONE, RA } from '../../prelude/index.js'
import { isExit, isLeaf, isNeeded, nameOf } from '../../grammar/parser/leaf.js'
import type { ChoiceNode, DefaultNode, Leaf, Node } from '../../grammar/parser/node.js'
import {
  has,
  hasCommand,
  isPositional,
  leavesOf,
  needsCommand,
  needsNothing,
  partsOf,
  shapeOf,
} from '../../grammar/parser/shape.js'
import { partsAfter } from '../../parse/scope/positions.js'
import type { Scope } from '../../parse/scope/scope.js'
import { isBinding } from '../../parse/read/relations.js'
import { usesIn } from '../../parse/outline/uses.js'
import { successorOf } from './parameters.js'
import { sampleFragment } from './samples.js'
import type { Pair, Suspect } from './witness.js'

interface Comparison {
  readonly pair: Pair
  /** Whether the part takes the last operands, with none of a varying number before it. It may then grow. */
  readonly isTail: boolean
}

/** For each leaf of the old command, the leaf of the new command that it has become. */
const successorsIn = memoise((pair: Pair): ReadonlyMap<Leaf, Leaf> => {
  const leaves = distinct([...leavesOf(pair.before.root), ...pair.before.options])
  return new Map(
    filterMap(leaves, (leaf) => {
      const successor = successorOf(leaf, pair)
      return successor && has(pair.after.root, successor) && ([leaf, successor] as const)
    }),
  )
})

function heirOf(leaf: Leaf, pair: Pair): Leaf | undefined {
  return successorsIn(pair).get(leaf)
}

function hasOldLeaf(now: Node, { pair }: Comparison): boolean {
  return [...successorsIn(pair).values()].some((successor) => has(now, successor))
}

function flatParts(node: Node): ReadonlyArray<Node> {
  return node._tag === 'All' && !node.ordered
    ? distinct(node.parts.flatMap(flatParts), (part) => (isPositional(part) ? {} : part))
    : [node]
}

function isKept(old: Node, { pair }: Comparison): boolean {
  return leavesOf(old).some((leaf) => heirOf(leaf, pair))
}

/** Whether it reads nothing and can still refuse a line, as a `refine` of a constant can. */
function isCheckedConstant(node: Node): boolean {
  return !leavesOf(node).length && !needsNothing(node)
}

function keepsParts(olds: ReadonlyArray<Node>, nows: ReadonlyArray<Node>, at: Comparison): boolean {
  const [oldRow, newRow] = [olds.filter(isPositional), nows.filter(isPositional)]
  const isFixed = (part: Node): boolean =>
    shapeOf(part).min === shapeOf(part).max && !hasCommand(part)
  const tailAt = (nth: number): Comparison => ({
    ...at,
    isTail: at.isTail && nth === oldRow.length - 1 && oldRow.slice(0, nth).every(isFixed),
  })
  const keepsRow =
    oldRow.every((part, nth) => newRow[nth] && keeps(part, newRow[nth], tailAt(nth))) &&
    newRow
      .slice(oldRow.length)
      .every((part) => at.isTail && needsNothing(part) && !oldRow.some(hasCommand))
  const [oldOptions, newOptions] = [
    olds.filter((part) => !isPositional(part) && isKept(part, at)),
    nows.filter((part) => !isPositional(part)),
  ]
  const among = { ...at, isTail: false }
  const isFresh = (part: Node): boolean =>
    needsNothing(part)
      ? !hasOldLeaf(part, at)
      : isCheckedConstant(part) && olds.some(isCheckedConstant)
  return (
    keepsRow &&
    oldOptions.every((old) => newOptions.some((now) => keeps(old, now, among))) &&
    newOptions.every((now) => isFresh(now) || oldOptions.some((old) => keeps(old, now, among)))
  )
}

/** A new branch is harmless if it needs a name that no old line has. */
function keepsBranches(olds: ReadonlyArray<Node>, now: ChoiceNode, at: Comparison): boolean {
  const needsNewName = (part: Node): boolean =>
    usesIn(part).some(
      ({ leaf, required }) => required && leaf._tag !== 'Argument' && !hasOldLeaf(leaf, at),
    )
  const alone = { ...at, isTail: false }
  const kept = olds.filter((old) => !leavesOf(old).length || isKept(old, at))
  const places = kept.map((old, nth) =>
    now.parts[nth] && keeps(old, now.parts[nth], alone)
      ? nth
      : now.parts.findIndex((part) => keeps(old, part, alone)),
  )
  const added = now.parts.filter((_, nth) => !places.includes(nth))
  const keepsOrder =
    kept.every(needsCommand) || places.every((place, nth) => place >= (places[nth - 1] ?? place))
  const mayGrow = !added.length || at.isTail || !isPositional(now)
  return !places.includes(-1) && keepsOrder && mayGrow && added.every(needsNewName)
}

/** Whether `now` surely accepts all that `old` does. It never says so wrongly, but may miss a case. */
function keepsOnce(old: Node, now: Node, at: Comparison): boolean {
  const mayLoosen = at.isTail || !isPositional(now)
  if (!leavesOf(old).length && !leavesOf(now).length) return true
  if (old._tag === 'Map' || old._tag === 'Relation') {
    const mentions = (node: Node): unknown =>
      node._tag === 'Relation' ? [node.kind, node.others.flatMap(leavesOf).map(nameOf)] : node._tag
    const isSame = equal(mentions(old), mentions(now))
    return keeps(old.inner, isSame && 'inner' in now ? now.inner : now, at)
  }
  if (now._tag === 'Relation') return !isBinding(now) && keeps(old, now.inner, at)
  if ([old, now].some((node) => node._tag === 'All' && !node.ordered))
    return keepsParts(flatParts(old), flatParts(now), at)
  const inside = { ...at, isTail: false }
  const keepsEach = (): boolean =>
    partsOf(old).length === partsOf(now).length &&
    RA.zip(partsOf(old), partsOf(now)).every(([part, heir]) => keeps(part, heir, inside))
  switch (now._tag) {
    case 'Option':
    case 'Argument':
    case 'Command':
      return isLeaf(old)
        ? heirOf(old, at.pair) === now && (isNeeded(old) || !isNeeded(now))
        : old._tag === 'Default' && !isNeeded(now) && keeps(old.inner, now, at)
    case 'All':
      return old._tag === 'All' && keepsEach()
    case 'Choice':
      return keepsBranches(
        old._tag === 'Choice' && (now.last || !old.last) ? old.parts : [old],
        now,
        at,
      )
    case 'Override':
      return old._tag === 'Override'
        ? keepsEach()
        : !isPositional(now.parts[0]) &&
            !hasOldLeaf(now.parts[0], at) &&
            keeps(old, now.parts[1], at)
    case 'Default':
      return old._tag === 'Default'
        ? keeps(old.inner, now.inner, at)
        : mayLoosen && keeps(old, now.inner, at)
    case 'Repeat': {
      if (old._tag !== 'Repeat')
        return (
          at.isTail &&
          old._tag !== 'Command' &&
          isLeaf(now.inner) &&
          now.min <= shapeOf(old).min &&
          now.max > 0 &&
          keeps(old._tag === 'Default' ? old.inner : old, now.inner, inside)
        )
      const isWider = now.min <= old.min && now.max >= old.max
      return (
        (mayLoosen ? isWider : now.min === old.min && now.max === old.max) &&
        keeps(old.inner, now.inner, inside)
      )
    }
    case 'Map':
    case 'Label':
    case 'Origin':
    case 'Pure':
      return false
  }
}

const verdicts = memoise((_: Pair) =>
  memoise((_old: Node) => memoise((_now: Node) => lazyTable<boolean>())),
)

function keeps(old: Node, now: Node, at: Comparison): boolean {
  return verdicts(at.pair)(old)(now)(String(at.isTail), () => keepsOnce(old, now, at))
}

export function keepsStructure(pair: Pair): boolean {
  const isTail = !partsAfter(pair.before).some(isPositional) && !pair.before.isInChain
  return keeps(pair.before.root, pair.after.root, { pair, isTail })
}

/** A default that was there, and is now another. */
export function changedDefaults(pair: Pair): ReadonlyArray<Suspect> {
  const defaultsIn = ({ nodes }: Scope): ReadonlyArray<DefaultNode> =>
    nodes.filter((node) => node._tag === 'Default')
  return defaultsIn(pair.before).flatMap((old) => {
    const successors = leavesOf(old).map((leaf) => heirOf(leaf, pair))
    const isRival = (now: Node): boolean =>
      leavesOf(now).length === successors.length &&
      leavesOf(now).every((leaf) => successors.includes(leaf))
    const fallbacks = defaultsIn(pair.after)
      .filter(isRival)
      .map((now) => now.fallback)
    if (
      old.fallback === undefined ||
      !fallbacks.length ||
      fallbacks.some((now) => equal(now, old.fallback))
    )
      return []
    const names = leavesOf(old).map(nameOf).join(', ')
    const others = leavesOf(pair.before.root).filter((leaf) => !has(old, leaf) && !isExit(leaf))
    const message = `the default of ${names} is now ${JSON.stringify(fallbacks[0]) ?? 'none'}, not ${JSON.stringify(old.fallback)}`
    return [{ message, wishes: [NONE, ...others.map((leaf) => [sampleFragment(leaf)])] }]
  })
}
