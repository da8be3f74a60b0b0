/** What makes one scope's grammar unusable. */
import {
  distinct,
  filterMap,
  firstIndex,
  groupBy,
  NONE,
  numbered,
  sum,
} from '../../prelude/index.js'
import {
  annotationOf,
  type CommandNode,
  type Node,
  type OptionNode,
} from '../../grammar/parser/node.js'
import { leavesOf, partsOf, type Range, shapeOf } from '../../grammar/parser/shape.js'
import type { Errors } from '../outcome/errors.js'
import type { Entry } from './entry.js'
import type { Scope } from './scope.js'

/** Repeating a group walks all of it for each token, however much of it is shared. */
const MAX_GROUP_SIZE = 100_000

/** Every run checks names at start-up, when compiling a pattern would cost more than all the checks. */
function hasBlankOrControl(name: string): boolean {
  return (
    firstIndex(name, 0, name.length, (letter) => letter <= ' ' || letter === '\x7f') < name.length
  )
}

/** `-p, --port` is a list of names as commander takes it. */
function isList(name: string): boolean {
  return name.includes(', ') || name.includes(',--') || name.includes('|-') || name.includes(' -')
}

function isBadOptionName(name: string): boolean {
  return (
    name.length < 2 ||
    !'-+/'.includes(name.charAt(0)) ||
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

function problemInOption(option: OptionNode): string | false {
  const {
    names,
    meaning: { spelling },
    takes,
    ends,
  } = option
  const [first] = names
  if (spelling === 'none') return false
  if (spelling === 'prefix') return hasBlankOrControl(first) && `malformed prefix "${first}"`
  if (spelling === 'literal')
    return (!first || first === '--') && `the word "${first}" cannot be a literal`
  const bad = names.length ? names.find(isBadOptionName) : ''
  if (bad !== undefined) return `malformed option name "${bad}"${rightForm(bad)}`
  return takes === 'until' && !ends.length ? `${first} has no word to end it` : badBounds(option)
}

/** The nodes in `node`, with those that a relation only mentions. */
export function childrenOf(node: Node): ReadonlyArray<Node> {
  return node._tag === 'Relation' ? [node.inner, ...node.others] : partsOf(node)
}

function problemInCommand({ names }: CommandNode): string | false {
  const bad = names.find((name) => !/^[^-\0- \x7f][^\0-\x1f\x7f]*$/.test(name))
  return bad !== undefined && `malformed command name "${bad}"`
}

function problemInCombinator(node: Node): string | false | undefined {
  if (node._tag === 'Choice') return !node.parts.length && 'a choice has no branches'
  return node._tag === 'Repeat'
    ? badBounds(node) || (shapeOf(node).size > MAX_GROUP_SIZE && 'a repeated group is too big')
    : annotationOf(node, 'Problem')?.message
}

function badBounds({ min, max }: Range): string | false {
  const isSound = Number.isInteger(min) && min >= 0 && min <= max && max === Math.floor(max)
  return !isSound && `no count lies between min ${min} and max ${max}`
}

/** Different options may share a name only from different branches, and with the same arity. */
function clashOf({ name, leaves }: Entry, nodes: ReadonlyArray<Node>): string | false {
  const sharers = leaves as ReadonlyArray<OptionNode>
  const arity = ({ meaning, takes, min, max, ends, info }: OptionNode): string =>
    [meaning.spelling, takes, min, max, ends, !info.keepEquals].join()
  const owners = numbered(leaves)
  const ownersIn = (part: Node): string =>
    filterMap(leavesOf(part), (leaf) => owners.get(leaf))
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
  scope: Pick<Scope, 'nodes' | 'options' | 'commands' | 'commandNames'>,
  entries: ReadonlyArray<Entry>,
): Errors {
  const { nodes, options, commands, commandNames } = scope
  const isShared = commandNames.size < sum(commands, ({ names }) => names.length)
  const problems = [
    ...nodes.map(problemInCombinator),
    ...options.map(problemInOption),
    ...commands.map(problemInCommand),
    ...entries.filter(({ leaves }) => leaves[1]).map((entry) => clashOf(entry, nodes)),
    ...(isShared ? commandClashes(commands) : NONE),
  ]
  return filterMap(
    distinct(problems),
    (message) => !!message && { _tag: 'InvalidGrammar', message },
  )
}
