/** Finds new names that take a word which used to mean something else. */
import { distinct, E, NONE, RA } from '../../prelude/index.js'
import { decodeWord } from '../../grammar/value/value.js'
import {
  claimsIfValid,
  isOfKind,
  isParameter,
  nameOf,
  valueFor,
} from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import { leavesOf, shapeOf } from '../../grammar/parser/shape.js'
import type { Entry } from '../../parse/scope/entry.js'
import { partsAfter } from '../../parse/scope/positions.js'
import { entriesOf, type Scope } from '../../parse/scope/scope.js'
import { commandWordsIn } from '../../parse/scan/commands.js'
import { claimantOf, isCluster, letterIn } from '../../parse/scan/names.js'
import { isDashWord } from '../../parse/scan/words.js'
import type { Pieces } from '../unparse/pieces.js'
import { sampleFragment } from './samples.js'
import { canBeTried, type Pair, type Suspect } from './witness.js'

/** The words that a new entry would claim. */
function wordsClaimedBy({ name, spelling, leaves }: Entry): ReadonlyArray<string> {
  if (spelling === 'prefix') return leaves.slice(0, 1).flatMap((leaf) => sampleFragment(leaf).words)
  // A digit option makes options of all negative numbers, and `--amend` an error of `-amend`.
  if (/^-\d$/.test(name)) return [name, '-5', '-6']
  return name.startsWith('--') ? [name, name.slice(1)] : [name]
}

/** Each way in which the old command might have taken `word`. */
function usesOfWord(word: string, scope: Scope): ReadonlyArray<Pieces> {
  const leaves = distinct([
    ...leavesOf(scope.root),
    ...entriesOf(scope).flatMap((entry) => entry.leaves),
    ...partsAfter(scope).flatMap(leavesOf),
  ])
  const known =
    claimantOf(word, scope, {}) ??
    (isCluster(word, scope, {}) ? letterIn(word, 1, scope, {}) : undefined)
  const asOption = known?.leaves.slice(0, 1).map((leaf) => [{ leaf, words: [word] }]) ?? NONE
  const asValue = leaves.flatMap((leaf): ReadonlyArray<Pieces> => {
    if (leaf._tag === 'Argument' || isOfKind(leaf, 'unknownOptions'))
      return [[{ leaf, words: [word] }]]
    const isChoosy =
      leaf._tag === 'Option' && ['greedy', 'ifValid', 'operands'].includes(leaf.takes)
    return isChoosy
      ? [[{ leaf, words: [nameOf(leaf), ...RA.replicate(Math.max(1, leaf.min), word)] }]]
      : NONE
  })
  return [...asOption, ...asValue]
}

/** Whether an argument could have taken `word`, and no line was found to try that with. */
function isInDoubt(word: string, pair: Pair): boolean {
  const takesWord = (leaf: Leaf): boolean =>
    leaf._tag === 'Argument' && E.isRight(decodeWord(valueFor(leaf, 0), word))
  return (
    !isDashWord(pair.before, word) &&
    usesOfWord(word, pair.before).some(
      (wish) => wish.every(({ leaf }) => takesWord(leaf)) && !canBeTried(pair, wish),
    )
  )
}

export function captures(pair: Pair): ReadonlyArray<Suspect> {
  const { before, after } = pair
  const idOf = ({ name, spelling, negated }: Entry): string => [name, spelling, negated].join()
  const known = new Set(entriesOf(before).map(idOf))
  const suspect = (what: string, words: ReadonlyArray<string>, needsProof = true): Suspect => ({
    message: `the new ${what} takes a word that meant something else`,
    wishes: words.flatMap((word) => usesOfWord(word, before)),
    needsProof: needsProof && !words.some((word) => isInDoubt(word, pair)),
  })
  const options = entriesOf(after)
    .filter((entry) => entry.kind === 'option' && !known.has(idOf(entry)))
    .map((entry) => {
      // No sample can stand for all the words that such a prefix claims.
      const isOpen = entry.leaves.some((leaf) => isParameter(leaf) && claimsIfValid(leaf))
      return suspect(
        `option ${entry.name || entry.leaves.map(nameOf)[0]}`,
        wordsClaimedBy(entry),
        !isOpen,
      )
    })
  const oldCommands = commandWordsIn(before)
  const commands = commandWordsIn(after)
    .filter((name) => !oldCommands.includes(name))
    .map((name) => suspect(`command ${name}`, [name]))
  const rests = (!before.rest && after.rest?.leaves.slice(0, 1)) || NONE
  return [
    ...options,
    ...commands,
    ...rests.map((leaf) => ({
      message: `${nameOf(leaf)} now takes the words after --`,
      wishes: usesOfWord('-x', before),
      needsProof: !shapeOf(before.root).max,
    })),
  ]
}
