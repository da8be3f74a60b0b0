/** Says what is wrong when no branch of a choice can be read. */
import { distinct, equal, filterMap, findMap, NONE } from '../../../prelude/index.js'
import { anyOf, partFrom, phrase, worded } from '../../../words/phrase.js'
import { isParameter, nameOf, valueFor } from '../../../grammar/parser/leaf.js'
import type { ChoiceNode, Leaf, Node } from '../../../grammar/parser/node.js'
import { leavesOf } from '../../../grammar/parser/shape.js'
import { type ErrorOf, isMissing } from '../../outcome/errors.js'
import { TYPED } from '../context.js'
import { type Evidence, invalid } from '../evidence.js'
import { missing } from '../leaf/from-sources.js'
import { mayPassOver } from '../passable.js'
import { failure, type Ranked, type Reading, withErrors } from '../reading.js'

export interface Chosen {
  readonly branch: Node
  readonly reading: Reading
}

/** A branch that has been read. */
export interface Trial extends Chosen, Ranked {
  /** How many operands it leaves that nothing later can take. */
  readonly leftOver: number
}

export function mistakesIn({ reading, leftOver }: Trial): number {
  return reading.errors.length + leftOver
}

export function hasBadSource({ reading }: Chosen): boolean {
  return !reading.errors.every((error) => mayPassOver('weakerBranch', error))
}

function wasNotGiven({ reading, leftOver }: Trial): boolean {
  return !leftOver && reading.errors.every((error) => mayPassOver('noBranchGiven', error))
}

function lacksIn({ reading }: Trial): ReadonlyArray<ReadonlyArray<Leaf>> {
  return reading.errors.filter(isMissing).map(({ leaves = NONE }) => leaves)
}

/** The commands of which a branch that was not given lacks one, unless it lacks an argument too. */
function commandsLacked(trial: Trial): ReadonlyArray<Leaf> | undefined {
  const lackOf = (tag: Leaf['_tag']): ReadonlyArray<Leaf> | undefined =>
    lacksIn(trial).find((leaves) => leaves.some(({ _tag }) => _tag === tag))
  return wasNotGiven(trial) && !lackOf('Argument') ? lackOf('Command') : undefined
}

/** An option's value that is none of its choices. */
function wrongChoiceIn({ reading }: Chosen): ErrorOf<'InvalidValue'> | undefined {
  return reading.errors.find(
    (error): error is ErrorOf<'InvalidValue'> =>
      error._tag === 'InvalidValue' && !!error.choices && !!error.expected,
  )
}

/** Whether a branch has an option of the same name, which does take the word that was refused. */
function hasChoiceFor({ leaves, value = '' }: ErrorOf<'InvalidValue'>, branch: Node): boolean {
  const option = leaves?.[0]
  const takesWord = (leaf: Leaf): boolean =>
    option?._tag === 'Option' &&
    isParameter(leaf) &&
    leaf.names.includes(nameOf(option)) &&
    !!valueFor(leaf, 0).choices?.includes(value)
  return leavesOf(branch).some(takesWord)
}

/** Where each branch has its own choices for one word, and none has that word, it is the one mistake. */
function wrongForAll(failed: ReadonlyArray<Trial>): Chosen | undefined {
  const all = filterMap(failed, wrongChoiceIn)
  const [first] = all
  const isOneWord = all.every(({ origin }) => equal(origin, first?.origin))
  if (!first || all.length < 2 || all.length < failed.length || !isOneWord) return undefined
  const choices = distinct(all.flatMap((error) => error.choices ?? NONE))
  const error = {
    ...first,
    choices,
    ...worded({ expected: anyOf(all.map((each) => partFrom(each, 'expected'))) }),
  }
  const { branch, reading } = nearestMiss(failed)
  const others = reading.errors.filter(
    (each) => !isMissing(each) && !all.some((one) => one === each),
  )
  return { branch, reading: withErrors(reading, [error, ...others]) }
}

/**
 * Of branches that tie in rank and all fail, the one whose errors to show. While the command is open, what
 * else a branch needs is beside the point, and a variable that favours one branch rules out no `weaker` one.
 */
function nearestMiss(failed: ReadonlyArray<Trial>, weaker: ReadonlyArray<Trial> = NONE): Chosen {
  const lacking = failed.filter(wasNotGiven)
  // Where an option's word is none of one branch's choices, a branch that only lacks something was meant.
  const isRuledOut = (trial: Trial): boolean => wrongChoiceIn(trial)?.leaves?.[0]?._tag === 'Option'
  const likely = lacking.length && failed.some(isRuledOut) ? lacking : failed
  const best = likely.reduce((a, b) => (mistakesIn(b) < mistakesIn(a) ? b : a))
  const open = [...lacking, ...(commandsLacked(best) ? weaker.filter(commandsLacked) : NONE)]
  if (open.length < 2 || !lacking.includes(best)) return best
  const leaves = open.flatMap((trial) => commandsLacked(trial) ?? lacksIn(trial)[0] ?? NONE)
  return { branch: best.branch, reading: failure([missing(distinct(leaves))], best.reading.next) }
}

/** The errors to show, when `all` branches fail. The strongest come first. */
export function missOf(all: ReadonlyArray<Trial>): Chosen {
  const failed = all.filter(({ rank }) => rank === all[0]?.rank)
  // `FORMAT=csv` is no bad variable for the branch of `json`, if a branch of `csv` only lacks something.
  const isForAnother = (trial: Trial): boolean => {
    const wrong = wrongChoiceIn(trial)
    return (
      !!wrong && failed.some((other) => wasNotGiven(other) && hasChoiceFor(wrong, other.branch))
    )
  }
  const bad = failed.find((each) => each.rank < TYPED && hasBadSource(each) && !isForAnother(each))
  return wrongForAll(failed) ?? bad ?? nearestMiss(failed, all.slice(failed.length))
}

/**
 * In `--strategy rolling --percent 5`, `--percent` picked a branch whose `--strategy` has other choices.
 * `strayFrom` gives the first option that a branch does not have.
 */
export function blamingOption(
  chosen: Chosen,
  node: ChoiceNode,
  strayFrom: (branch: Node) => Evidence | undefined,
): Chosen {
  const wrong = wrongChoiceIn(chosen)
  const option = wrong?.leaves?.[0]
  if (!wrong || option?._tag !== 'Option') return chosen
  const stray = findMap(node.parts, (part) =>
    hasChoiceFor(wrong, part) ? strayFrom(part) : undefined,
  )
  if (!stray) return chosen
  const message = phrase('onlyWith', stray.name, nameOf(option), partFrom(wrong, 'expected'))
  const others = chosen.reading.errors.filter((error) => error !== wrong && !isMissing(error))
  const errors = [invalid({ origin: stray.origin }, worded({ message })), ...others]
  return { ...chosen, reading: withErrors(chosen.reading, errors) }
}
