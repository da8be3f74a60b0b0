import type { Either } from 'fp-ts/lib/Either.js'
import { bucket, concatMap, distinct, range } from '../loops.js'
import type { Leaf, Node, Parser } from '../parser/node.js'
import type { Origin } from '../parser/origin.js'
import { has, isCumulative, nameOf, shapeOf } from '../parser/shape.js'
import { choose } from '../run/choice.js'
import { MASK } from '../run/errors.js'
import { atFallback, evidenceFor } from '../run/evidence.js'
import type { Exit } from '../run/exit.js'
import {
  configured,
  fallbackOf,
  hitsOf,
  type Input,
  inside,
  NO_OPERANDS,
  rankOf,
  TYPED,
  type Window,
} from '../run/input.js'
import { nameOrigin } from '../run/line.js'
import { readInTurn } from '../run/operands.js'
import { layoutOf, read } from '../run/read.js'
import { breaches } from '../run/relations.js'
import { roundsOf } from '../run/rounds.js'
import { afterHooks, scanned } from '../run/prepare.js'
import { conclude } from '../run/run.js'
import { isExit } from '../run/entry.js'
import { pathOf } from '../run/scope.js'
import type { Settings } from '../run/settings.js'
import { listOr } from '../value/words.js'
import { tableOf } from './table.js'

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

export interface Explanation<A> {
  /** What `run` gives. */
  readonly result: Either<Exit, A>
  readonly options: ReadonlyArray<Explained>
  /** `options`, laid out for a terminal. */
  readonly table: string
}

type Row = Explained & { readonly leaf: Leaf }
type Rows = ReadonlyArray<Row>

const isGiven = ({ origin }: Row): boolean => origin._tag !== 'Default'

const idle = (row: Row, reason: string): Row =>
  isGiven(row) ? { ...row, effective: false, reason } : row

/** Everything that offers a leaf a value, strongest first. */
const offersTo = (leaf: Leaf, input: Input): Explained['overrode'] => {
  const typed = hitsOf(leaf, input).map((hit) => ({
    origin: nameOrigin(input.shown, hit),
    text: input.shown.words.slice(hit.index, Math.max(hit.to, hit.index + 1)).join(' '),
  }))
  const layers = input.configs.map((layer) => configured(leaf, { ...input, configs: [layer] }))
  const outside = [fallbackOf(leaf, { ...input, configs: [] }), ...layers]
    .filter((found) => found !== undefined)
    .map((found) => ({ origin: found.origin, text: atFallback(leaf, found).value! }))
  return [...typed.toReversed(), ...outside]
}

const leafRow = (leaf: Leaf, input: Input, window: Window): Row => {
  const { value, errors, next } = read(leaf, input, window)
  const { origin } = evidenceFor(leaf, input, window.from, next)
  const used = next > window.from ? 0 : (isCumulative(leaf) && hitsOf(leaf, input).length) || 1
  const given = origin._tag !== 'Default'
  return {
    leaf,
    name: leaf.names[0] === '-' ? '(unknown options)' : nameOf(leaf),
    command: pathOf(input.scope),
    value: errors.length ? undefined : given && leaf.info.secret ? MASK : value,
    origin,
    overrode: offersTo(leaf, input).slice(used),
    effective: given && !errors.length,
    ...(!given ? { reason: 'not given' } : errors.length ? { reason: 'it is refused' } : {}),
  }
}

/** Rows for leaves that were not read. A losing value is never decoded, so they have none. */
const unread = (leaves: ReadonlyArray<Leaf>, input: Input, reason: string): Rows =>
  leaves
    .filter((leaf) => leaf._tag !== 'Command')
    .map((leaf): Row => {
      const [first, ...overrode] = offersTo(leaf, input)
      const origin = first?.origin ?? { _tag: 'Default' }
      return {
        leaf,
        name: nameOf(leaf),
        command: pathOf(input.scope),
        value: undefined,
        origin,
        overrode,
        effective: false,
        reason: first ? reason : 'not given',
      }
    })

/** The winner's rows, which also note what they beat, and then the losers'. */
const contest = (node: Node, winner: Node, input: Input, window: Window): Rows => {
  const won = rowsOf(winner, input, window)
  const { name, origin } = evidenceFor(winner, input, window.from, read(winner, input, window).next)
  const others = shapeOf(node).leaves.filter((leaf) => !has(winner, leaf))
  const lost = unread(
    others,
    input,
    origin._tag === 'Default' ? 'its branch is incomplete' : `overridden by ${name}`,
  )
  const beaten = concatMap(others, (leaf) => offersTo(leaf, input))
  return [
    ...won.map((row) => (isGiven(row) ? { ...row, overrode: [...row.overrode, ...beaten] } : row)),
    ...lost,
  ]
}

/** One row for each leaf of a repeat, with its values from all the rounds. */
const repeated = (rounds: Rows, node: Node, input: Input): Rows => {
  const given = bucket(rounds.filter(isGiven), ({ leaf }) => [leaf])
  return distinct(
    [...rounds, ...unread(shapeOf(node).leaves, input, 'the command line replaces it')],
    ({ leaf }) => leaf,
  ).map((row) => {
    const all = given.get(row.leaf)
    if (!all) return { ...row, value: [] }
    const weaker = offersTo(row.leaf, input).filter(
      ({ origin }) => origin._tag !== all[0]!.origin._tag,
    )
    return { ...all.at(-1)!, value: all.map(({ value }) => value), overrode: weaker }
  })
}

const rowsOf = (node: Node, input: Input, window: Window): Rows => {
  switch (node._tag) {
    case 'Pure':
      return []
    case 'Option':
    case 'Argument':
      return isExit(node) ? [] : [leafRow(node, input, window)]
    case 'Command':
      return concatMap(hitsOf(node, input), (hit) =>
        rowsOf(hit.state.scope.root, inside(input, hit), { ...window, from: hit.state.seen }),
      )
    case 'All': {
      const { parts, positional, turns } = layoutOf(node)
      const ends = readInTurn(read, positional, input, window).map(({ next }) => next)
      const windowOf = (turn: number): Window =>
        turn < 0
          ? NO_OPERANDS
          : { from: ends[turn - 1] ?? window.from, to: ends[turn]!, must: ends[turn]! }
      return distinct(
        parts.map((part, nth) => ({ part, turn: turns[nth]! })),
        ({ part, turn }) => (turn < 0 ? part : turn),
      ).flatMap(({ part, turn }) => rowsOf(part, input, windowOf(turn)))
    }
    case 'Choice':
      return contest(node, choose(read, node, input, window).branch, input, window)
    case 'Override':
      return contest(
        node,
        node.parts[rankOf(node.parts[0], input, window) === TYPED ? 0 : 1],
        input,
        window,
      )
    case 'Default': {
      if (rankOf(node.inner, input, window)) return rowsOf(node.inner, input, window)
      const rows = unread(shapeOf(node).leaves, input, 'not given')
      const shown =
        rows.length === 1 && (node.fallback as { _tag?: unknown } | undefined)?._tag !== 'None'
      return rows.map((row) =>
        shown ? { ...row, value: row.leaf.info.secret ? MASK : node.fallback } : row,
      )
    }
    case 'Repeat': {
      const { count, at } = roundsOf(node, input, window)
      const rounds = range(0, Math.min(count, node.max)).map(at)
      return repeated(
        concatMap(rounds, (round) => rowsOf(node.inner, round.input, round.window)),
        node,
        input,
      )
    }
    case 'Relation': {
      const [breach] = breaches(node, input, window, read(node.inner, input, window))
      const rows = rowsOf(node.inner, input, window)
      if (breach?._tag !== 'Useless') return rows
      return rows.map((row) => idle(row, `useless ${breach.relation} ${listOr(breach.others!)}`))
    }
    default:
      return rowsOf(node.inner, input, window)
  }
}

/**
 * Says, for each option and argument of the commands entered, what its value is, where that came
 * from, what it overrode and whether it counted. It also works on a line that is refused.
 */
export const explain = <A>(
  parser: Parser<A>,
  argv: ReadonlyArray<string>,
  settings: Settings = {},
): Explanation<A> => {
  const raw = scanned(parser, argv, settings)
  const prepared = raw.deepest.problems.length ? undefined : afterHooks(raw)
  const input = prepared && '_tag' in prepared ? raw : prepared
  const { length } = raw.operands
  const rows = input ? rowsOf(input.scope.root, input, { from: 0, to: length, must: length }) : []
  // Of the places that read one option, the one that made use of it has the story to tell.
  const options = [
    ...bucket(rows, (row) => [row.leaf._tag === 'Argument' ? row : row.leaf]).values(),
  ].map((places): Explained => {
    const { leaf: _, ...row } =
      places.find(({ reason }) => reason?.startsWith('useless')) ??
      places.find(({ effective }) => effective) ??
      places[0]!
    return row
  })
  return { result: conclude(raw) as Either<Exit, A>, options, table: tableOf(options) }
}
