/** Each option, argument and command of a scope, as help, the manual and completion show it. */
import {
  distinct,
  filterMap,
  groupBy,
  type Loose,
  memoise,
  NONE,
  ownField,
} from '../../prelude/index.js'
import { anyOf, inEnglish, phrase, type Wording } from '../../words/phrase.js'
import { openPartsOf, partsOfForm, type Value } from '../../grammar/value/value.js'
import {
  isCumulative,
  isFlag,
  isNamed,
  isParameter,
  nameOf,
  valueFor,
} from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import type { Candidate, Described } from '../../grammar/parser/options.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import type { Item } from '../outcome/exit.js'
import type { Entry } from '../scope/entry.js'
import { entriesOf, excludes, lineageOf, type Scope, waysDownTo } from '../scope/scope.js'
import { isBinding } from '../read/relations.js'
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

export function deprecationOf({ deprecated }: Loose<Described>): string | undefined {
  return deprecated === true ? '' : deprecated || undefined
}

export function helpOf(info: Loose<Described>): Wording | undefined {
  return info.help ?? info.builtInHelp
}

/** What each leaf of a scope requires, and what it conflicts with. */
const relationsIn = memoise((scope: Scope) => {
  const said = (
    own: ReadonlyArray<Node>,
    key: 'requiresNote' | 'conflictsNote',
    others: ReadonlyArray<Node>,
  ) => {
    const names = others
      .flatMap(leavesOf)
      .filter(({ info }) => !info.hidden)
      .map(nameOf)
    return names.length ? [{ leaves: own.flatMap(leavesOf), key, names }] : []
  }
  const notes = lineageOf(scope)
    .flatMap(({ nodes }) => nodes)
    .flatMap((node) => {
      if (node._tag !== 'Relation' || !isBinding(node)) return []
      const { inner, kind, others } = node
      return kind === 'requires'
        ? said([inner], 'requiresNote', others)
        : [...said([inner], 'conflictsNote', others), ...said(others, 'conflictsNote', [inner])]
    })
  return groupBy(notes, ({ leaves }) => leaves)
})

function isDate({ form }: Value<unknown>): boolean {
  return form?.kind === 'date' || partsOfForm(form).some(isDate)
}

function caveatsOf(leaf: Leaf, scope: Scope): ReadonlyArray<Wording> {
  // Each `requires` is a need of its own, but all that it conflicts with is one list.
  const notes = groupBy(relationsIn(scope).get(leaf) ?? NONE, (each) => [
    each.key === 'conflictsNote' || each,
  ])
  const relations = [...notes.values()].map((all) =>
    phrase(all[0].key, anyOf(distinct(all.flatMap(({ names }) => names)))),
  )
  const zone = isParameter(leaf) && leaf.values.some(isDate) ? [phrase('inUtc')] : NONE
  return [...zone, ...distinct(relations, inEnglish)]
}

/** Beside the choices of a `oneOf` stands what else it takes. */
function listedChoices(type: Value<unknown>): ReadonlyArray<Candidate> {
  const others = type.choices ? openPartsOf(type) : NONE
  return [...choicesOf(type), ...others.map(({ metavar }) => ({ word: metavar }))]
}

/** `reaching` are the entries that lead to the leaf: a child may have taken some of its names. */
function itemOf(use: Use, scope: Scope, reaching: ReadonlyArray<Entry>, inherited: boolean): Item {
  const { leaf, required, repeated, fallback } = use
  const kind = listedAs(leaf)
  const isTyped = leaf._tag === 'Option' && !isOffLine(kind)
  const reaches = (name: string): boolean =>
    reaching.some((entry) => !isNamed(leaf) || entry.name === name)
  const negations = filterMap(reaching, ({ name, negated }) => negated && name)
  const sources = scope.sources.get(leaf)
  const { variables = NONE, keys = NONE } = sources ?? {}
  const written = [leaf.info.env, leaf.info.config].flat()
  return {
    kind,
    names: isTyped ? leaf.names.filter(reaches) : leaf.names,
    // `--no-no-x` is accepted, but `--x` says it better.
    negations: negations.filter((name) => !name.startsWith('--no-no-')),
    suffix: repeated && leaf._tag === 'Argument' ? ['...'] : wordingsIn(suffixOf(leaf)),
    help: helpOf(leaf.info) ?? '',
    details: kind === 'Command' ? undefined : leaf.info.details,
    group: use.group,
    required: required && !(inherited && scope.path.at(-1)?.info.leading),
    repeatable: kind === 'Option' && (!!repeated || isCumulative(leaf)),
    inherited,
    choices: isParameter(leaf) && leaf.max ? listedChoices(valueFor(leaf, 0)) : NONE,
    fallback: leaf.info.defaultText ?? (isFlag(leaf) && use.data === false ? undefined : fallback),
    variables: kind === 'Variable' ? NONE : variables,
    keys: kind === 'Setting' ? NONE : keys,
    derived: [...variables, ...keys].filter((name) => !written.includes(name)),
    caveats: caveatsOf(leaf, scope),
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
