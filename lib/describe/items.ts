/** Each option, argument and command of a scope, as help, the manual and completion show it. */
import { concatMap, distinct, groupBy, memoise, NONE } from '../loops.js'
import { type Phrase, phrase, type Wording } from '../wording/index.js'
import { ownField, type Value } from '../value/index.js'
import { type Candidate, type Described, isOfKind, type Leaf } from '../parser/index.js'
import type { Item } from '../outcome/index.js'
import { entriesOf, type Entry, excludes, lineageOf, type Scope } from '../scope/index.js'
import { suffixOf } from './terms.js'
import { type Use, usesIn } from './uses.js'

/** An item, and the leaf that it describes. */
export interface Listed {
  readonly leaf: Leaf
  readonly item: Item
}

function kindOf(leaf: Leaf): Item['kind'] {
  if (leaf._tag !== 'Option') return leaf._tag
  return leaf.kind === 'rest' ? 'Argument' : leaf.kind === 'variable' ? 'Variable' : 'Option'
}

export function choicesOf({
  choices = NONE,
  choiceHelp,
}: Pick<Value<unknown>, 'choices'> & { readonly choiceHelp?: unknown }): ReadonlyArray<Candidate> {
  return choices.map((word) => {
    const description = ownField(choiceHelp, word)
    return typeof description === 'string' ? { word, description } : { word }
  })
}

export function deprecationOf({ deprecated }: Described): string | undefined {
  return deprecated === true ? '' : deprecated || undefined
}

export function deprecatedPhrase(name: string, instead: string): Phrase {
  return phrase('deprecated', `${name} is deprecated${instead && `: ${instead}`}`, name, instead)
}

export function helpOf(info: Described): Wording | undefined {
  return info.help ?? info.builtInHelp
}

/** `reaching` are the entries that lead to the leaf: a child may have taken some of its names. */
function itemOf(use: Use, scope: Scope, reaching: ReadonlyArray<Entry>, inherited: boolean): Item {
  const { leaf, required, repeated, fallback } = use
  const kind = kindOf(leaf)
  const isOption = leaf._tag === 'Option' && kind === 'Option'
  const isRest = isOfKind(leaf, 'rest')
  const type =
    leaf._tag === 'Argument' || (leaf._tag === 'Option' && leaf.max) ? leaf.values[0] : undefined
  const {
    variables = NONE,
    keys = NONE,
    derivedVariable,
    derivedKey,
  } = scope.sources.get(leaf) ?? {}
  return {
    kind,
    names:
      isOption || isRest
        ? leaf.names.filter((name) => reaching.some((entry) => isRest || entry.name === name))
        : leaf.names,
    negations: reaching.filter(({ negated }) => negated).map(({ name }) => name),
    suffix: isOption
      ? suffixOf(leaf)
      : (repeated && kind === 'Argument') || isRest
        ? ['...']
        : NONE,
    help: helpOf(leaf.info) ?? '',
    details: kind === 'Command' ? undefined : leaf.info.details,
    group: use.group,
    required,
    repeatable: isOption && (!!repeated || leaf.kind === 'count'),
    inherited,
    choices: type ? choicesOf(type) : NONE,
    fallback: leaf.info.defaultText ?? fallback,
    variables: kind === 'Variable' ? NONE : variables.filter((name) => name !== derivedVariable),
    keys: keys.filter((key) => key !== derivedKey),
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
  const inherited = concatMap(lineageOf(scope).slice(1), (parent) =>
    usesOf(parent).filter(
      ({ leaf }) =>
        leaf._tag === 'Option' && !excludes(parent.nodes, [leaf, scope.path[parent.path.length]!]),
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
