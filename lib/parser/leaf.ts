/** Questions about one option, argument or command. */
import { memoise } from '../loops.js'
import type { Value } from '../value/index.js'
import type { ArgumentNode, CommandNode, Leaf, Node, OptionNode } from './node.js'

export function isOfKind(node: Node | undefined, kind: OptionNode['kind']): boolean {
  return node?._tag === 'Option' && node.kind === kind
}

/** Whether it is an option that the user types by name. */
export function isNamed(leaf: Leaf): boolean {
  return leaf._tag === 'Option' && !['rest', 'unknown', 'variable'].includes(leaf.kind)
}

/** Whether it asks for help or the version. */
export function isExit(node: Node | undefined): boolean {
  return isOfKind(node, 'help') || isOfKind(node, 'version')
}

export function isLeaf(node: Node): node is Leaf {
  return 'info' in node
}

/** Whether leaving the leaf out is an error, when nothing wraps it. */
export function isNeeded(leaf: Leaf): boolean {
  return (
    leaf._tag !== 'Option' ||
    leaf.min > 0 ||
    leaf.kind === 'single' ||
    leaf.kind === 'constant' ||
    leaf.kind === 'list' ||
    leaf.kind === 'tuple'
  )
}

/** Whether one occurrence of the leaf gives an array. */
export function isPlural(leaf: Leaf): boolean {
  return leaf._tag === 'Option' && ['list', 'tuple', 'rest', 'unknown'].includes(leaf.kind)
}

/** Whether the leaf takes in every occurrence, rather than the last. */
export function isCumulative(leaf: Node): boolean {
  return leaf._tag === 'Option' && (leaf.kind === 'count' || leaf.kind === 'unknown')
}

export function isLazy({ body }: CommandNode): boolean {
  return typeof body === 'function'
}

/** A command's parser. This is what forces a lazy one. */
export const bodyOf = memoise(({ body }: CommandNode): Node =>
  typeof body === 'function' ? body() : body,
)

/** What messages call a leaf: its first long name, or else its first name. */
export function nameOf({ names }: Leaf): string {
  return names.find((name) => name.startsWith('--')) ?? names[0]!
}

export function valueFor({ values }: OptionNode | ArgumentNode, nth: number): Value<unknown> {
  return values[nth] ?? values[0]
}
