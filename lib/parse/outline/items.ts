/** Each option, argument and command of a scope, as help, the manual and completion show it. */
import { distinct, groupBy, memoise, NONE, ownField } from '../../prelude/index.js'
import type { Wording } from '../../words/phrase.js'
import type { Value } from '../../grammar/value/value.js'
import { isCumulative, isNamed, isParameter, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { Candidate, Described } from '../../grammar/parser/options.js'
import type { Item } from '../outcome/exit.js'
import type { Entry } from '../scope/entry.js'
import { entriesOf, excludes, type Scope, waysDownTo } from '../scope/scope.js'
import { isOffLine, listedAs, suffixOf } from './looks.js'
import { wordingsIn } from './terms.js'
import { type Use, usesIn } from './uses.js'

/** An item, and the leaf that it describes. */
export interface Listed {
  readonly leaf: Leaf
  readonly item: Item
}

export function choicesOf({
  choices = NONE,
  choiceHelp,
}: Value<unknown>): ReadonlyArray<Candidate> {
  return choices.map((word) => {
    const description = ownField(choiceHelp, word)
    return typeof description === 'string' ? { word, description } : { word }
  })
}

export function deprecationOf({ deprecated }: Described): string | undefined {
  return deprecated === true ? '' : deprecated || undefined
}

export function helpOf(info: Described): Wording | undefined {
  return info.help ?? info.builtInHelp
}

/** `reaching` are the entries that lead to the leaf: a child may have taken some of its names. */
function itemOf(use: Use, scope: Scope, reaching: ReadonlyArray<Entry>, inherited: boolean): Item {
  const { leaf, required, repeated, fallback } = use
  const kind = listedAs(leaf)
  const isTyped = leaf._tag === 'Option' && !isOffLine(kind)
  const reaches = (name: string): boolean =>
    reaching.some((entry) => !isNamed(leaf) || entry.name === name)
  const sources = scope.sources.get(leaf)
  const { variables = NONE, keys = NONE, derivedVariable, derivedKey } = sources ?? {}
  return {
    kind,
    names: isTyped ? leaf.names.filter(reaches) : leaf.names,
    negations: reaching.filter(({ negated }) => negated).map(({ name }) => name),
    suffix: repeated && leaf._tag === 'Argument' ? ['...'] : wordingsIn(suffixOf(leaf)),
    help: helpOf(leaf.info) ?? '',
    details: kind === 'Command' ? undefined : leaf.info.details,
    group: use.group,
    required,
    repeatable: kind === 'Option' && (!!repeated || isCumulative(leaf)),
    inherited,
    choices: isParameter(leaf) && leaf.max ? choicesOf(valueFor(leaf, 0)) : NONE,
    fallback: leaf.info.defaultText ?? fallback,
    variables: kind === 'Variable' ? NONE : variables.filter((name) => name !== derivedVariable),
    keys: kind === 'Setting' ? NONE : keys.filter((key) => key !== derivedKey),
    derivedVariable,
    derivedKey,
    deprecated: deprecationOf(leaf.info),
  }
}

function usesOf({ root, options }: Scope): ReadonlyArray<Use> {
  return [...usesIn(root), ...options.map((leaf) => ({ leaf, required: false }))]
}

/** What is not hidden: the scope's own, then the options of its parents that can go with it. */
export const listingOf = memoise((scope: Scope): ReadonlyArray<Listed> => {
  const own = usesOf(scope)
  const inherited = waysDownTo(scope).flatMap(([parent, command]) =>
    usesOf(parent).filter(
      ({ leaf }) => leaf._tag === 'Option' && !excludes(parent.nodes, [leaf, command]),
    ),
  )
  const entries = groupBy(entriesOf(scope), ({ leaves }) => leaves)
  const isOwn = new Set(own)
  return distinct([...own, ...inherited], ({ leaf }) => leaf)
    .filter(({ leaf }) => !leaf.info.hidden)
    .map((use) => ({
      leaf: use.leaf,
      item: itemOf(use, scope, entries.get(use.leaf) ?? NONE, !isOwn.has(use)),
    }))
    .filter(({ item }) => item.names.length)
})
