/** The parts of a command line, and the ways to put them in a row. */
import {
  concatMap,
  distinct,
  groupBy,
  identity,
  indexBy,
  isNonEmpty,
  NONE,
  type NonEmpty,
} from '../../prelude/index.js'
import { isOfKind, isShort, nameOf } from '../../grammar/parser/leaf.js'
import type { AllNode, Leaf, Parameter } from '../../grammar/parser/node.js'
import { isPositional, partsOf } from '../../grammar/parser/shape.js'

/** One occurrence of an option, or an operand, a command's name, or the words for `rest`. */
export interface Fragment {
  readonly leaf: Leaf
  readonly words: ReadonlyArray<string>
}

export type Pieces = ReadonlyArray<Fragment>

/** An option with its values. A first value that is alone or looks like a name is attached, which is always safe. */
export function occurrence(
  leaf: Parameter,
  values: ReadonlyArray<string>,
  name: string = nameOf(leaf),
): Fragment {
  const [first, ...others] = values
  const { spelling, plural } = leaf.meaning
  if (spelling === 'none') return { leaf, words: values }
  if (spelling === 'prefix') return { leaf, words: [leaf.names[0] + (first ?? '')] }
  if (first === undefined || leaf.takes === 'until') return { leaf, words: [name, ...values] }
  if (leaf.info.keepEquals && isShort(name))
    return { leaf, words: leaf.takes === 'always' ? [name, first] : [name + first] }
  const attach = !plural || /^[-+/@]/.test(first)
  return { leaf, words: attach ? [`${name}=${first}`, ...others] : [name, ...values] }
}

/** One item for each part of a struct, in the order to write them: options first, or else last. A sequence keeps its own. */
export function inWritingOrder<A>(
  node: AllNode,
  items: ReadonlyArray<A>,
  optionsLast: boolean = false,
): ReadonlyArray<A> {
  const isLate = partsOf(node).map((part) => !node.ordered && isPositional(part) !== optionsLast)
  return [...items.filter((_, nth) => !isLate[nth]), ...items.filter((_, nth) => isLate[nth])]
}

/** Joins the pieces of several parts. An option that they share is written by the part with most of it. */
export function merge(parts: ReadonlyArray<Pieces>): Pieces {
  const written = parts.filter(isNonEmpty)
  if (written.length < 2) return written[0] ?? NONE
  const owned = concatMap(written, (pieces) => distinct(pieces.map(({ leaf }) => leaf)))
  if (distinct(owned).length === owned.length) return concatMap(written, identity)
  const shares = parts.flatMap((pieces, nth) =>
    [...groupBy(pieces, ({ leaf }) => [leaf])].map(([leaf, { length }]) => ({ leaf, nth, length })),
  )
  // The last of the longest is filed, so they go in backwards.
  const writers = indexBy(
    shares.toReversed().toSorted((a, b) => a.length - b.length),
    ({ leaf }) => [leaf],
  )
  return parts.flatMap((pieces, nth) =>
    pieces.filter(({ leaf }) => leaf._tag === 'Argument' || writers.get(leaf)?.nth === nth),
  )
}

function isRest({ leaf }: Fragment): boolean {
  return isOfKind(leaf, 'rest')
}

/** How much of what follows an option it would swallow: nothing, operands, or everything. */
function appetiteOf({ leaf }: Fragment): number {
  if (leaf._tag !== 'Option') return 0
  if (leaf.info.stop || (leaf.takes === 'always' && leaf.max === Infinity)) return 2
  return leaf.max > leaf.min && leaf.takes !== 'attached' && leaf.takes !== 'until' ? 1 : 0
}

/** The lines that these pieces might be, the most natural first. Only a run can tell which are right. */
function wordsIn(pieces: Pieces): ReadonlyArray<string> {
  return concatMap(pieces, ({ words }) => words)
}

/** The lines that have the pieces in this order, with or without a `--`. */
function linesInOrder(
  order: Pieces,
  rest: ReadonlyArray<string>,
): NonEmpty<() => ReadonlyArray<string>> {
  const isOperand = ({ leaf }: Fragment): boolean => leaf._tag === 'Argument'
  const plain = (): ReadonlyArray<string> => [...wordsIn(order), ...rest]
  if (order.some(({ leaf }) => leaf._tag === 'Command' && leaf.info.stop)) return [plain]
  if (rest.length) return [() => [...wordsIn(order), '--', ...rest], plain]
  const afterCommands = order.findLastIndex(({ leaf }) => leaf._tag === 'Command') + 1
  const trailing = order.findLastIndex((piece) => !isOperand(piece)) + 1
  const operandsLast = (...dashes: ReadonlyArray<string>): ReadonlyArray<string> => [
    ...wordsIn(order.filter((piece, nth) => nth < afterCommands || !isOperand(piece))),
    ...dashes,
    ...wordsIn(order.slice(afterCommands).filter(isOperand)),
  ]
  return [
    plain,
    () => [...wordsIn(order.slice(0, trailing)), '--', ...wordsIn(order.slice(trailing))],
    () => operandsLast('--'),
    operandsLast,
  ]
}

function byAppetite(a: Fragment, b: Fragment): number {
  return appetiteOf(a) - appetiteOf(b)
}

/** The first of `arrangements`, at a fraction of their cost. */
export function naturalLine(pieces: Pieces): ReadonlyArray<string> {
  return linesInOrder(
    pieces.filter((piece) => !isRest(piece)).toSorted(byAppetite),
    wordsIn(pieces.filter(isRest)),
  )[0]()
}

/** The lines that these pieces might be, the most natural first. Only a run can tell which are right. */
export function arrangements(pieces: Pieces): ReadonlyArray<ReadonlyArray<string>> {
  const [written, rest] = [pieces.filter((piece) => !isRest(piece)), wordsIn(pieces.filter(isRest))]
  const optionsLast = (a: Fragment, b: Fragment): number =>
    +(a.leaf._tag === 'Option') - +(b.leaf._tag === 'Option') || byAppetite(a, b)
  const orders = [written.toSorted(byAppetite), written, written.toSorted(optionsLast)]
  const lines = orders.flatMap((order) => linesInOrder(order, rest).map((line) => line()))
  return distinct(lines, (words) => JSON.stringify(words))
}
