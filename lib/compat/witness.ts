/** Runs a line on both grammars, to see whether it shows a break. */
import type { Either } from 'fp-ts/lib/Either.js'
import { concatMap, distinct, NONE } from '../loops.js'
import { left, right } from '../value/index.js'
import { isLeaf, isNamed, type Leaf, leavesOf, nameOf, parserOf } from '../parser/index.js'
import { lineageOf, type Scope } from '../scope/index.js'
import { scanLine } from '../scan/index.js'
import {
  firstStep,
  rankOf,
  readStep,
  type Step,
  stepsBelow,
  success,
  topContext,
} from '../read/index.js'
import { run, withoutConfig } from '../run/index.js'
import { messageOf } from '../text/index.js'
import { equal, type Pieces } from '../write/index.js'
import { toJson } from '../data/index.js'
import { isOpaque, isRebuilt } from './rebuild.js'
import { linesWith } from './samples.js'

/** One command, in the old grammar and in the new. */
export interface Pair {
  readonly before: Scope
  readonly after: Scope
}

/** Something that a line gave: a leaf's value, or a default in its place. */
interface Fact {
  readonly names: ReadonlyArray<string>
  readonly value: unknown
}

function stepsOfLine(step: Step): ReadonlyArray<Step> {
  return [step, ...concatMap(stepsBelow(step), stepsOfLine)]
}

/** An argument goes by its place as well as its metavar, which is only a label. */
function namesOfFact(leaf: Leaf, scope: Scope): ReadonlyArray<string> {
  if (leaf._tag === 'Command' || isNamed(leaf)) return leaf.names
  const alike = leavesOf(scope.root).filter((other) => other._tag === leaf._tag && !isNamed(other))
  return leaf._tag === 'Option'
    ? [leaf.kind]
    : [alike.indexOf(leaf), nameOf(leaf)].map((name) => `${scope.path.length}:${name}`)
}

function factOf(step: Step): ReadonlyArray<Fact> {
  const { node, context } = step
  const isDefaulted =
    node._tag === 'Default' && node.fallback !== undefined && !stepsBelow(step).length
  if (!leavesOf(node).length || !(isDefaulted || isLeaf(node))) return NONE
  const { value, errors } = node._tag === 'Command' ? success(true, 0) : readStep(step)
  const isAbsent = !isDefaulted && !rankOf(node, context, step.window)
  return errors.length || isAbsent
    ? NONE
    : [
        {
          names: concatMap(leavesOf(node), (each) => namesOfFact(each, context.scope)),
          value: toJson(value),
        },
      ]
}

function isUnseen({ node, context, window }: Step): boolean {
  return (
    node._tag === 'Map' ||
    (isRebuilt(node) && node.parameter.values.some(isOpaque) && rankOf(node, context, window) > 0)
  )
}

type Outcome = Either<string, ReadonlyArray<Step>>

function outcomeOf(scope: Scope, argv: ReadonlyArray<string>): Outcome {
  const parser = parserOf(lineageOf(scope).at(-1)!.root)
  const result = run(parser, argv)
  if (result._tag === 'Right')
    return right(stepsOfLine(firstStep(topContext(withoutConfig(scanLine(parser, argv, {}), {})))))
  const exit = result.left
  return left(
    exit._tag === 'Errors'
      ? messageOf(exit.errors[0]!, exit.outline).text
      : 'it asks for help or the version',
  )
}

export interface Witness {
  /** Absent when the old grammar's verdict on the line rests on a function that a description does not show. */
  readonly argv?: ReadonlyArray<string>
  /** Why the new grammar refuses it. Absent when it only reads it otherwise. */
  readonly refusal?: string
}

function readsOtherwise(before: ReadonlyArray<Step>, after: ReadonlyArray<Step>): boolean {
  const now = concatMap(after, factOf)
  const stillHolds = ({ names, value }: Fact): boolean =>
    now.some((fact) => fact.names.some((name) => names.includes(name)) && equal(fact.value, value))
  return !concatMap(before, factOf).every(stillHolds)
}

function witnessIn({ before, after }: Pair, argv: ReadonlyArray<string>): Witness | undefined {
  const old = outcomeOf(before, argv)
  if (old._tag === 'Left') return undefined
  const now = outcomeOf(after, argv)
  const shown = !old.right.some(isUnseen) && { argv }
  if (now._tag === 'Left') return { ...shown, refusal: now.left }
  return readsOtherwise(old.right, now.right) ? { ...shown } : undefined
}

/** The first line, of those that hold one of `wishes`, that the old grammar accepts and the new breaks. */
export function witnessFor(pair: Pair, wishes: ReadonlyArray<Pieces>): Witness | undefined {
  const lines = distinct(
    concatMap(wishes, (fragments) => linesWith(pair.before, fragments)),
    (line) => JSON.stringify(line),
  )
  return lines.reduce<Witness | undefined>(
    (found, argv) => found ?? witnessIn(pair, argv),
    undefined,
  )
}

/** A change, and what a line needs to hold to show it. */
export interface Suspect {
  readonly message: string
  readonly wishes: ReadonlyArray<Pieces>
  /** Set when it is a break only if a line shows it. */
  readonly needsProof?: boolean
}
