/** What the combinators around each leaf say of it. */
import { attempt, distinct, isObject, mapStrings, rightOf } from '../../prelude/index.js'
import { withoutPasswords } from '../../words/mask.js'
import { encodeAny } from '../../grammar/value/value.js'
import { isLeaf, isNeeded, isPlural, valueFor } from '../../grammar/parser/leaf.js'
import { annotationOf, type Leaf, type Node } from '../../grammar/parser/node.js'
import { fold, partsOf } from '../../grammar/parser/shape.js'

/** A leaf, and what the combinators around it say. */
export interface Use {
  readonly leaf: Leaf
  readonly required: boolean
  readonly repeated?: boolean
  readonly mapped?: boolean
  readonly group?: string | undefined
  /** The default as it would be typed, and as it was given. */
  readonly fallback?: string | undefined
  readonly data?: unknown
}

/** A default as the user would type it. Once a value is mapped, only a plain one can be shown. */
function showDefault({ leaf, mapped, repeated }: Use, data: unknown): string | undefined {
  if (leaf._tag === 'Command' || leaf.info.secret || data === undefined || data === null)
    return undefined
  if (Array.isArray(data) && (repeated || isPlural(leaf)))
    return (
      data.map((item) => showDefault({ leaf, required: false, mapped: true }, item)).join(' ') ||
      undefined
    )
  const isOwnWord = mapped || !leaf.max || !valueFor(leaf, 0).composed
  if (typeof data === 'string' && (isOwnWord || !data)) return data || '""'
  if (mapped || !leaf.max)
    return isObject(data) || typeof data === 'function' ? undefined : String(data)
  // A default need not be of the value's type, so `encode` may well throw on it.
  return rightOf(attempt(() => encodeAny(valueFor(leaf, 0), data))) || undefined
}

/** A default belongs to a leaf if it is the only one, or the only one that help shows. */
function isAlone(use: Use, uses: ReadonlyArray<Use>): boolean {
  const isSecret = uses.some(({ leaf }) => leaf.info.secret)
  return !isSecret && uses.every((other) => other === use || other.leaf.info.hidden)
}

export const usesIn: (node: Node) => ReadonlyArray<Use> = fold((node: Node): ReadonlyArray<Use> => {
  if (isLeaf(node)) return [{ leaf: node, required: isNeeded(node) }]
  const parts = partsOf(node).map(usesIn)
  const uses = distinct(parts.flat(), ({ leaf }) => leaf)
  return uses.map((use): Use => {
    switch (node._tag) {
      case 'Default':
        return isAlone(use, uses)
          ? {
              ...use,
              required: false,
              fallback: mapStrings(showDefault(use, node.fallback), withoutPasswords),
              data: node.fallback,
            }
          : { ...use, required: false }
      case 'Repeat':
        return { ...use, required: use.required && node.min > 0, repeated: node.max > 1 }
      case 'Choice':
        return {
          ...use,
          required: parts.every((part) => part.some((u) => u.leaf === use.leaf && u.required)),
        }
      case 'Override':
        return { ...use, required: use.required && usesIn(node.parts[1]).includes(use) }
      case 'Label':
        return { ...use, group: use.group ?? annotationOf(node, 'Group')?.title }
      case 'All':
        return node.keys ? { ...use, mapped: true } : use
      case 'Map':
      case 'Origin':
        return { ...use, mapped: true }
      case 'Relation':
      case 'Pure':
        return use
    }
  })
})
