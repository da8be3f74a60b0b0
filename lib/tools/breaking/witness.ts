/** Runs a line on both grammars, to see whether it shows a break. */
import {
  distinct,
  E,
  type Either,
  equal,
  findMap,
  NONE,
  pipe,
  rightOf,
} from '../../prelude/index.js'
import { isLeaf, isNamed, nameOf } from '../../grammar/parser/leaf.js'
import { type Leaf, parserOf } from '../../grammar/parser/node.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import { type Scope, topOf } from '../../parse/scope/scope.js'
import { rankOf, topContext } from '../../parse/read/context.js'
import { success } from '../../parse/read/reading.js'
import { firstStep, readStep, type Step, stepsBelow, stepsFrom } from '../../parse/read/trace.js'
import { runLine } from '../../parse/run/run.js'
import { complaintOf } from '../../render/messages.js'
import type { Pieces } from '../unparse/pieces.js'
import { toJson } from '../describe/json.js'
import { isRebuilt } from '../describe/rebuild.js'
import { isOpaque } from '../describe/value-types.js'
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
  const names = leavesOf(node).flatMap((each) => namesOfFact(each, context.scope))
  return errors.length || isAbsent ? NONE : [{ names, value: toJson(value) }]
}

function isUnseen({ node, context, window }: Step): boolean {
  return (
    node._tag === 'Map' ||
    (isRebuilt(node) && node.parameter.values.some(isOpaque) && rankOf(node, context, window) > 0)
  )
}

function outcomeOf(scope: Scope, argv: ReadonlyArray<string>): Either<string, ReadonlyArray<Step>> {
  const { result, prepared } = runLine(parserOf(topOf(scope).root), argv, {})
  return pipe(
    result,
    E.bimap(
      (exit) => (exit._tag === 'Errors' ? complaintOf(exit) : 'it asks for help or the version'),
      () => stepsFrom(firstStep(topContext(prepared))),
    ),
  )
}

export interface Witness {
  /** Absent when the old grammar's verdict on the line rests on a function that a description does not show. */
  readonly argv?: ReadonlyArray<string>
  /** Why the new grammar refuses it. Absent when it only reads it otherwise. */
  readonly refusal?: string
}

function readsOtherwise(before: ReadonlyArray<Step>, after: ReadonlyArray<Step>): boolean {
  const now = after.flatMap(factOf)
  const stillHolds = ({ names, value }: Fact): boolean =>
    now.some((fact) => fact.names.some((name) => names.includes(name)) && equal(fact.value, value))
  return !before.flatMap(factOf).every(stillHolds)
}

function witnessIn({ before, after }: Pair, argv: ReadonlyArray<string>): Witness | undefined {
  const old = rightOf(outcomeOf(before, argv))
  if (!old) return undefined
  const shown = old.some(isUnseen) ? {} : { argv }
  return pipe(
    outcomeOf(after, argv),
    E.match(
      (refusal): Witness | undefined => ({ ...shown, refusal }),
      (now) => (readsOtherwise(old, now) ? shown : undefined),
    ),
  )
}

/** The first line, of those that hold one of `wishes`, that the old grammar accepts and the new breaks. */
export function witnessFor(pair: Pair, wishes: ReadonlyArray<Pieces>): Witness | undefined {
  const lines = wishes.flatMap((fragments) => linesWith(pair.before, fragments))
  return findMap(
    distinct(lines, (line) => JSON.stringify(line)),
    (argv) => witnessIn(pair, argv),
  )
}

/** Whether a line with these pieces was found that the old grammar accepts. Only then does the lack of a witness count. */
export function canBeTried({ before }: Pair, wish: Pieces): boolean {
  return linesWith(before, wish).some((argv) => E.isRight(outcomeOf(before, argv)))
}

/** A change, and what a line needs to hold to show it. */
export interface Suspect {
  readonly message: string
  readonly wishes: ReadonlyArray<Pieces>
  /** The option or argument that has changed, where it is one. */
  readonly leaf?: Leaf
  /** Set when it is a break only if a line shows it. */
  readonly needsProof?: boolean
}
