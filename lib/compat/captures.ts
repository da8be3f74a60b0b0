/** Finds new names that take a word which used to mean something else. */
import { concatMap, distinct, NONE, range } from '../loops.js'
import { isOfKind, leavesOf, nameOf, shapeOf } from '../parser/index.js'
import { entriesOf, type Entry, partsAfter, type Scope } from '../scope/index.js'
import { claimantOf, hasHelpCommand, isCluster, letterIn, nextInChain } from '../scan/index.js'
import type { Pieces } from '../write/index.js'
import { isPicky } from './parameters.js'
import { isRebuilt } from './rebuild.js'
import { sampleFragment } from './samples.js'
import type { Pair, Suspect } from './witness.js'

/** The words that a new entry would claim. */
function wordsClaimedBy({ name, spelling, leaves: [leaf] }: Entry): ReadonlyArray<string> {
  if (spelling === 'prefix') return sampleFragment(leaf!).words
  // A digit option makes options of all negative numbers, and `--amend` an error of `-amend`.
  return [
    name,
    ...(/^-\d$/.test(name) ? ['-5', '-6'] : NONE),
    ...(name.startsWith('--') ? [name.slice(1)] : NONE),
  ]
}

/** Each way in which the old command might have taken `word`. */
function usesOfWord(word: string, scope: Scope): ReadonlyArray<Pieces> {
  const leaves = distinct([
    ...leavesOf(scope.root),
    ...concatMap(entriesOf(scope), (entry) => entry.leaves),
    ...concatMap(partsAfter(scope), leavesOf),
  ])
  const known =
    claimantOf(word, scope, {}) ??
    (isCluster(word, scope, {}) ? letterIn(word, 1, scope, {}) : undefined)
  const asOption = known ? [[{ leaf: known.leaves[0]!, words: [word] }]] : NONE
  const asValue = concatMap(leaves, (leaf): ReadonlyArray<Pieces> => {
    if (leaf._tag === 'Argument' || isOfKind(leaf, 'unknown')) return [[{ leaf, words: [word] }]]
    const isChoosy =
      leaf._tag === 'Option' && ['greedy', 'ifValid', 'operands'].includes(leaf.takes)
    return isChoosy
      ? [[{ leaf, words: [nameOf(leaf), ...range(0, Math.max(1, leaf.min)).map(() => word)] }]]
      : NONE
  })
  return [...asOption, ...asValue]
}

export function captures({ before, after }: Pair): ReadonlyArray<Suspect> {
  const isNew = (entry: Entry): boolean =>
    entry.kind === 'option' &&
    !entriesOf(before).some(
      ({ name, spelling, negated }) =>
        name === entry.name && spelling === entry.spelling && negated === entry.negated,
    )
  const commandsIn = (scope: Scope): ReadonlyArray<string> => [
    ...concatMap(nextInChain({ scope, seen: Infinity, base: 0, ended: false }), ({ parent }) => [
      ...parent.commandNames.keys(),
    ]),
    ...scope.commandNames.keys(),
    ...(hasHelpCommand(scope) ? ['help'] : NONE),
  ]
  const suspect = (what: string, words: ReadonlyArray<string>): Suspect => ({
    message: `the new ${what} takes a word that meant something else`,
    wishes: concatMap(words, (word) => usesOfWord(word, before)),
    needsProof: true,
  })
  const oldCommands = commandsIn(before)
  return [
    ...entriesOf(after)
      .filter(isNew)
      .map((entry) => ({
        ...suspect(`option ${entry.name || nameOf(entry.leaves[0]!)}`, wordsClaimedBy(entry)),
        // No sample can stand for all the words that such a prefix claims.
        needsProof: !entry.leaves.some(
          (leaf) => isRebuilt(leaf) && entry.spelling === 'prefix' && isPicky(leaf.parameter),
        ),
      })),
    ...commandsIn(after)
      .filter((name) => !oldCommands.includes(name))
      .map((name) => suspect(`command ${name}`, [name])),
    ...(after.rest && !before.rest
      ? [
          {
            message: `${nameOf(after.rest.leaves[0]!)} now takes the words after --`,
            wishes: usesOfWord('-x', before),
            needsProof: !shapeOf(before.root).max,
          },
        ]
      : NONE),
  ]
}
