/** What makes one scope's grammar unusable. */
import { bucket, concatMap, distinct, sum } from '../loops.js'
import type { CommandNode, Leaf, Node, OptionNode } from '../parser/node.js'
import { partsOf, shapeOf } from '../parser/shape.js'
import type { Entry } from './entry.js'
import { type Errors, NONE } from './errors.js'
import type { Scope } from './scope.js'

/** Repeating a group walks all of it for each token, however much of it is shared. */
const MAX_GROUP_SIZE = 100_000

// Every run checks names at start-up, when compiling a pattern would cost more than all the checks.
const isBlankOrControl = (character: string): boolean => character <= ' ' || character === '\x7f'

const isBadOptionName = (name: string): boolean => {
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

const isBadCommandName = (name: string): boolean => !/^[^-\0- \x7f][^\0-\x1f\x7f]*$/.test(name)

/** The nodes in `node`, with those that a relation only mentions. */
export const childrenOf = (node: Node): ReadonlyArray<Node> =>
  node._tag === 'Relation' ? [node.inner, ...node.others] : partsOf(node)

/** These go by names that no user can type. */
const isNameless = ({ kind }: OptionNode): boolean =>
  kind === 'rest' || kind === 'unknown' || kind === 'variable'

const malformed = ({ names, _tag }: Leaf, isBad: (name: string) => boolean): string | false =>
  (!names.length || names.some(isBad)) &&
  `malformed ${_tag.toLowerCase()} name "${names.find(isBad) ?? ''}"`

const badBounds = ({ min, max }: { readonly min: number; readonly max: number }): string | false =>
  !(Number.isInteger(min) && min >= 0 && min <= max && max === Math.floor(max)) &&
  `no count lies between min ${min} and max ${max}`

const flawIn = (node: Node): string | false => {
  switch (node._tag) {
    case 'Option':
      return !isNameless(node) && (malformed(node, isBadOptionName) || badBounds(node))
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
const clashOf = ({ name, leaves }: Entry, nodes: ReadonlyArray<Node>): string | false => {
  const sharers = leaves as ReadonlyArray<OptionNode>
  if (isNameless(sharers[0]!)) return false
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

const commandClashes = (commands: ReadonlyArray<CommandNode>): ReadonlyArray<string> =>
  [...bucket(commands, ({ names }) => names).values()]
    .filter((sharers) => sharers[1])
    .map(
      (sharers) =>
        `the commands ${sharers.map(({ names }) => names[0]).join(' and ')} share a name`,
    )

/** `entries` are those for the names that the scope itself declares. */
export const problemsIn = (
  {
    nodes,
    options,
    commands,
    commandNames,
  }: Pick<Scope, 'nodes' | 'options' | 'commands' | 'commandNames'>,
  entries: ReadonlyArray<Entry>,
): Errors => {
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
