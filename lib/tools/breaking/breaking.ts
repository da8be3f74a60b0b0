/** Finds the changes between two versions of a grammar that can break a line. */
import {
  attempt,
  breadthFirst,
  distinct,
  E,
  equal,
  filterMap,
  NONE,
  pipe,
  present,
  range,
} from '../../prelude/index.js'
import { isExit } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import { enter } from '../../parse/scope/compile.js'
import { pathOf } from '../../parse/scope/scope.js'
import type { Description } from '../describe/description.js'
import type { Fragment, Pieces } from '../unparse/pieces.js'
import { captures } from './captures.js'
import { damageIn } from '../describe/damage.js'
import { inheritedChanges, parameterChanges, successorOf } from './parameters.js'
import { isRebuilt, rebuild, type RebuiltBody } from '../describe/rebuild.js'
import { sampleFragment } from './samples.js'
import { changedDefaults, keepsStructure } from './structure.js'
import { type Pair, witnessFor } from './witness.js'

/** A change by which a command line that worked is refused, or read differently. */
export interface BreakingChange {
  /** The path of the command that has it. Empty at the top. */
  readonly command: ReadonlyArray<string>
  readonly message: string
  /** A line that the old grammar accepts, and the new one refuses or reads otherwise. */
  readonly argv?: ReadonlyArray<string>
}

type Change = Omit<BreakingChange, 'command'> & { readonly leaf?: Leaf }

/** Pairs of options grow with the square, so only this many are tried together. */
const MAX_COMBINED = 24

/** The command, and each below it that both versions have. Two bodies are compared once. */
function pairsFrom(top: Pair): ReadonlyArray<Pair> {
  const idOf = ({ before, after }: Pair): string =>
    [before, after].map(({ root }) => (root as RebuiltBody).index).join()
  const below = (pair: Pair): ReadonlyArray<Pair> =>
    filterMap(pair.before.commands, (command) => {
      const successor = successorOf(command, pair)
      return (
        successor?._tag === 'Command' && {
          before: enter(pair.before, command),
          after: enter(pair.after, successor),
        }
      )
    })
  return breadthFirst(top, below, { keyOf: idOf })
}

/** Nothing, each leaf once and several times, and then the leaves in pairs. */
function probes({ before }: Pair, isKept: (leaf: Leaf) => boolean): ReadonlyArray<Pieces> {
  const leaves = leavesOf(before.root).filter((leaf) => isKept(leaf) && !isExit(leaf))
  const repeats = before.nodes.filter((node) => node._tag === 'Repeat')
  const counts = distinct([1, 2, ...repeats.map(({ max }) => Math.min(max, 9))])
  const takesText = (leaf: Leaf): boolean =>
    isRebuilt(leaf) && leaf.parameter.values[0]?.type === 'string' && !!leaf.parameter.max
  const other = (leaf: Leaf): Fragment => sampleFragment(leaf, takesText(leaf) ? ['y'] : NONE)
  const repeated = counts.flatMap((count) =>
    leaves.map((leaf) => range(0, count).map((nth) => (nth ? other(leaf) : sampleFragment(leaf)))),
  )
  const some = leaves.slice(0, MAX_COMBINED)
  return [
    NONE,
    ...repeated,
    ...some.flatMap((a) => some.filter((b) => b !== a).map((b) => [sampleFragment(a), other(b)])),
  ]
}

function structureChanges(pair: Pair, known: ReadonlyArray<Change>): ReadonlyArray<Change> {
  if (keepsStructure(pair)) return NONE
  const isTold = (leaf: Leaf): boolean => known.some((change) => change.leaf === leaf)
  const wishes = probes(pair, (leaf) => !!successorOf(leaf, pair) && !isTold(leaf))
  const bare = witnessFor(pair, [NONE])
  // If the shortest line is broken, so are most others, for the same reason.
  const witnesses = bare?.refusal ? [bare] : filterMap(wishes, (wish) => witnessFor(pair, [wish]))
  const changes = distinct(witnesses, ({ refusal }) => refusal).map(({ argv, refusal }) => ({
    message: refusal
      ? `a line that worked is refused: ${refusal}`
      : 'a line that worked is read otherwise',
    ...(argv && { argv }),
  }))
  const fresh = changes.filter(
    ({ argv }) => !argv || !known.some((other) => equal(other.argv, argv)),
  )
  const message =
    'its parts go together in another way, or a refine is new, which may refuse a line that worked'
  return fresh.length || known.length ? fresh : [{ message }]
}

function changesIn(pair: Pair): ReadonlyArray<Change> {
  const [problem] = pair.after.problems
  if (problem && 'message' in problem && !pair.before.problems.length)
    return [{ message: `its grammar is invalid: ${problem.message}` }]
  const suspects = [
    ...parameterChanges(pair),
    ...inheritedChanges(pair),
    ...changedDefaults(pair),
    ...captures(pair),
  ]
  const known = filterMap(
    distinct(suspects, ({ message }) => message),
    ({ message, wishes, needsProof, leaf }) => {
      const witness = witnessFor(pair, wishes)
      return (!needsProof || witness) && { message, ...present({ argv: witness?.argv, leaf }) }
    },
  )
  return [...known, ...structureChanges(pair, known)]
}

/**
 * Returns each change between two descriptions that can break a command line which worked. When in
 * doubt, it reports. It cannot see inside a `refine`, a `map` or a value of your own.
 *
 * @example
 * breakingChanges(describe(P.flag('--all')), describe(P.flag('--every')))
 */
export function breakingChanges(
  before: Description,
  after: Description,
): ReadonlyArray<BreakingChange> {
  const refused = (damage: string): ReadonlyArray<BreakingChange> => [
    { command: [], message: `cannot compare: ${damage}` },
  ]
  const compared = (): ReadonlyArray<BreakingChange> => {
    const damage = damageIn(before, 'before') ?? damageIn(after, 'after')
    if (damage) return refused(damage)
    const limit = before.incomplete ?? after.incomplete
    if (limit) return refused(limit)
    return pairsFrom({ before: rebuild(before), after: rebuild(after) }).flatMap((pair) =>
      changesIn(pair).map(({ leaf: _, ...change }) => ({
        command: pathOf(pair.before),
        ...change,
      })),
    )
  }
  // What is left is damage that no one field shows, such as a part that holds itself.
  return pipe(
    attempt(compared),
    E.getOrElse((error) => refused(`a description is damaged (${error})`)),
  )
}
