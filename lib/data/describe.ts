/** Describes a whole grammar as JSON. */
import { concatMap, distinct, groupBy, indexBy, iterateToEnd, NONE, numbered } from '../loops.js'
import { inEnglish } from '../wording/index.js'
import {
  type ArgumentNode,
  bodyOf,
  type CommandNode,
  type Described,
  has,
  isCumulative,
  leavesOf,
  nodeOf,
  type OptionNode,
  type Parser,
} from '../parser/index.js'
import { childrenOf, enter, lineageOf, pathOf, type Scope, scopeOf } from '../scope/index.js'
import { deprecationOf, helpOf, type Use, usesIn } from '../describe/index.js'
import { isConfigFile } from '../config/index.js'
import { withoutStyles } from '../text/index.js'
import { equal } from '../write/index.js'
import type { CommandDescription, Description, ParameterDescription } from './description.js'
import { describeValue, limitOf, present, toJson } from './json.js'
import { syntaxOf } from './syntax.js'

const KINDS = {
  flag: 'flag',
  count: 'count',
  constant: 'flagAs',
  single: 'option',
  list: 'optionList',
  tuple: 'optionTuple',
  until: 'optionUntil',
  rest: 'rest',
  unknown: 'unknownOptions',
  variable: 'variable',
  help: 'help',
  version: 'version',
} as const

/** Lazy commands can make an endless tree. */
const MAX_COMMANDS = 5000

function aboutOf(
  info: Described,
): Pick<CommandDescription, 'help' | 'details' | 'hidden' | 'deprecated'> {
  const help = helpOf(info)
  return present({
    help: help && withoutStyles(inEnglish(help)),
    details: info.details && withoutStyles(info.details),
    hidden: info.hidden || undefined,
    deprecated: deprecationOf(info),
  })
}

function kindOfParameter(leaf: OptionNode | ArgumentNode): ParameterDescription['kind'] {
  if (leaf._tag === 'Argument') return 'argument'
  return leaf.spelling === 'name'
    ? KINDS[leaf.kind]
    : leaf.spelling === 'prefix'
      ? 'prefixed'
      : 'literal'
}

function parameterOf(
  leaf: OptionNode | ArgumentNode,
  use: Use | undefined,
  scope: Scope,
): ParameterDescription {
  const info: OptionNode['info'] = leaf.info
  const { takes, min, max, ends } =
    leaf._tag === 'Option' ? leaf : ({ takes: 'operands', min: 1, max: 1, ends: NONE } as const)
  const { variables = NONE, keys = NONE } = scope.sources.get(leaf) ?? {}
  const config = scope.nodes.filter(isConfigFile).find((node) => has(node, leaf))?.options
  return {
    kind: kindOfParameter(leaf),
    names: leaf.names,
    ...aboutOf(info),
    required: !!use?.required,
    repeatable: !!use?.repeated || isCumulative(leaf),
    min,
    max: limitOf(max),
    takes,
    values: leaf.values.map(describeValue),
    variables,
    keys,
    ...present({
      metavar: info.metavar,
      group: use?.group,
      ends: ends.length ? ends : undefined,
      default: use?.fallback,
      bare:
        leaf._tag === 'Option' && leaf.kind === 'single' && !info.secret
          ? toJson(leaf.constant)
          : undefined,
      envSeparator: info.envSeparator,
      files: config && [...(config.defaults ?? NONE), ...(config.layers ?? NONE)],
      negatable: info.negatable || undefined,
      keepEquals: info.keepEquals || undefined,
      stop: info.stop || undefined,
      secret: info.secret || undefined,
      inherited: scope.parent?.slots.has(leaf) || undefined,
    }),
  }
}

function parametersIn(scope: Scope): ReadonlyArray<OptionNode | ArgumentNode> {
  const mentioned = concatMap(concatMap(scope.nodes, childrenOf), (node) =>
    node._tag === 'Argument' ? [node] : NONE,
  )
  return distinct([...leavesOf(scope.root), ...scope.options, ...mentioned]).filter(
    (leaf) => leaf._tag !== 'Command',
  )
}

/** One command's body as it is listed: where it was first met, and whether another command can point to it. */
function isSameBody(a: Scope, b: Scope): boolean {
  const isInherited = (scope: Scope): string =>
    scope.options.map((leaf) => +!!scope.parent?.slots.has(leaf)).join('')
  return (
    a.path.at(-1)?.body === b.path.at(-1)?.body &&
    equal(a.naming, b.naming) &&
    isInherited(a) === isInherited(b)
  )
}

/** The scope that stands for the body of `command`: a parent's, if it recurs. */
function bodyScope(parent: Scope, command: CommandNode): Scope {
  const recurs = (above: Scope): boolean =>
    above.path.at(-1)?.body === command.body || above.root === bodyOf(command)
  return lineageOf(parent).find(recurs) ?? enter(parent, command)
}

function bodyKey(scope: Scope): ReadonlyArray<unknown> {
  return [scope.path.at(-1)?.body]
}

/** Each distinct body, breadth first. */
function bodiesFrom(top: Scope): ReadonlyArray<Scope> {
  const start = { all: [top] as ReadonlyArray<Scope>, level: [top] as ReadonlyArray<Scope> }
  return iterateToEnd(start, ({ all, level }) => {
    if (!level.length || all.length >= MAX_COMMANDS) return undefined
    const below = distinct(
      concatMap(level, (parent) => parent.commands.map((command) => bodyScope(parent, command))),
    )
    const byBody = groupBy([...all, ...below], bodyKey)
    const known = new Set(all)
    const fresh = below.filter(
      (scope) =>
        !known.has(scope) &&
        byBody.get(bodyKey(scope)[0])!.find((other) => isSameBody(other, scope)) === scope,
    )
    return { all: [...all, ...fresh], level: fresh }
  }).all
}

/**
 * The whole grammar as plain JSON, in a stable order and without secrets. It forces lazy commands.
 * The format is stored by users, and so is kept: see docs/data.md.
 */
export function describe(parser: Parser<unknown>): Description {
  const top = scopeOf(nodeOf(parser))
  const bodies = bodiesFrom(top)
  const [indices, byBody] = [numbered(bodies), groupBy(bodies, bodyKey)]
  const indexOf = (scope: Scope): number | undefined =>
    indices.get(
      byBody.get(bodyKey(scope)[0])?.find((other) => other === scope || isSameBody(other, scope)) ??
        scope,
    )
  const commandOf = (scope: Scope): CommandDescription => {
    const parameters = parametersIn(scope)
    const uses = indexBy(usesIn(scope.root), ({ leaf }) => [leaf])
    const { description, details } = scope.program ?? {}
    return {
      path: pathOf(scope),
      ...aboutOf(scope.path.at(-1)?.info ?? present({ help: description, details })),
      parameters: parameters.map((leaf) => parameterOf(leaf, uses.get(leaf), scope)),
      subcommands: scope.commands.map((command) => ({
        names: command.names,
        ...aboutOf(command.info),
        ...present({
          command: indexOf(bodyScope(scope, command)),
          leading: command.info.leading || undefined,
        }),
      })),
      ...syntaxOf(scope, parameters),
    }
  }
  return { version: 1, ...present({ name: top.program?.name }), commands: bodies.map(commandOf) }
}
