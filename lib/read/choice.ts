/** Picks the branch of a `oneOf` or `lastOf`. */
import { concatMap, distinct, memoise, NONE } from '../loops.js'
import { type ChoiceNode, type Node, shapeOf } from '../parser/index.js'
import { isMissing, type ParseError } from '../outcome/index.js'
import { conflict, narrow } from './branches.js'
import { type Context, rankOf, type Read, TYPED } from './context.js'
import { failure, type Reading, type Window } from './reading.js'

export interface Chosen {
  readonly branch: Node
  readonly reading: Reading
}

interface Trial extends Chosen {
  readonly rank: number
  /** How many operands it leaves that nothing later can take. */
  readonly leftOver: number
}

function costOf({ reading, leftOver }: Trial): number {
  return reading.errors.length + leftOver
}

/** A bad variable or config value is an error, not a reason to fall through to a weaker source. */
function hasBadFallback({ reading }: Chosen): boolean {
  return reading.errors.some(
    ({ _tag, origin }) =>
      _tag === 'InvalidValue' && (origin._tag === 'Env' || origin._tag === 'Config'),
  )
}

/**
 * A choice that fails shows one branch's errors. The first of them then carries the strongest branch
 * that has a bad fallback, so that an enclosing choice decides as if the two were one.
 */
type Carrier = ParseError & { readonly passedOver?: Trial | undefined }

function badFallbackIn(trials: ReadonlyArray<Trial>): Trial | undefined {
  const found = concatMap(trials, (trial) =>
    hasBadFallback(trial)
      ? [trial]
      : concatMap(trial.reading.errors, ({ passedOver }: Carrier) =>
          passedOver ? [{ ...passedOver, branch: trial.branch }] : NONE,
        ),
  )
  return found.toSorted((a, b) => b.rank - a.rank)[0]
}

function carrying({ branch, reading }: Chosen, passedOver: Trial | undefined): Chosen {
  const [first, ...others] = reading.errors
  if (!first || !passedOver) return { branch, reading }
  const carrier: Carrier = { ...first, passedOver }
  return { branch, reading: failure([carrier, ...others], reading.next) }
}

export function withoutCarried(error: ParseError): ParseError {
  if (!('passedOver' in error)) return error
  const { passedOver: _, ...plain } = error as Carrier
  return plain
}

function onlyLacks({ reading, leftOver }: Trial): boolean {
  return !leftOver && reading.errors.every((error) => isMissing(error) && !error.requiredBy)
}

/** Of branches that tie in rank and all fail, the one whose errors to show. */
function nearestMiss(failed: ReadonlyArray<Trial>): Chosen {
  const best = failed.reduce((a, b) => (costOf(b) < costOf(a) ? b : a))
  const lacking = failed.filter(onlyLacks)
  if (lacking.length < 2 || !lacking.includes(best)) return best
  // When several branches only lack something, the one mistake is that none of them was given.
  const names = distinct(concatMap(lacking, ({ reading }) => reading.errors.find(isMissing)!.names))
  return { branch: best.branch, reading: failure([{ _tag: 'Missing', names }], best.reading.next) }
}

function bestOf(
  read: Read,
  branches: ReadonlyArray<Node>,
  context: Context,
  window: Window,
): Chosen {
  if (branches.length < 2)
    return { branch: branches[0]!, reading: read(branches[0]!, context, window) }
  const ranked = branches
    .map((branch) => ({ branch, rank: rankOf(branch, context, window) }))
    .toSorted((a, b) => b.rank - a.rank)
  const tried = memoise(({ branch, rank }: (typeof ranked)[number]): Trial => {
    const reading = read(branch, context, window)
    return {
      branch,
      rank,
      reading,
      leftOver: Math.max(0, Math.min(window.must, window.to) - reading.next),
    }
  })
  const winner = ranked.find((each) => !costOf(tried(each)))
  const bad = badFallbackIn(ranked.filter(({ rank }) => rank > (winner?.rank ?? 0)).map(tried))
  if (winner) return bad && bad.rank > winner.rank ? bad : tried(winner)
  const top = ranked[0]!.rank
  const failed = ranked.filter(({ rank }) => rank === top).map(tried)
  return carrying((top < TYPED && failed.find(hasBadFallback)) || nearestMiss(failed), bad)
}

export function choose(read: Read, node: ChoiceNode, context: Context, window: Window): Chosen {
  const { branches, conflicting } = narrow(node, context)
  const chosen = bestOf(read, branches, context, window)
  if (!conflicting || (node.last && !context.input.settings.strict)) return chosen
  // The operands may be meant for either side, so none of them is called unexpected.
  const { errors, next } = chosen.reading
  const reach = context.commands.length
    ? window.to
    : Math.min(window.to, window.from + shapeOf(node).max)
  const others = errors.filter((error) => !isMissing(error) && error._tag !== 'UnexpectedArgument')
  const end = Math.max(next, Math.min(reach, window.must))
  return { ...chosen, reading: failure([conflict(node, context, conflicting), ...others], end) }
}
