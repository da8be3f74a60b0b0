/** Makes a grammar of a description again, so that lines can be run on it. */
import { E, equal, memoise, NONE, type NonEmpty, present } from '../../prelude/index.js'
import { parameterNode } from '../../grammar/parser/construct.js'
import { isExit } from '../../grammar/parser/leaf.js'
import { type AllNode, type Node, type Parameter, parserOf } from '../../grammar/parser/node.js'
import { has } from '../../grammar/parser/shape.js'
import { scopeOf } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import type { Description, ParameterDescription, Syntax } from './description.js'
import { toJson } from './json.js'
import { typeFrom } from './value-types.js'

/** A leaf that remembers its description. */
export type Rebuilt = Parameter & { readonly parameter: ParameterDescription }

export function isRebuilt(node: Node): node is Rebuilt {
  return 'parameter' in node
}

function leafFrom(parameter: ParameterDescription): Rebuilt {
  const { names, takes, min, max, ends = NONE, bare, negatable, keepEquals, stop } = parameter
  const kind = parameter.exactKind ?? parameter.kind
  // An argument that has another source does not get its word before `rest` does.
  const env = kind === 'argument' && (parameter.variables?.[0] ?? parameter.keys?.[0])
  const info = present({ negatable, keepEquals, stop, env, metavar: parameter.metavar })
  const constants = { constant: max === 0 ? true : bare, ends }
  const leaf = parameterNode(
    kind,
    names as NonEmpty<string>,
    parameter.values.map(typeFrom),
    info,
    constants,
  )
  return { ...leaf, takes, min, max: max ?? Infinity, parameter }
}

function bodyFor(description: Description, index: number, above: ReadonlyArray<Rebuilt>): Node {
  const command = description.commands[index]
  if (!command) return { _tag: 'All', parts: NONE }
  const leaves = command.parameters.map((parameter) => {
    const parents =
      parameter.inherited && above.findLast(({ names }) => equal(names, parameter.names))
    return parents || leafFrom(parameter)
  })
  const commands = command.subcommands.map(
    ({ names, command: body = -1, leading = false, stop }): Node => ({
      _tag: 'Command',
      names: names as NonEmpty<string>,
      body: () => parserOf(bodyFor(description, body, [...above, ...leaves])),
      info: { leading, ...(stop && { stop }) },
    }),
  )
  const nodeFrom: (syntax: Syntax) => Node = memoise((syntax: Syntax): Node => {
    switch (syntax.kind) {
      case 'parameter':
        return leaves[syntax.index]!
      case 'subcommand':
        return commands[syntax.index]!
      case 'shared':
        return nodeFrom(command.shared![syntax.index]!)
      case 'all':
      case 'sequence':
        return {
          _tag: 'All',
          parts: syntax.parts.map(nodeFrom),
          ordered: syntax.kind === 'sequence',
        }
      case 'oneOf':
      case 'lastOf':
        return { _tag: 'Choice', parts: syntax.parts.map(nodeFrom), last: syntax.kind === 'lastOf' }
      case 'overriddenBy':
        return { _tag: 'Override', parts: [nodeFrom(syntax.parts[0]!), nodeFrom(syntax.parts[1]!)] }
      case 'optional':
        return { _tag: 'Default', inner: nodeFrom(syntax.inner), fallback: toJson(syntax.default) }
      case 'repeat':
        return {
          _tag: 'Repeat',
          inner: nodeFrom(syntax.inner),
          min: syntax.min,
          max: syntax.max ?? Infinity,
        }
      case 'refine':
        return { _tag: 'Map', inner: nodeFrom(syntax.inner), apply: E.right, check: 'always' }
      case 'requires':
      case 'uselessWith':
      case 'uselessWithout':
        return {
          _tag: 'Relation',
          kind: syntax.exactKind ?? syntax.kind,
          inner: nodeFrom(syntax.inner),
          others: syntax.others.map(nodeFrom),
        }
    }
  })
  const root = nodeFrom(command.syntax)
  const exits = leaves.filter((leaf) => isExit(leaf) && !has(root, leaf))
  const body: RebuiltBody = { _tag: 'All', parts: [root, ...exits], index }
  return body
}

/** A command's root, which remembers its place in the description. */
export type RebuiltBody = AllNode & { readonly index: number }

export function rebuild(description: Description): Scope {
  return scopeOf(bodyFor(description, 0, NONE))
}
