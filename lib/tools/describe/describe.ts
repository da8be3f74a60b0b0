/** Describes a whole grammar as JSON. */
import {
  distinct,
  indexBy,
  lazyTable,
  type Loose,
  mapStrings,
  memoise,
  NONE,
  numbered,
  present,
} from '../../prelude/index.js'
import { inEnglish } from '../../words/phrase.js'
import type { Kind } from '../../grammar/parser/kinds.js'
import { bodyOf, isCumulative, isParameter } from '../../grammar/parser/leaf.js'
import { type CommandNode, demandParser, type Parameter } from '../../grammar/parser/node.js'
import type { CommandOptions, Described } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { enter, topScope } from '../../parse/scope/compile.js'
import { lineageOf, pathOf, type Scope, topOf } from '../../parse/scope/scope.js'
import { isNegatable } from '../../parse/scope/sources.js'
import { treeLimit, withinLimit } from '../../parse/scope/tree.js'
import { childrenOf } from '../../parse/scope/validate.js'
import { deprecationOf, helpOf } from '../../parse/outline/items.js'
import { outlineOf } from '../../parse/outline/outline.js'
import { NO_BREAK } from '../../parse/outline/terms.js'
import { type Use, usesIn } from '../../parse/outline/uses.js'
import { type ConfigFileOptions, isConfigFile } from '../../config/options.js'
import { piecesText } from '../../render/layout.js'
import { withoutStyles } from '../../render/terminal.js'
import type { About, CommandDescription, Description, ParameterDescription } from './description.js'
import { describeValue, limitOf, toJson } from './json.js'
import { syntaxOf } from './syntax.js'

/** The format is older than some kinds, and its own list of them cannot grow. */
const DESCRIBED_AS: Readonly<Record<Kind, Pick<ParameterDescription, 'kind' | 'exactKind'>>> = {
  argument: { kind: 'argument' },
  flag: { kind: 'flag' },
  count: { kind: 'count' },
  flagAs: { kind: 'flagAs' },
  literal: { kind: 'literal' },
  option: { kind: 'option' },
  prefixed: { kind: 'prefixed' },
  optionList: { kind: 'optionList' },
  optionMap: { kind: 'prefixed', exactKind: 'optionMap' },
  optionTuple: { kind: 'optionTuple' },
  optionRest: { kind: 'optionList' },
  optionUntil: { kind: 'optionUntil' },
  rest: { kind: 'rest' },
  unknownOptions: { kind: 'unknownOptions' },
  variable: { kind: 'variable' },
  setting: { kind: 'variable', exactKind: 'setting' },
  help: { kind: 'help' },
  version: { kind: 'version' },
}

function aboutOf(info: Loose<Described>): About {
  const help = helpOf(info)
  return present({
    help: help && withoutStyles(inEnglish(help)),
    details: info.details && withoutStyles(info.details),
    hidden: info.hidden || undefined,
    deprecated: deprecationOf(info),
    meta: info.meta,
  })
}

function pageOf({
  examples,
  notes,
  usage,
}: Loose<Pick<CommandOptions, 'examples' | 'notes' | 'usage'>>): Partial<CommandDescription> {
  return mapStrings(
    present({ examples: examples?.length ? examples : undefined, notes, usage }),
    withoutStyles,
  )
}

function filesOf(options: ConfigFileOptions): Partial<ParameterDescription> {
  const { defaults = NONE, layers = NONE, formats = NONE, parse } = options
  return present({
    files: [...defaults, ...layers],
    sections: options.sections,
    runsCode: formats.some(({ isCode }) => isCode) || undefined,
    endings: [...formats.flatMap(({ endings }) => endings), ...(parse ? ['*'] : NONE)],
    search: options.search || undefined,
    relative: options.relative || undefined,
    refusesUnknownKeys: options.unknownKeys === 'error' || undefined,
    extendsKey: options.extends?.key,
    resolvesNames: !!options.extends?.resolve || undefined,
    profilesKey: options.profiles?.key,
    profileIsOptional: options.profiles?.optional || undefined,
    stopAt: options.stopAt,
  })
}

function parameterOf(leaf: Parameter, use: Use | undefined, scope: Scope): ParameterDescription {
  const { info, takes, min, max, ends } = leaf
  const { variables = NONE, keys = NONE } = scope.sources.get(leaf) ?? {}
  const config = scope.labels.filter(isConfigFile).find((node) => node.annotation.named === leaf)
  return {
    ...DESCRIBED_AS[leaf.kind],
    names: leaf.names,
    ...aboutOf(info),
    required: !!use?.required,
    repeatable: !!use?.repeated || isCumulative(leaf),
    min,
    max: limitOf(max),
    takes,
    values: leaf.values.map((type) => describeValue(type, info.secret)),
    variables,
    keys,
    ...(config && filesOf(config.annotation.options)),
    ...present({
      metavar: info.metavar,
      group: use?.group,
      ends: ends.length ? ends : undefined,
      default: use?.fallback,
      defaultText: config || info.secret ? undefined : info.defaultText,
      bare: max && !info.secret ? toJson(leaf.constant) : undefined,
      envSeparator: info.envSeparator,
      merge: info.merge,
      negatable: isNegatable(leaf, scope.sources.get(leaf)) || undefined,
      keepEquals: info.keepEquals || undefined,
      stop: info.stop || undefined,
      secret: info.secret || undefined,
      inherited: scope.parent?.slots.has(leaf) || undefined,
    }),
  }
}

function parametersIn(scope: Scope): ReadonlyArray<Parameter> {
  const mentioned = scope.nodes.flatMap(childrenOf).filter(({ _tag }) => _tag === 'Argument')
  return distinct([...leavesOf(scope.root), ...scope.options, ...mentioned]).filter(isParameter)
}

/** Makes a function to the scope that stands for a command's body: a parent's if it recurs, or else the first like it. */
function bodyFinder(): (parent: Scope, command: CommandNode) => Scope {
  const met = memoise((_: CommandNode['body']) => lazyTable<Scope>())
  return (parent, command) => {
    const recurs = (above: Scope): boolean =>
      above.path.at(-1)?.body === command.body || above.root === bodyOf(command)
    const above = lineageOf(parent).find(recurs)
    if (above) return above
    const scope = enter(parent, command)
    const inherited = scope.options.map((leaf) => parent.slots.has(leaf) && leaf.names)
    return met(command.body)(JSON.stringify([scope.naming, inherited]), () => scope)
  }
}

/** `bodyAt` gives the place in the description of a command's body, if that is in it. */
function commandOf(
  scope: Scope,
  name: string | undefined,
  bodyAt: (command: CommandNode) => number | undefined,
): CommandDescription {
  const parameters = parametersIn(scope)
  const uses = indexBy(usesIn(scope.root), ({ leaf }) => [leaf])
  const { description, details, meta } = scope.program ?? {}
  const outline = outlineOf(scope, { name })
  return {
    path: pathOf(scope),
    ...aboutOf(scope.path.at(-1)?.info ?? { help: description, details, meta }),
    ...pageOf({ ...outline, usage: piecesText(outline.usage, {}).replaceAll(NO_BREAK, ' ') }),
    parameters: parameters.map((leaf) => parameterOf(leaf, uses.get(leaf), scope)),
    subcommands: scope.commands.map((command) => ({
      names: command.names,
      ...aboutOf(command.info),
      ...pageOf(command.info),
      ...present({
        group: uses.get(command)?.group,
        command: bodyAt(command),
        stop: command.info.stop || undefined,
        leading: command.info.leading || undefined,
      }),
    })),
    ...syntaxOf(scope, parameters),
  }
}

/** The program, and the commands that lead to `scope`. No other command is built. */
export function describePath(scope: Scope, { name: executable }: Settings): Description {
  const { name = executable, version } = topOf(scope).program ?? {}
  const commands = lineageOf(scope)
    .toReversed()
    .map((each, depth) =>
      commandOf(each, name, (command) => (command === scope.path[depth] ? depth + 1 : undefined)),
    )
  const isWhole = commands.every(({ subcommands }) => subcommands.every(({ command }) => command))
  const incomplete = isWhole ? undefined : 'only the commands on one path are described'
  return {
    version: 1,
    ...present({ name, programVersion: version && withoutStyles(version), incomplete }),
    commands,
  }
}

/**
 * Returns the whole grammar as plain JSON, in a stable order and without secrets. It builds every
 * lazy command. You can store the result: later releases still read it.
 *
 * @example
 * JSON.stringify(describe(P.flag('-v')))
 */
export function describe(parser: Parser<unknown>): Description {
  demandParser(parser, 'describe')
  const top = topScope(parser)
  const { name, version } = top.program ?? {}
  const bodyIn = bodyFinder()
  const below = (scope: Scope): ReadonlyArray<Scope> =>
    scope.commands.map((command) => bodyIn(scope, command))
  const { scopes: bodies, isWhole } = withinLimit(top, below)
  const indices = numbered(bodies)
  // Asking for the commands of a body that the limit left shut would build them.
  const opened = new Set(
    isWhole ? bodies : bodies.slice(0, indices.get(bodies.at(-1)!.parent!)! + 1),
  )
  // The copy shares nothing with the grammar, so its user may change it.
  return JSON.parse(
    JSON.stringify({
      version: 1,
      name: name || undefined,
      programVersion: version && withoutStyles(version),
      incomplete: isWhole ? undefined : treeLimit(),
      commands: bodies.map((scope) =>
        commandOf(scope, name, (command) =>
          opened.has(scope) ? indices.get(bodyIn(scope, command)) : undefined,
        ),
      ),
    }),
  )
}
