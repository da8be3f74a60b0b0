/** Follows a reading, and notes what became of each option and argument. */
import { distinct, groupBy, isObject, lastIn, NONE } from '../../prelude/index.js'
import { MASK } from '../../words/mask.js'
import { anyOf, inEnglish, phrase } from '../../words/phrase.js'
import { isCumulative, isExit, isParameter, isPlural, nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import type { Origin } from '../../grammar/parser/origin.js'
import { has, leavesOf, shapeOf } from '../../grammar/parser/shape.js'
import { pathOf } from '../../parse/scope/scope.js'
import { nameOrigin } from '../../parse/scan/line.js'
import { cutAt, valuesCut } from '../../parse/scan/secrets.js'
import { type Supply, switchIn } from '../../parse/source/stack.js'
import { type Context, tokensIn, tokensOf } from '../../parse/read/context.js'
import { atSupply, evidenceFor } from '../../parse/read/evidence.js'
import { breaches } from '../../parse/read/relations.js'
import { hiddenIn } from '../../parse/read/secrets.js'
import { readStep, type Step, stepsBelow, takenBy } from '../../parse/read/trace.js'
import { shownWords } from '../../parse/diagnose/shown.js'

/** What became of one option or argument. */
export interface Explained {
  readonly name: string
  /** The path of the command that declares it. */
  readonly command: ReadonlyArray<string>
  /** Its own value, before any `map`. `undefined` if it has none; `***` for a secret. */
  readonly value: unknown
  readonly origin: Origin
  /** With `merge`, each source that gave it items, the strongest first. */
  readonly merged?: ReadonlyArray<Origin>
  /** What lost to it, strongest first, with the text that was given there. */
  readonly overrode: ReadonlyArray<{ readonly origin: Origin; readonly text: string }>
  /** Whether it was given, and counted. If not, `reason` says why. */
  readonly effective: boolean
  readonly reason?: string
}

export type Row = Explained & { readonly leaf: Leaf; readonly isInBreach?: true }
type Rows = ReadonlyArray<Row>

const REFUSED = 'it is refused'

function isGiven({ origin }: Row): boolean {
  return origin._tag !== 'Default'
}

function offered(leaf: Leaf, found: Supply): Explained['overrode'][number] {
  return {
    origin: found.origin,
    text: leaf.info.secret ? MASK : (atSupply(leaf, found).value ?? ''),
  }
}

/** Everything that offers a leaf a value, strongest first. */
function offersTo(leaf: Leaf, context: Context): Explained['overrode'] {
  const { input } = context
  const typed = tokensIn(leaf, context).map((token) => ({
    origin: nameOrigin(input.line, token),
    text: shownWords(input, token.index, Math.max(token.to, token.index + 1)).join(' '),
  }))
  const outside = context
    .supplies(leaf)
    .filter((found) => found.origin._tag !== 'Env' || switchIn(leaf, found) !== false)
    .map((found) => offered(leaf, found))
  return [...typed.toReversed(), ...outside]
}

/** Each source gives a merged leaf items, so only a second name in one layer loses. */
function mergedFrom(
  leaf: Leaf,
  context: Context,
  { origin: last }: Pick<Row, 'origin'>,
): Pick<Explained, 'merged' | 'overrode'> {
  const all = context.supplies(leaf)
  const used = distinct(all, ({ rank }) => rank)
  const typed = last._tag === 'Argv' ? [last] : NONE
  const overrode = all.filter((found) => !used.includes(found)).map((found) => offered(leaf, found))
  return { merged: [...typed, ...used.map(({ origin }) => origin)], overrode }
}

function rowFor(leaf: Leaf, context: Context, fate: Omit<Explained, 'name' | 'command'>): Row {
  return { leaf, name: nameOf(leaf), command: pathOf(context.scope), ...fate }
}

/** The words that a leaf was given, in place of its value, if one of them may be a secret. */
function maskedValue(leaf: Leaf, { context }: Step, origin: Origin): unknown {
  if (origin._tag !== 'Argv') return undefined
  const { input } = context
  const tokens = tokensOf(leaf, context).slice(isCumulative(leaf) || leaf.info.merge ? 0 : -1)
  const cuts = leaf._tag === 'Argument' ? [cutAt(origin.index)] : tokens.flatMap(valuesCut)
  const hidden = hiddenIn(input)
  if (cuts.every(({ from, to }) => hidden.slice(from, to).every((offset) => offset === undefined)))
    return undefined
  const words = cuts.flatMap(({ from, to, offset }) =>
    shownWords(input, from, to).map((word) => word.slice(offset) || MASK),
  )
  return isPlural(leaf) || isCumulative(leaf) ? words : words[0]
}

function leafRow(leaf: Leaf, step: Step): Row {
  const { context, window } = step
  const { value, errors, next } = readStep(step)
  const { origin } = evidenceFor(leaf, context, { from: window.from, next })
  const used = next > window.from ? 0 : (isCumulative(leaf) && tokensOf(leaf, context).length) || 1
  const wasGiven = origin._tag !== 'Default'
  return rowFor(leaf, context, {
    value: errors.length
      ? undefined
      : wasGiven && leaf.info.secret
        ? MASK
        : (maskedValue(leaf, step, origin) ?? value),
    origin,
    ...(isPlural(leaf) && leaf.info.merge
      ? mergedFrom(leaf, context, { origin })
      : { overrode: offersTo(leaf, context).slice(used) }),
    effective: wasGiven && !errors.length,
    ...(!wasGiven ? { reason: 'not given' } : errors.length ? { reason: REFUSED } : {}),
  })
}

/** Rows for leaves that were not read. A losing value is never decoded, so they have none. */
function unread(leaves: ReadonlyArray<Leaf>, context: Context, why: string): Rows {
  return leaves.filter(isParameter).map((leaf) => {
    const [first, ...overrode] = offersTo(leaf, context)
    const origin = first?.origin ?? { _tag: 'Default' }
    const reason = first ? why : 'not given'
    return rowFor(leaf, context, { value: undefined, origin, overrode, effective: false, reason })
  })
}

/** The winner's rows, which also note what they beat, and then the losers'. */
function contest(node: Node, winner: Step): Rows {
  const { context } = winner
  const { name, origin } = evidenceFor(winner.node, context, takenBy(winner))
  const others = leavesOf(node).filter((leaf) => !has(winner.node, leaf))
  const beaten = others.flatMap((leaf) => offersTo(leaf, context))
  const noted = (row: Row): Row =>
    isGiven(row) ? { ...row, overrode: [...row.overrode, ...beaten] } : row
  const reason = origin._tag === 'Default' ? 'its branch is incomplete' : `overridden by ${name}`
  return [...rowsOf(winner).map(noted), ...unread(others, context, reason)]
}

/** The same for all the rounds that come from the line, from one variable, or from one file. */
function sourceKey(origin: Origin): string {
  if (origin._tag === 'Config') return `Config ${origin.file}`
  return origin._tag === 'Env' ? `Env ${origin.name} ${origin.file}` : origin._tag
}

/** One row for each leaf of a repeat, with its values from all the rounds. */
function repeated(rounds: Rows, { node, context }: Step): Rows {
  const wasRead = ({ value, reason }: Row): boolean => value !== undefined || reason === REFUSED
  const byLeaf = groupBy(rounds, (row) => (isGiven(row) && wasRead(row) ? [row.leaf] : NONE))
  const isTyped = rounds.some(({ origin }) => origin._tag === 'Argv')
  const why = `${isTyped ? 'the command line' : 'a stronger source'} replaces it`
  const others = unread(shapeOf(node).leaves, context, why).map((row) =>
    row.origin._tag === 'Argv' ? { ...row, reason: 'no round takes it' } : row,
  )
  return distinct([...rounds, ...others], ({ leaf }) => leaf).map((row) => {
    const all = byLeaf.get(row.leaf)
    const unused = isGiven(row) ? row : others.find(({ leaf }) => leaf === row.leaf)
    if (!all) return { ...(unused ?? row), value: [] }
    const used = new Set(all.map(({ origin }) => sourceKey(origin)))
    const weaker = offersTo(row.leaf, context).filter(({ origin }) => !used.has(sourceKey(origin)))
    return {
      ...lastIn(all),
      value: all.map(({ value }) => value),
      ...(row.leaf.info.merge
        ? mergedFrom(row.leaf, context, all.findLast(({ origin }) => origin._tag === 'Argv') ?? row)
        : { overrode: weaker }),
    }
  })
}

function defaulted(step: Step): Rows {
  const rows = unread(shapeOf(step.node).leaves, step.context, 'not given')
  const { value } = readStep(step)
  const isNothing = value === undefined || (isObject(value) && value._tag === 'None')
  if (rows.length !== 1 || isNothing) return rows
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
      return below.flatMap((winner) => contest(node, winner))
    case 'Default':
      return below[0] ? rowsOf(below[0]) : defaulted(step)
    case 'Repeat':
      return repeated(below.flatMap(rowsOf), step)
    case 'Relation': {
      const [breach] = breaches(node, context, takenBy(step))
      const rows = below[0] ? rowsOf(below[0]) : NONE
      if (breach?._tag !== 'Useless' && breach?._tag !== 'Conflict') return rows
      const reason =
        breach._tag === 'Conflict'
          ? inEnglish(phrase('conflict', breach.name, breach.other))
          : `useless ${breach.relation} ${inEnglish(anyOf(breach.others ?? NONE))}`
      return rows.map((row) =>
        row.effective ? { ...row, effective: false, reason, isInBreach: true } : row,
      )
    }
    // Wrappers nest the deepest, and going through `flatMap` would take too much stack.
    case 'Map':
    case 'Label':
    case 'Origin':
      return below[0] ? rowsOf(below[0]) : NONE
    case 'Command':
    case 'All':
    case 'Pure':
      return below.flatMap(rowsOf)
  }
}
