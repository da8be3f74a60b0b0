/** Describes how the parts of one command go together. */
import { concatMap, groupBy, numbered } from '../loops.js'
import { isObject } from '../value/index.js'
import {
  type DefaultNode,
  type Leaf,
  leavesOf,
  type Node,
  partsOf,
  shapeOf,
} from '../parser/index.js'
import { childrenOf, type Scope } from '../scope/index.js'
import type { CommandDescription, Json, Syntax } from './description.js'
import { limitOf, present, toJson } from './json.js'

/** Below this size a part that is used twice is simply written twice. */
const MIN_SHARED_SIZE = 40

const RELATIONS = { requires: 'requires', with: 'uselessWith', without: 'uselessWithout' } as const

/** A default may hold the secret of any leaf below it, a command's too. */
function defaultOf(node: DefaultNode): Json | undefined {
  const mayHoldSecret = leavesOf(node).some(
    (leaf) => leaf.info.secret || (leaf._tag === 'Command' && isObject(node.fallback)),
  )
  return mayHoldSecret ? undefined : toJson(node.fallback)
}

export function syntaxOf(
  scope: Scope,
  parameters: ReadonlyArray<Leaf>,
): Pick<CommandDescription, 'syntax' | 'shared'> {
  const uses = groupBy(concatMap(scope.nodes, childrenOf), (node) => [node])
  const shared = scope.nodes.filter(
    (node) => uses.get(node)?.[1] && shapeOf(node).size >= MIN_SHARED_SIZE,
  )
  const [sharedAt, parameterAt, commandAt] = [
    numbered(shared),
    numbered(parameters),
    numbered<Leaf>(scope.commands),
  ]
  const part = (node: Node): Syntax =>
    sharedAt.has(node) ? { kind: 'shared', index: sharedAt.get(node)! } : whole(node)
  const whole = (node: Node): Syntax => {
    switch (node._tag) {
      case 'Option':
      case 'Argument':
        return { kind: 'parameter', index: parameterAt.get(node)! }
      case 'Command':
        return commandAt.has(node)
          ? { kind: 'subcommand', index: commandAt.get(node)! }
          : { kind: 'all', parts: [] }
      case 'Pure':
      case 'All':
        return {
          kind: node._tag === 'All' && node.ordered ? 'sequence' : 'all',
          parts: partsOf(node).map(part),
        }
      case 'Choice':
        return { kind: node.last ? 'lastOf' : 'oneOf', parts: node.parts.map(part) }
      case 'Override':
        return { kind: 'overriddenBy', parts: node.parts.map(part) }
      case 'Default':
        return {
          kind: 'optional',
          inner: part(node.inner),
          ...present({ default: defaultOf(node) }),
        }
      case 'Repeat':
        return { kind: 'repeat', inner: part(node.inner), min: node.min, max: limitOf(node.max) }
      case 'Relation':
        return {
          kind: RELATIONS[node.kind],
          inner: part(node.inner),
          others: node.others.map(part),
        }
      case 'Map':
        return node.check === 'always'
          ? { kind: 'refine', inner: part(node.inner) }
          : part(node.inner)
      case 'Label':
      case 'Origin':
        return part(node.inner)
    }
  }
  return { syntax: part(scope.root), ...(shared.length && { shared: shared.map(whole) }) }
}
