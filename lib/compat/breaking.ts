/** Finds the changes between two versions of a grammar that can break a line. */
import { concatMap, distinct, iterateToEnd, NONE, range } from '../loops.js'
import { isExit, type Leaf, leavesOf, nameOf } from '../parser/index.js'
import { enter, pathOf } from '../scope/index.js'
import { equal, type Fragment, type Pieces } from '../write/index.js'
import type { Description } from '../data/index.js'
import { captures } from './captures.js'
import { inheritedChanges, parameterChanges, successorOf } from './parameters.js'
import { isRebuilt, rebuild, type RebuiltBody } from './rebuild.js'
import { sampleFragment } from './samples.js'
import { changedDefaults, keepsStructure } from './structure.js'
import { type Pair, witnessFor } from './witness.js'

export interface BreakingChange {
  /** The path of the command that has it. Empty at the top. */
  readonly command: ReadonlyArray<string>
  readonly message: string
  /** A line that the old grammar accepts, and the new one refuses or reads otherwise. */
  readonly argv?: ReadonlyArray<string>
}

type Change = Omit<BreakingChange, 'command'>

/** Pairs of options grow with the square, so only this many are tried together. */
const MAX_COMBINED = 24

/** The command, and each below it that both versions have. Two bodies are compared once. */
function pairsFrom(top: Pair): ReadonlyArray<Pair> {
  const idOf = ({ before, after }: Pair): string =>
    [before, after].map(({ root }) => (root as RebuiltBody).index).join()
  const below = (pair: Pair): ReadonlyArray<Pair> =>
    concatMap(pair.before.commands, (command) => {
      const successor = successorOf(command, pair)
      return successor?._tag === 'Command'
        ? [{ before: enter(pair.before, command), after: enter(pair.after, successor) }]
        : NONE
    })
  return iterateToEnd({ all: [top] as ReadonlyArray<Pair>, done: 0 }, ({ all, done }) =>
    done < all.length
      ? { all: distinct([...all, ...concatMap(all.slice(done), below)], idOf), done: all.length }
      : undefined,
  ).all
}

/** Nothing, each leaf once and several times, and then the leaves in pairs. */
function probes({ before }: Pair, isKept: (leaf: Leaf) => boolean): ReadonlyArray<Pieces> {
  const leaves = leavesOf(before.root).filter((leaf) => isKept(leaf) && !isExit(leaf))
  const counts = distinct([
    1,
    2,
    ...concatMap(before.nodes, (node) => (node._tag === 'Repeat' ? [Math.min(node.max, 9)] : NONE)),
  ])
  const other = (leaf: Leaf): Fragment =>
    sampleFragment(
      leaf,
      isRebuilt(leaf) && leaf.parameter.values[0]?.type === 'string' && leaf.parameter.max
        ? ['y']
        : NONE,
    )
  const repeated = concatMap(counts, (count) =>
    leaves.map((leaf) => range(0, count).map((nth) => (nth ? other(leaf) : sampleFragment(leaf)))),
  )
  const some = leaves.slice(0, MAX_COMBINED)
  return [
    NONE,
    ...repeated,
    ...concatMap(some, (a) =>
      some.filter((b) => b !== a).map((b) => [sampleFragment(a), other(b)]),
    ),
  ]
}

function structureChanges(pair: Pair, known: ReadonlyArray<Change>): ReadonlyArray<Change> {
  if (keepsStructure(pair)) return NONE
  const isTold = (leaf: Leaf): boolean =>
    known.some(({ message }) => message.startsWith(`${nameOf(leaf)} `))
  const wishes = probes(pair, (leaf) => !!successorOf(leaf, pair) && !isTold(leaf))
  const bare = witnessFor(pair, [NONE])
  // If the shortest line is broken, so are most others, for the same reason.
  const witnesses = bare?.refusal
    ? [bare]
    : concatMap(wishes, (wish) => [witnessFor(pair, [wish])].filter((found) => found !== undefined))
  const changes = distinct(witnesses, ({ refusal }) => refusal).map(({ argv, refusal }) => ({
    message: refusal
      ? `a line that worked is refused: ${refusal}`
      : 'a line that worked is read otherwise',
    ...(argv && { argv }),
  }))
  const fresh = changes.filter(
    ({ argv }) => !argv || !known.some((other) => equal(other.argv, argv)),
  )
  if (fresh.length || known.length) return fresh
  return [
    {
      message:
        'its parts go together in another way, or a refine is new, which may refuse a line that worked',
    },
  ]
}

function changesIn(pair: Pair): ReadonlyArray<Change> {
  const [problem] = pair.after.problems
  if (problem && !pair.before.problems.length)
    return [
      {
        message: `its grammar is invalid: ${'message' in problem ? problem.message : problem._tag}`,
      },
    ]
  const suspects = [
    ...parameterChanges(pair),
    ...inheritedChanges(pair),
    ...changedDefaults(pair),
    ...captures(pair),
  ]
  const known = concatMap(
    distinct(suspects, ({ message }) => message),
    ({ message, wishes, needsProof }): ReadonlyArray<Change> => {
      const witness = witnessFor(pair, wishes)
      return needsProof && !witness
        ? NONE
        : [{ message, ...(witness?.argv && { argv: witness.argv }) }]
    },
  )
  return [...known, ...structureChanges(pair, known)]
}

function flawInDescription(description: Description): string | undefined {
  const { version, commands } = Object(description) as Partial<Description>
  if (version === 1 && Array.isArray(commands) && commands.length) return undefined
  return typeof version === 'number' && version > 1
    ? `a description of version ${version} needs a later argweave`
    : 'it needs two descriptions, as describe gives them'
}

/**
 * Each change from `before` to `after` that can break a line that worked. It errs towards reporting,
 * and cannot see into `refine`, `map` or a value of your own.
 */
export function breakingChanges(
  before: Description,
  after: Description,
): ReadonlyArray<BreakingChange> {
  const flaw = flawInDescription(before) ?? flawInDescription(after)
  if (flaw) return [{ command: [], message: `cannot compare: ${flaw}` }]
  return concatMap(pairsFrom({ before: rebuild(before), after: rebuild(after) }), (pair) =>
    changesIn(pair).map((change) => ({ command: pathOf(pair.before), ...change })),
  )
}
