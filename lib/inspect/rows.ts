/** Follows a reading, and notes what became of each option and argument. */
import { concatMap, distinct, groupBy } from '../loops.js'
import { anyOf } from '../wording/index.js'
import { isObject } from '../value/index.js'
import {
  has,
  isCumulative,
  isExit,
  type Leaf,
  nameOf,
  type Node,
  type Origin,
  shapeOf,
} from '../parser/index.js'
import { MASK } from '../outcome/index.js'
import { pathOf } from '../scope/index.js'
import { countOf, nameOrigin } from '../scan/index.js'
import { unlessOff } from '../source/index.js'
import {
  atFallback,
  breaches,
  type Context,
  evidenceFor,
  occurrencesIn,
  readStep,
  type Step,
  stepsBelow,
  takenBy,
  tokensOf,
} from '../read/index.js'

/** What became of one option or argument. */
export interface Explained {
  readonly name: string
  /** The path of the command that declares it. */
  readonly command: ReadonlyArray<string>
  /** Its own value, before any `map`. `undefined` if it has none; `***` for a secret. */
  readonly value: unknown
  readonly origin: Origin
  /** What lost to it, strongest first, with the text that was given there. */
  readonly overrode: ReadonlyArray<{ readonly origin: Origin; readonly text: string }>
  /** Whether it was given, and counted. If not, `reason` says why. */
  readonly effective: boolean
  readonly reason?: string
}

export type Row = Explained & { readonly leaf: Leaf }
type Rows = ReadonlyArray<Row>

function isGiven({ origin }: Row): boolean {
  return origin._tag !== 'Default'
}

/** Everything that offers a leaf a value, strongest first. */
function offersTo(leaf: Leaf, context: Context): Explained['overrode'] {
  const { shown } = context.input
  const typed = occurrencesIn(leaf, context).map((token) => ({
    origin: nameOrigin(shown, token),
    text: shown.words.slice(token.index, Math.max(token.to, token.index + 1)).join(' '),
  }))
  const outside = context
    .fallbacks(leaf)
    .filter((found) => found.origin._tag !== 'Env' || unlessOff(leaf, found))
    .map((found) => atFallback(leaf, found))
    .map(({ origin, value = '' }) => ({ origin, text: value }))
  return [...typed.toReversed(), ...outside]
}

function leafRow(leaf: Leaf, step: Step): Row {
  const { context, window } = step
  const { value, errors, next } = readStep(step)
  const { origin } = evidenceFor(leaf, context, { from: window.from, next })
  const used =
    next > window.from ? 0 : (isCumulative(leaf) && countOf(tokensOf(leaf, context))) || 1
  const wasGiven = origin._tag !== 'Default'
  return {
    leaf,
    name: nameOf(leaf),
    command: pathOf(context.scope),
    value: errors.length ? undefined : wasGiven && leaf.info.secret ? MASK : value,
    origin,
    overrode: offersTo(leaf, context).slice(used),
    effective: wasGiven && !errors.length,
    ...(!wasGiven ? { reason: 'not given' } : errors.length ? { reason: 'it is refused' } : {}),
  }
}

/** Rows for leaves that were not read. A losing value is never decoded, so they have none. */
function unread(leaves: ReadonlyArray<Leaf>, context: Context, reason: string): Rows {
  return leaves
    .filter((leaf) => leaf._tag !== 'Command')
    .map((leaf): Row => {
      const [first, ...overrode] = offersTo(leaf, context)
      return {
        leaf,
        name: nameOf(leaf),
        command: pathOf(context.scope),
        value: undefined,
        origin: first?.origin ?? { _tag: 'Default' },
        overrode,
        effective: false,
        reason: first ? reason : 'not given',
      }
    })
}

/** The winner's rows, which also note what they beat, and then the losers'. */
function contest(node: Node, winner: Step): Rows {
  const { context } = winner
  const { name, origin } = evidenceFor(winner.node, context, takenBy(winner))
  const others = shapeOf(node).leaves.filter((leaf) => !has(winner.node, leaf))
  const beaten = concatMap(others, (leaf) => offersTo(leaf, context))
  return [
    ...rowsOf(winner).map((row) =>
      isGiven(row) ? { ...row, overrode: [...row.overrode, ...beaten] } : row,
    ),
    ...unread(
      others,
      context,
      origin._tag === 'Default' ? 'its branch is incomplete' : `overridden by ${name}`,
    ),
  ]
}

/** The same for all the rounds that come from the line, from one variable, or from one file. */
function sourceKey(origin: Origin): string {
  return (
    origin._tag +
    (origin._tag === 'Env' ? origin.name : origin._tag === 'Config' ? (origin.file ?? '') : '')
  )
}

/** One row for each leaf of a repeat, with its values from all the rounds. */
function repeated(rounds: Rows, { node, context }: Step): Rows {
  const byLeaf = groupBy(rounds.filter(isGiven), ({ leaf }) => [leaf])
  const rows = [...rounds, ...unread(shapeOf(node).leaves, context, 'the command line replaces it')]
  return distinct(rows, ({ leaf }) => leaf).map((row) => {
    const all = byLeaf.get(row.leaf)
    if (!all) return { ...row, value: [] }
    const used = new Set(all.map(({ origin }) => sourceKey(origin)))
    const weaker = offersTo(row.leaf, context).filter(({ origin }) => !used.has(sourceKey(origin)))
    return { ...all.at(-1)!, value: all.map(({ value }) => value), overrode: weaker }
  })
}

function defaulted(step: Step): Rows {
  const rows = unread(shapeOf(step.node).leaves, step.context, 'not given')
  const { value } = readStep(step)
  if (rows.length !== 1 || (isObject(value) && value._tag === 'None')) return rows
  return rows.map((row) => ({ ...row, value: row.leaf.info.secret ? MASK : value }))
}

export function rowsOf(step: Step): Rows {
  const { node, context } = step
  const below = stepsBelow(step)
  switch (node._tag) {
    case 'Option':
    case 'Argument':
      return isExit(node) ? [] : [leafRow(node, step)]
    case 'Choice':
    case 'Override':
      return contest(node, below[0]!)
    case 'Default':
      return below[0] ? rowsOf(below[0]) : defaulted(step)
    case 'Repeat':
      return repeated(concatMap(below, rowsOf), step)
    case 'Relation': {
      const [breach] = breaches(node, context, takenBy(below[0]!))
      const rows = rowsOf(below[0]!)
      if (breach?._tag !== 'Useless') return rows
      const reason = `useless ${breach.relation} ${anyOf(breach.others!).english}`
      return rows.map((row) => (isGiven(row) ? { ...row, effective: false, reason } : row))
    }
    default:
      return concatMap(below, rowsOf)
  }
}
