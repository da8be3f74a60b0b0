/** Makes a grammar of a description again, so that lines can be run on it. */
import { E, equal, memoise, NONE, type NonEmpty, present } from '../../prelude/index.js'
import { parameterNode } from '../../grammar/parser/construct.js'
import { isExit, isKeyed, nameOf } from '../../grammar/parser/leaf.js'
import { type AllNode, type Node, type Parameter, parserOf } from '../../grammar/parser/node.js'
import type { Meta } from '../../grammar/parser/options.js'
import { has } from '../../grammar/parser/shape.js'
import { scopeOf } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import type { Description, ParameterDescription, Syntax } from './description.js'
import { toJson } from './json.js'
import { typeFrom } from './value-types.js'

/** A leaf that remembers its description. */
export type Rebuilt = Parameter & {
  readonly parameter: ParameterDescription
  readonly isOmitted?: boolean
}

/** Says whether to leave out the command, option or argument `name`, below the commands in `path`. */
type Omission = (part: {
  readonly name: string
  readonly path: ReadonlyArray<string>
  readonly meta: Meta
}) => boolean

/** The way to a command's body. */
interface Way {
  readonly path: ReadonlyArray<string>
  /** The leaves of the commands on it. */
  readonly above: ReadonlyArray<Rebuilt>
  readonly omit: Omission
}

export function isRebuilt(node: Node): node is Rebuilt {
  return 'parameter' in node
}

function leafFrom(parameter: ParameterDescription, { path, omit }: Way): Rebuilt {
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
  const name = isKeyed(leaf) ? nameOf(leaf).slice(0, -1) : nameOf(leaf)
  const isOmitted =
    parameter.kind !== 'variable' && omit({ name, path, meta: parameter.meta ?? {} })
  const hidden = isOmitted || parameter.hidden || parameter.secret
  return {
    ...leaf,
    info: { ...leaf.info, hidden },
    takes,
    min,
    max: max ?? Infinity,
    parameter,
    isOmitted,
  }
}

function bodyFor(description: Description, index: number, way: Way): Node {
  const { path, above, omit } = way
  const command = description.commands[index]
  if (!command) return { _tag: 'All', parts: NONE }
  const leaves = command.parameters.map((parameter) => {
    const parents =
      parameter.inherited && above.findLast(({ names }) => equal(names, parameter.names))
    return parents || leafFrom(parameter, way)
  })
  const commands = command.subcommands.map(
    ({ names, command: body = -1, leading = false, stop, hidden, meta = {} }): Node => ({
      _tag: 'Command',
      names: names as NonEmpty<string>,
      body: () =>
        parserOf(
          bodyFor(description, body, {
            path: [...path, names[0]!],
            above: [...above, ...leaves],
            omit,
          }),
        ),
      info: {
        leading,
        hidden: omit({ name: names[0]!, path, meta }) || !!hidden,
        ...(stop && { stop }),
      },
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

/** What is hidden, secret or omitted comes out as hidden. */
export function rebuild(description: Description, omit: Omission = () => false): Scope {
  return scopeOf(bodyFor(description, 0, { path: NONE, above: NONE, omit }))
}
