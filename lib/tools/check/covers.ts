/** Whether one branch takes all that another does. */
import { E, memoise } from '../../prelude/index.js'
import type { Value } from '../../grammar/value/value.js'
import { isLeaf, isParameter } from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import { isPositional, needsNothing, partsOf, shapeOf } from '../../grammar/parser/shape.js'

/** Wrappers that accept exactly what their inner parser does. */
function unwrapped(node: Node): Node {
  return node._tag === 'Label' || node._tag === 'Origin' || (node._tag === 'Map' && !node.check)
    ? unwrapped(node.inner)
    : node
}

function takesAnyWord({ decode, composed, form, isCustom }: Value<unknown>): boolean {
  if (composed === 'refined' || isCustom) return false
  return (
    decode === E.right ||
    (form?.kind === 'string' && (!!composed || form.decode === decode)) ||
    !!form?.alternatives?.some(takesAnyWord)
  )
}

function coversLeaf(a: Leaf, b: Leaf): boolean {
  if (!isParameter(a) || !isParameter(b) || a._tag !== b._tag) return false
  const hasNames =
    a._tag === 'Argument' ||
    (a.meaning.spelling === b.meaning.spelling && b.names.every((name) => a.names.includes(name)))
  const hasSources =
    !(b.info.env || b.info.config) || (a.info.env === b.info.env && a.info.config === b.info.config)
  const hasValues =
    (!a.max && !('negatable' in b.info)) ||
    a.values.every((value, nth) => takesAnyWord(value) || value === b.values[nth])
  return hasNames && hasSources && hasValues
}

/** Whether `earlier` surely succeeds on all that `later` does. It never says so wrongly. */
export function covers(earlier: Node, later: Node): boolean {
  return verdictsOn(earlier)(later)
}

const verdictsOn = memoise((earlier: Node) =>
  memoise((later: Node): boolean => isCovered(unwrapped(earlier), unwrapped(later))),
)

function isCovered(a: Node, b: Node): boolean {
  if (a === b) return true
  if (!shapeOf(b).leaves.length) return needsNothing(a) && !shapeOf(a).max
  if (b._tag === 'Map' || b._tag === 'Relation') return covers(a, b.inner)
  if (b._tag === 'Choice') return !b.last && b.parts.every((part) => covers(a, part))
  if (isLeaf(a)) return isLeaf(b) && coversLeaf(a, b)
  const [ours, theirs] = [partsOf(a), partsOf(b)]
  switch (a._tag) {
    case 'Choice':
      return ours.some((part) => covers(part, b))
    case 'Default':
      return covers(a.inner, b._tag === 'Default' ? b.inner : b)
    case 'Repeat':
      return b._tag === 'Repeat'
        ? a.min <= b.min &&
            a.max >= b.max &&
            unwrapped(a.inner)._tag === 'Argument' &&
            covers(a.inner, b.inner)
        : a.min < 2 && a.max > 0 && b._tag === 'Argument' && covers(a.inner, b)
    case 'All': {
      if (a.ordered) return false
      const spare = (part: Node): boolean => needsNothing(part) && !isPositional(part)
      return b._tag === 'All' && ours.length >= theirs.length
        ? ours.every((part, nth) => (theirs[nth] ? covers(part, theirs[nth]) : spare(part)))
        : ours.some(
            (part) => covers(part, b) && ours.every((other) => other === part || spare(other)),
          )
    }
    case 'Map':
    case 'Relation':
    case 'Override':
    case 'Label':
    case 'Origin':
    case 'Pure':
      return false
  }
}
