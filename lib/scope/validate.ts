/** What makes one scope's grammar unusable. */
import { concatMap, distinct, groupBy, NONE, sum } from '../loops.js'
import {
  type CommandNode,
  isNamed,
  type Leaf,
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

// Every run checks names at start-up, when compiling a pattern would cost more than all the checks.
function isBlankOrControl(character: string): boolean {
  return character <= ' ' || character === '\x7f'
}

function isBadOptionName(name: string): boolean {
  const isLong = name[1] === '-'
  const letters = [...name.slice(isLong ? 2 : 1)]
  const isCounted = isLong ? letters.length > 0 : letters.length === 1
  return (
    name[0] !== '-' ||
    !isCounted ||
    letters[0] === '-' ||
    name.includes('=') ||
    letters.some(isBlankOrControl)
  )
}

function isBadCommandName(name: string): boolean {
  return !/^[^-\0- \x7f][^\0-\x1f\x7f]*$/.test(name)
}

/** The nodes in `node`, with those that a relation only mentions. */
export function childrenOf(node: Node): ReadonlyArray<Node> {
  return node._tag === 'Relation' ? [node.inner, ...node.others] : partsOf(node)
}

function malformed({ names, _tag }: Leaf, isBad: (name: string) => boolean): string | false {
  return (
    (!names.length || names.some(isBad)) &&
    `malformed ${_tag.toLowerCase()} name "${names.find(isBad) ?? ''}"`
  )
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
      return isNamed(node) && (malformed(node, isBadOptionName) || badBounds(node))
    case 'Command':
      return malformed(node, isBadCommandName)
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

  const arity = ({ takes, min, max }: OptionNode): string => `${takes}${min}-${max}`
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
