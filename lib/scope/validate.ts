/** What makes one scope's grammar unusable. */
import { concatMap, distinct, firstIndex, groupBy, NONE, sum } from '../loops.js'
import {
  type CommandNode,
  isNamed,
  type Node,
  type OptionNode,
  partsOf,
  shapeOf,
} from '../parser/index.js'
import type { Errors } from '../outcome/index.js'
import type { Entry } from './entry.js'
import type { Scope } from './scope.js'

/** Repeating a group walks all of it for each token, however much of it is shared. */
const MAX_GROUP_SIZE = 100_000

/** Every run checks names at start-up, when compiling a pattern would cost more than all the checks. */
function hasBlankOrControl(name: string): boolean {
  return firstIndex(0, name.length, (at) => name[at]! <= ' ' || name[at] === '\x7f') < name.length
}

/** `-p, --port` is a list of names as commander takes it. */
function isList(name: string): boolean {
  return name.includes(', ') || name.includes(',--') || name.includes('|-') || name.includes(' -')
}

function isBadOptionName(name: string): boolean {
  return (
    name.length < 2 ||
    !'-+/'.includes(name[0]!) ||
    name === '--' ||
    name.includes('=') ||
    hasBlankOrControl(name) ||
    isList(name)
  )
}

/** The names that `name` was probably meant to be, as they are written here. */
function rightForm(name: string): string {
  const all =
    name.match(/(?<![^\s,|])[-+/][^\s,|=]+/g)?.filter((each) => each !== '--') ??
    (/^\w[\w-]*$/.test(name) ? [`${name[1] ? '--' : '-'}${name}`] : [])
  const written = all.map((each) => `'${each}'`).join(', ')
  if (!all.length) return ': it must start with -, + or /, and hold no blank or ='
  return `: write ${all.length > 1 ? `[${written}]` : written}`
}

function flawInOption(option: OptionNode): string | false {
  const { names, spelling, kind, ends } = option
  if (spelling === 'prefix') return hasBlankOrControl(names[0]!) && `malformed prefix "${names[0]}"`
  if (spelling === 'literal')
    return (!names[0] || names[0] === '--') && `the word "${names[0]}" cannot be a literal`
  const bad = names.length ? names.find(isBadOptionName) : ''
  if (bad !== undefined) return `malformed option name "${bad}"${rightForm(bad)}`
  return kind === 'until' && !ends.length ? `${names[0]} has no word to end it` : badBounds(option)
}

function isBadCommandName(name: string): boolean {
  return !/^[^-\0- \x7f][^\0-\x1f\x7f]*$/.test(name)
}

/** The nodes in `node`, with those that a relation only mentions. */
export function childrenOf(node: Node): ReadonlyArray<Node> {
  return node._tag === 'Relation' ? [node.inner, ...node.others] : partsOf(node)
}

function badBounds({ min, max }: { readonly min: number; readonly max: number }): string | false {
  return (
    !(Number.isInteger(min) && min >= 0 && min <= max && max === Math.floor(max)) &&
    `no count lies between min ${min} and max ${max}`
  )
}

function flawIn(node: Node): string | false {
  switch (node._tag) {
    case 'Option':
      return isNamed(node) && flawInOption(node)
    case 'Command':
      return (
        node.names.some(isBadCommandName) &&
        `malformed command name "${node.names.find(isBadCommandName)}"`
      )
    case 'Label':
      return node.flaw ?? false
    case 'Repeat':
      return (
        badBounds(node) || (shapeOf(node).size > MAX_GROUP_SIZE && 'a repeated group is too big')
      )
    default:
      return node._tag === 'Choice' && !node.parts.length && 'a choice has no branches'
  }
}

/** Different options may share a name only from different branches, and with the same arity. */
function clashOf({ name, leaves }: Entry, nodes: ReadonlyArray<Node>): string | false {
  const sharers = leaves as ReadonlyArray<OptionNode>
  const arity = ({ spelling, takes, min, max, ends, info }: OptionNode): string =>
    [spelling, takes, min, max, ends, !info.keepEquals].join()
  const owners = new Map<Node, number>(sharers.map((option, index) => [option, index]))
  const ownersIn = (part: Node): string =>
    concatMap(shapeOf(part).leaves, (leaf) => (owners.has(leaf) ? [owners.get(leaf)] : NONE))
      .toSorted()
      .join()
  const meet = (node: Node): boolean =>
    node._tag !== 'Choice' && new Set(childrenOf(node).map(ownersIn).filter(Boolean)).size > 1
  return (
    (new Set(sharers.map(arity)).size > 1 || nodes.some(meet)) &&
    `two different options are named ${name}`
  )
}

function commandClashes(commands: ReadonlyArray<CommandNode>): ReadonlyArray<string> {
  return [...groupBy(commands, ({ names }) => names).values()]
    .filter((sharers) => sharers[1])
    .map(
      (sharers) =>
        `the commands ${sharers.map(({ names }) => names[0]).join(' and ')} share a name`,
    )
}

/** `entries` are those for the names that the scope itself declares. */
export function problemsIn(
  {
    nodes,
    options,
    commands,
    commandNames,
  }: Pick<Scope, 'nodes' | 'options' | 'commands' | 'commandNames'>,
  entries: ReadonlyArray<Entry>,
): Errors {
  const isShared = commandNames.size < sum(commands, ({ names }) => names.length)
  const flaws = [
    ...nodes.concat(options, commands).filter(flawIn).map(flawIn),
    ...entries.filter(({ leaves }) => leaves[1]).map((entry) => clashOf(entry, nodes)),
    ...(isShared ? commandClashes(commands) : NONE),
  ]
  return distinct(flaws.filter((flaw) => flaw !== false)).map((message) => ({
    _tag: 'InvalidGrammar',
    message,
  }))
}
