/** Makes a grammar of a description again, so that lines can be run on it. */
import { memoise, NONE } from '../loops.js'
import {
  bigint,
  boolean,
  bytes,
  choice,
  date,
  duration,
  integer,
  json,
  keyValue,
  list,
  number,
  path,
  right,
  string,
  url,
  type Value,
} from '../value/index.js'
import {
  type AllNode,
  type ArgumentNode,
  has,
  isExit,
  type Node,
  type OptionNode,
  parserOf,
} from '../parser/index.js'
import { type Scope, scopeOf } from '../scope/index.js'
import { equal } from '../write/index.js'
import {
  type Description,
  type ParameterDescription,
  present,
  type Syntax,
  type ValueDescription,
} from '../data/index.js'

/** The way back from what a leaf was described as. */
const PARAMETER_KINDS = {
  flag: 'flag',
  count: 'count',
  flagAs: 'constant',
  literal: 'constant',
  option: 'single',
  prefixed: 'single',
  optionList: 'list',
  optionTuple: 'tuple',
  optionUntil: 'until',
  rest: 'rest',
  unknownOptions: 'unknown',
  variable: 'variable',
  help: 'help',
  version: 'version',
} as const

/** A leaf that remembers its description. */
export type Rebuilt = (OptionNode | ArgumentNode) & { readonly parameter: ParameterDescription }

export function isRebuilt(node: Node): node is Rebuilt {
  return 'parameter' in node
}

/** Whether a description is not enough to tell which words it accepts. */
export function isOpaque({ type, item, checks = {} }: ValueDescription): boolean {
  const looksAtDisk =
    !!checks.kind || checks.exists !== undefined || !!checks.readable || !!checks.writable
  return type === 'custom' || type === 'schema' || looksAtDisk || (!!item && isOpaque(item))
}

/** What cannot be seen into accepts every word, or every one that it lists. */
export function typeFrom(described: ValueDescription): Value<unknown> {
  const { choices = NONE, synonyms = {}, ignoreCase = false } = described
  switch (described.type) {
    case 'integer':
      return integer(described)
    case 'number':
      return number(described)
    case 'date':
      return date(described)
    case 'list':
      return list(typeFrom(described.item!), described.separator)
    case 'keyValue':
      return keyValue(typeFrom(described.item!))
    case 'choice':
    case 'schema':
    case 'custom':
      return choices.length ? choice(choices, { synonyms, ignoreCase }) : string()
    default:
      return { string, boolean, bigint, duration, bytes, path, url, json }[described.type]()
  }
}

function leafFrom(parameter: ParameterDescription): Rebuilt {
  const {
    kind,
    names,
    takes,
    min,
    max,
    ends = NONE,
    negatable = false,
    keepEquals = false,
    stop = false,
    bare,
  } = parameter
  const values = parameter.values.map(typeFrom)
  const info = { negatable, keepEquals, stop, ...present({ metavar: parameter.metavar }) }
  if (kind === 'argument')
    return { _tag: 'Argument', names: [names[0]!], values: [values[0]!], info, parameter }
  const spelling = kind === 'prefixed' ? 'prefix' : kind === 'literal' ? 'literal' : 'name'
  const constant = PARAMETER_KINDS[kind] === 'constant' ? true : bare
  return {
    _tag: 'Option',
    kind: PARAMETER_KINDS[kind],
    names,
    spelling,
    takes,
    ends,
    min,
    max: max ?? Infinity,
    values,
    constant,
    info,
    parameter,
  }
}

const RELATION_KINDS = {
  requires: 'requires',
  uselessWith: 'with',
  uselessWithout: 'without',
} as const

function bodyFor(
  description: Description,
  index: number | undefined,
  above: ReadonlyArray<Rebuilt>,
): Node {
  const command = description.commands[index ?? -1]
  if (!command) return { _tag: 'All', parts: NONE }
  const leaves = command.parameters.map((parameter) => {
    const parents =
      parameter.inherited && above.findLast(({ names }) => equal(names, parameter.names))
    return parents || leafFrom(parameter)
  })
  const commands = command.subcommands.map(({ names, command: body, leading = false }): Node => ({
    _tag: 'Command',
    names,
    body: () => parserOf(bodyFor(description, body, [...above, ...leaves])),
    info: { leading },
  }))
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
        return { _tag: 'Default', inner: nodeFrom(syntax.inner), fallback: syntax.default }
      case 'repeat':
        return {
          _tag: 'Repeat',
          inner: nodeFrom(syntax.inner),
          min: syntax.min,
          max: syntax.max ?? Infinity,
        }
      case 'refine':
        return { _tag: 'Map', inner: nodeFrom(syntax.inner), apply: right, check: 'always' }
      default:
        return {
          _tag: 'Relation',
          kind: RELATION_KINDS[syntax.kind],
          inner: nodeFrom(syntax.inner),
          others: syntax.others.map(nodeFrom),
        }
    }
  })
  const root = nodeFrom(command.syntax)
  const body: RebuiltBody = {
    _tag: 'All',
    parts: [root, ...leaves.filter((leaf) => isExit(leaf) && !has(root, leaf))],
    index: index!,
  }
  return body
}

/** A command's root, which remembers its place in the description. */
export type RebuiltBody = AllNode & { readonly index: number }

export function rebuild(description: Description): Scope {
  return scopeOf(bodyFor(description, 0, NONE))
}
