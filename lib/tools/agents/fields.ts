/**
 * Lays the line of one command out as a row of fields, in the order in which they can be written. For
 * `tuple(-v, oneOf(add(TITLE), list))` and the command `add`, that is `-v`, `add` and `TITLE`.
 */
import { distinct, groupBy, memoise, NONE } from '../../prelude/index.js'
import { isExit, isNeeded, nameOf } from '../../grammar/parser/leaf.js'
import type { ChoiceNode, CommandNode, Leaf, Node } from '../../grammar/parser/node.js'
import {
  fold,
  has,
  hasCommand,
  isPositional,
  leavesOf,
  needsCommand,
  type Range,
} from '../../grammar/parser/shape.js'
import { type Scope, waysDownTo } from '../../parse/scope/scope.js'
import { isOffLine, listedAs } from '../../parse/outline/looks.js'
import { isRebuilt, type Rebuilt } from '../describe/rebuild.js'
import { inWritingOrder } from '../unparse/pieces.js'

/** An option, an argument, or the name of a command on the way. */
export interface Field {
  readonly leaf: Leaf
  readonly isRequired: boolean
  readonly repeat?: Range
  /** The default of this leaf alone. */
  readonly fallback?: unknown
}

/** Whether an agent is told of it. */
export function isOffered(leaf: Leaf): leaf is Rebuilt {
  return isRebuilt(leaf) && !leaf.info.hidden && !isExit(leaf) && !isOffLine(listedAs(leaf))
}

/** `false` where no flat object can say what a line can. */
type Fields = ReadonlyArray<Field> | false

function together(parts: ReadonlyArray<Fields>): Fields {
  return (
    parts.every((part) => !!part) &&
    distinct(parts.flat(), (field) => (field.leaf._tag === 'Argument' ? {} : field.leaf))
  )
}

function optional(fields: Fields): Fields {
  return fields && fields.map((field) => ({ ...field, isRequired: false }))
}

const branchesByCommand = memoise((node: ChoiceNode) => groupBy(node.parts, leavesOf))
const branchesWithoutCommand = memoise((node: ChoiceNode) =>
  node.parts.filter((part) => !needsCommand(part)),
)

function choiceFields(branches: ReadonlyArray<Node>, below: (part: Node) => Fields): Fields {
  if (branches.length < 2) return together(branches.map(below))
  const all = branches.map(below)
  // Which branch gets an operand is decided by its word, and not by a key.
  if (
    all.filter((fields) => fields && fields.some(({ leaf }) => leaf._tag === 'Argument')).length > 1
  )
    return false
  const isInAll = ({ leaf }: Field): boolean =>
    all.every(
      (fields) =>
        fields && fields.some((each) => each.isRequired && nameOf(each.leaf) === nameOf(leaf)),
    )
  const fields = together(all)
  return fields && fields.map((field) => ({ ...field, isRequired: isInAll(field) }))
}

/** The fields of a node, on a line that goes on to `command`, or else enters none. */
function fieldsFor(node: Node, command?: CommandNode): Fields {
  const below = (part: Node): Fields =>
    command && has(part, command) ? fieldsFor(part, command) : plainFields(part)
  switch (node._tag) {
    case 'Pure':
      return NONE
    case 'Command':
      return node === command ? [{ leaf: node, isRequired: true }] : NONE
    case 'Option':
    case 'Argument':
      return [{ leaf: node, isRequired: isNeeded(node) }]
    case 'All': {
      // Options before a command are the only order that needs no saying.
      const isOrdered =
        node.ordered && (node.parts.slice(0, -1).some(isPositional) || !hasCommand(node))
      return !isOrdered && together(inWritingOrder(node, node.parts.map(below)))
    }
    case 'Choice':
      return choiceFields(
        (command && branchesByCommand(node).get(command)) ?? branchesWithoutCommand(node),
        below,
      )
    case 'Override':
      return optional(together(node.parts.map(below)))
    case 'Default': {
      const fields = below(node.inner)
      if (command || !fields || fields.length !== 1) return command ? fields : optional(fields)
      return fields.map((field) => ({ ...field, isRequired: false, fallback: node.fallback }))
    }
    case 'Repeat': {
      const fields = below(node.inner)
      const [only, another] = fields || NONE
      if (!fields || !only || (command && node.min < 2)) return fields
      const isSeries = !command && !another && !only.repeat && isNeeded(only.leaf)
      return isSeries && [{ leaf: only.leaf, isRequired: node.min > 0, repeat: node }]
    }
    case 'Map':
    case 'Relation':
    case 'Label':
    case 'Origin':
      return below(node.inner)
  }
}

const plainFields: (node: Node) => Fields = fold((node: Node) => fieldsFor(node))

/** The fields of each command that leads to `scope`, and its own. */
export function fieldsOnWayTo(scope: Scope): Fields {
  return waysDownTo(scope).reduce((inside, [parent, command]): Fields => {
    const fields = fieldsFor(parent.root, command)
    if (!fields || !inside) return false
    return together(fields.map((field) => (field.leaf === command ? [field, ...inside] : [field])))
  }, plainFields(scope.root))
}
