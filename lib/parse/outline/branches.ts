/** Choices whose branches share an option, such as `--strategy`. Help gives each branch a usage line, and that option one row. */
import { distinct, findMap, groupBy, NONE } from '../../prelude/index.js'
import { inEnglish } from '../../words/phrase.js'
import { isParameter, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import { has, hasCommand, partsOf } from '../../grammar/parser/shape.js'
import type { Item } from '../outcome/exit.js'
import type { Scope } from '../scope/scope.js'

/** More lines than this are harder to read than one. */
const MAX_USAGE_LINES = 4

/** One branch of a choice, and the options that it shares by name with others. */
export interface Branch {
  readonly choice: Node
  readonly part: Node
  readonly shared: ReadonlyArray<Leaf>
}

/** The branches to give a line each, if the scope has such a choice. */
export function branchesIn({ names, nodes }: Scope): ReadonlyArray<Branch> {
  const shared = [...names.values()].flatMap(({ leaves }) => (leaves[1] ? leaves : NONE))
  const isRepeated = (leaf: Leaf): boolean =>
    nodes.some((node) => node._tag === 'Repeat' && has(node, leaf))
  const holdsOne = (part: Node): boolean =>
    shared.some((leaf) => has(part, leaf) && !leaf.info.hidden && !isRepeated(leaf))
  const choice = (shared.length ? nodes : NONE).find(
    (node) =>
      node._tag === 'Choice' &&
      node.parts.length <= MAX_USAGE_LINES &&
      !hasCommand(node) &&
      node.parts.filter(holdsOne).length > 1,
  )
  return choice ? partsOf(choice).map((part) => ({ choice, part, shared })) : NONE
}

/** What tells a branch from the others: the words that its shared option takes there. */
export function wordsOfBranch(leaf: Leaf, branch: Branch | undefined): string | undefined {
  const isOneWord =
    isParameter(leaf) && leaf.min === 1 && leaf.max === 1 && branch?.shared.includes(leaf)
  const { choices, form } = isOneWord ? valueFor(leaf, 0) : { choices: undefined, form: undefined }
  if (
    form?.kind !== 'choice' ||
    !choices?.every((word) => /^\w[\w.-]*$/.test(word)) ||
    choices[MAX_USAGE_LINES]
  )
    return undefined
  return choices[1] ? `(${choices.join('|')})` : choices[0]
}

/** Options that have the same names, as one item with the choices of all. */
export function withSharedRows(items: ReadonlyArray<Item>): ReadonlyArray<Item> {
  const alike = groupBy(items, (item) => [
    item.kind === 'Option' ? JSON.stringify([item.names, item.suffix]) : item,
  ])
  return [...alike.values()].map((same) => {
    if (!same[1]) return same[0]
    const all = <A>(pick: (item: Item) => ReadonlyArray<A>): ReadonlyArray<A> =>
      distinct(same.flatMap(pick), (each) => JSON.stringify(each))
    return {
      ...same[0],
      help: all(({ help }) => (help ? [help] : NONE))
        .map(inEnglish)
        .join('; '),
      choices: same.every(({ choices }) => choices.length)
        ? distinct(
            all(({ choices }) => choices),
            ({ word }) => word,
          )
        : NONE,
      fallback: findMap(same, ({ fallback }) => fallback),
      variables: all(({ variables }) => variables),
      keys: all(({ keys }) => keys),
      derived: all(({ derived }) => derived),
    }
  })
}
