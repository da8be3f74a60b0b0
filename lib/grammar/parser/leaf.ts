/** Questions about one option, argument or command. */
import { memoise } from '../../prelude/index.js'
import type { Value } from '../value/value.js'
import { string } from '../value/words.js'
import type { Kind } from './kinds.js'
import {
  type CommandNode,
  type Leaf,
  type Node,
  nodeOf,
  type OptionNode,
  type Parameter,
} from './node.js'

export function isParameter(node: Node): node is Parameter {
  return 'meaning' in node
}

export function isOfKind(node: Node | undefined, kind: Kind): boolean {
  return node?._tag === 'Option' && node.kind === kind
}

export function isFlag(node: Node): node is OptionNode {
  return isOfKind(node, 'flag')
}

/** Whether it is an `optionMap`, whose name goes on with a key. */
export function isKeyed(node: Node | undefined): boolean {
  return node?._tag === 'Option' && node.meaning.combine === 'byKey'
}

/** Whether it is an option that the user types by name. */
export function isNamed(leaf: Leaf): boolean {
  return leaf._tag === 'Option' && leaf.meaning.spelling !== 'none'
}

/** Whether it asks for help or the version. */
export function isExit(node: Node | undefined): boolean {
  return node?._tag === 'Option' && !!node.meaning.exits
}

export function isLeaf(node: Node): node is Leaf {
  return 'info' in node
}

/** Whether leaving the leaf out is an error, when nothing wraps it. */
export function isNeeded(leaf: Leaf): boolean {
  return leaf._tag === 'Command' || !leaf.meaning.absent
}

/** Whether one occurrence of the leaf has several values. */
export function isPlural(leaf: Leaf): boolean {
  return leaf._tag === 'Option' && !!leaf.meaning.plural
}

/** Whether it is a name that takes every word after it. */
export function takesAll(leaf: Leaf): boolean {
  return leaf._tag === 'Option' && isNamed(leaf) && leaf.takes === 'always' && leaf.max === Infinity
}

/** Whether the leaf takes in every occurrence, rather than the last. */
export function isCumulative(leaf: Node): boolean {
  return leaf._tag === 'Option' && !!leaf.meaning.combine
}

export function isLazy({ body }: CommandNode): boolean {
  return typeof body === 'function'
}

/** A command's parser. This is what forces a lazy one. */
export const bodyOf = memoise(({ body }: CommandNode): Node =>
  typeof body === 'function' ? nodeOf(body()) : body,
)

/** What messages call a leaf. For an option, that is its first long name, or else its first name. */
export function nameOf(leaf: Leaf): string {
  const { names } = leaf
  if (leaf._tag !== 'Option') return names[0]
  const name =
    names.find((each) => each.startsWith('--')) ?? names.find((each) => !isShort(each)) ?? names[0]
  return claimsIfValid(leaf) ? name + metavarOf(leaf) : name
}

export function metavarOf({ info, values }: Parameter): string {
  return info.metavar ?? values.map((each) => each.metavar).join(' ')
}

/** The prefixes `-` and `''` would claim nearly every word, so they claim only those that they can read. */
export function claimsIfValid({ meaning, names: [prefix] }: Parameter): boolean {
  return meaning.spelling === 'prefix' && (prefix === '' || prefix === '-')
}

/** Whether an ordinary name is one letter behind its sign, which can then be in a cluster. */
export function isShort(name: string): boolean {
  return name.length === 2 ? name !== '--' : name.length === 3 && name.codePointAt(1)! > 0xffff
}

export function valueFor({ values }: Parameter, nth: number): Value<unknown> {
  return values[nth] ?? values[0] ?? string()
}

/** Whether a table in a config is a series of pairs to it. */
export function takesPairs(leaf: Leaf): boolean {
  return isParameter(leaf) && valueFor(leaf, 0).form?.kind === 'keyValue'
}
