/** Finds names that get in each other's way. */
import { distinct, groupBy, indexBy, NONE, type NonEmpty } from '../../prelude/index.js'
import { plainKey, sectionsAbove } from '../../words/spellings.js'
import { claimsIfValid, isParameter, isShort, nameOf, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf, OptionNode } from '../../grammar/parser/node.js'
import { has } from '../../grammar/parser/shape.js'
import type { Settings } from '../../parse/outcome/settings.js'
import type { Entry } from '../../parse/scope/entry.js'
import { entriesOf, pathOf, type Scope, type Sources } from '../../parse/scope/scope.js'
import { commandWordsIn } from '../../parse/scan/commands.js'
import { accepts, letterIn } from '../../parse/scan/names.js'
import { type Finding, finding, type Problem } from './problem.js'

/** Whether a prefix or a literal claims `word`. */
function claims(entry: Entry, word: string): boolean {
  if (entry.spelling === 'literal') return entry.name === word
  const isPicky = claimsIfValid(entry.leaves[0] as OptionNode)
  return (
    word.startsWith(entry.name) && (!isPicky || accepts(entry, word.slice(entry.name.length), {}))
  )
}

/** The words that reach something only if no prefix or literal claims them first, with what each is. */
function fragileWords(scope: Scope): ReadonlyArray<readonly [word: string, what: string]> {
  const letters = [...scope.names.values()].filter(
    ({ name, spelling }) => spelling === 'name' && isShort(name),
  )
  return [
    ...commandWordsIn(scope).map((name) => [name, `the command ${name}`] as const),
    ...letters.map(({ name, max }) =>
      max
        ? ([`${name}x`, `${name} with its value attached`] as const)
        : ([name + name[1], `${name} in a cluster`] as const),
    ),
  ]
}

export function hiddenNames(scope: Scope, settings: Settings): ReadonlyArray<Finding> {
  const claimants = entriesOf(scope).filter(
    ({ spelling }) => spelling === 'prefix' || spelling === 'literal',
  )
  const isOwn = (entry: Entry): boolean => entry.leaves.some((leaf) => has(scope.root, leaf))
  const isNew = (entry: Entry, word: string): boolean =>
    isOwn(entry) || !scope.parent || !fragileWords(scope.parent).some(([other]) => other === word)
  const words = claimants.length
    ? fragileWords(scope).filter(([word]) => settings.clusters !== false || !/^[-+/]/.test(word))
    : NONE
  return claimants.flatMap((entry) => {
    // `-Xm` hides every value of `-X` that starts with an m.
    const letter =
      entry.spelling === 'prefix' && entry.name.length > 2 && settings.clusters !== false
        ? letterIn(entry.name, 1, scope, {})
        : undefined
    const hidden =
      words.find(([word]) => claims(entry, word) && isNew(entry, word))?.[1] ??
      (letter?.max && isOwn(entry) && `some attached values of ${letter.name}`)
    return finding(
      'UnreachableBranch',
      !!hidden && `the ${entry.spelling} "${entry.name}" hides ${hidden}`,
    )
  })
}

interface Derived {
  readonly scope: Scope
  readonly leaf: Leaf
  readonly sources: Sources
}

function titleOf({ scope, leaf }: Derived): string {
  return [...pathOf(scope), nameOf(leaf)].join(' ')
}

/** Options that `withSources` gives one variable or one key. Branches that share a name, and commands that share an option, share those on purpose. */
export function sourceClashes(scopes: ReadonlyArray<Scope>): ReadonlyArray<Problem> {
  const owned = scopes.flatMap((scope) =>
    [...scope.sources]
      .filter(([leaf]) => !scope.parent?.sources.has(leaf))
      .map(([leaf, sources]) => ({ scope, leaf, sources })),
  )
  const all = distinct(owned, titleOf)
  const problem = (first: Derived, second: Derived, what: string): ReadonlyArray<Problem> => [
    {
      _tag: 'InvalidGrammar',
      command: pathOf(second.scope),
      message: `${titleOf(first)} and ${titleOf(second)} ${what}`,
    },
  ]
  const rivalIn = ([first, ...others]: NonEmpty<Derived>): Derived | undefined =>
    others.find(({ leaf }) => leaf !== first.leaf)
  const byVariable = groupBy(all, ({ sources }) =>
    sources.derivedVariable ? [sources.derivedVariable] : NONE,
  )
  const byKey = groupBy(all, ({ sources }) =>
    sources.derivedKey ? [plainKey(sources.derivedKey)] : NONE,
  )
  const bySection = indexBy([...byKey], ([key]) => sectionsAbove(key))
  return [
    ...[...byVariable].flatMap(([name, sharers]) => {
      const second = rivalIn(sharers)
      return second ? problem(sharers[0], second, `derive the same variable, ${name}`) : NONE
    }),
    ...[...byKey].flatMap(([key, sharers]) => {
      const [first, second] = [sharers[0], rivalIn(sharers)]
      const name = first.sources.derivedKey
      if (second) return problem(first, second, `derive the same key, ${name}`)
      const [, [member] = []] = bySection.get(key) ?? []
      // Beside `--metrics.port`, the flag `--metrics` leaves a table to that option.
      const takesTables = isParameter(first.leaf) && valueFor(first.leaf, 0).decodeData
      return member && (takesTables || member.scope !== first.scope)
        ? problem(first, member, `need the key ${name} as a value and as a section`)
        : NONE
    }),
  ]
}
