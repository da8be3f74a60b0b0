/** Describes how the parts of one command go together. */
import { groupBy, isObject, numbered, present } from '../../prelude/index.js'
import type { DefaultNode, Leaf, Node } from '../../grammar/parser/node.js'
import type { Json } from '../../grammar/parser/options.js'
import { leavesOf, partsOf, shapeOf } from '../../grammar/parser/shape.js'
import type { Scope } from '../../parse/scope/scope.js'
import { childrenOf } from '../../parse/scope/validate.js'
import type { CommandDescription, Syntax } from './description.js'
import { limitOf, toJson } from './json.js'

/** Below this size a part that is used twice is simply written twice. */
const MIN_SHARED_SIZE = 40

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
  const uses = groupBy(scope.nodes.flatMap(childrenOf), (node) => [node])
  const shared = scope.nodes.filter(
    (node) => uses.get(node)?.[1] && shapeOf(node).size >= MIN_SHARED_SIZE,
  )
  const sharedAt = numbered(shared)
  const leafAt = new Map<Node, number>([...numbered(parameters), ...numbered(scope.commands)])
  const part = (node: Node): Syntax => {
    const index = sharedAt.get(node)
    return index === undefined ? whole(node) : { kind: 'shared', index }
  }
  const whole = (node: Node): Syntax => {
    switch (node._tag) {
      case 'Option':
      case 'Argument':
      case 'Command': {
        // A command that a relation only mentions has no index.
        const index = leafAt.get(node)
        if (index === undefined) return { kind: 'all', parts: [] }
        return { kind: node._tag === 'Command' ? 'subcommand' : 'parameter', index }
      }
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
          ...(node.kind === 'conflicts'
            ? { kind: 'uselessWith', exactKind: node.kind }
            : { kind: node.kind }),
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
