/** The parts of a command line, and the ways to put them in a row. */
import { concatMap, distinct, groupBy, range } from '../loops.js'
import {
  type AllNode,
  isNamed,
  isPositional,
  isShort,
  type Leaf,
  nameOf,
  type OptionNode,
  partsOf,
} from '../parser/index.js'

/** One occurrence of an option, or an operand, a command's name, or the words for `rest`. */
export interface Fragment {
  readonly leaf: Leaf
  readonly words: ReadonlyArray<string>
}

export type Pieces = ReadonlyArray<Fragment>

/** An option with its values. A lone or dash-led first value is attached, which is always safe. */
export function occurrence(
  leaf: OptionNode,
  values: ReadonlyArray<string>,
  name: string = nameOf(leaf),
): Fragment {
  const [first, ...others] = values
  if (!isNamed(leaf)) return { leaf, words: values }
  if (leaf.spelling === 'prefix') return { leaf, words: [leaf.names[0] + (first ?? '')] }
  if (first === undefined || leaf.takes === 'until') return { leaf, words: [name, ...values] }
  if (leaf.info.keepEquals && isShort(name))
    return { leaf, words: leaf.takes === 'always' ? [name, first] : [name + first] }
  const attach = leaf.kind === 'single' || !leaf.max || /^[-@]/.test(first)
  return { leaf, words: attach ? [`${name}=${first}`, ...others] : [name, ...values] }
}

/** The indices of a struct's parts in the order to write them: options first, or else last. A sequence keeps its own. */
export function writingOrder(node: AllNode, optionsLast: boolean = false): ReadonlyArray<number> {
  const parts = partsOf(node)
  const place = (nth: number): number =>
    node.ordered ? 0 : +(isPositional(parts[nth]!) !== optionsLast)
  return range(0, parts.length).toSorted((a, b) => place(a) - place(b))
}

/** Joins the pieces of several parts. An option that they share is written by the part with most of it. */
export function merge(parts: ReadonlyArray<Pieces>): Pieces {
  const tallies = parts.map((pieces) => groupBy(pieces, ({ leaf }) => [leaf]))
  const users = groupBy(tallies, (tally) => [...tally.keys()])
  const writerOf = (leaf: Leaf): unknown =>
    users
      .get(leaf)!
      .reduce((best, tally) => (tally.get(leaf)!.length > best.get(leaf)!.length ? tally : best))
  return parts.flatMap((pieces, nth) =>
    pieces.filter(({ leaf }) => leaf._tag === 'Argument' || writerOf(leaf) === tallies[nth]),
  )
}

function isRest({ leaf }: Fragment): boolean {
  return leaf._tag === 'Option' && leaf.kind === 'rest'
}

/** How much of what follows an option it would swallow: nothing, operands, or everything. */
function appetiteOf({ leaf }: Fragment): number {
  if (leaf._tag !== 'Option') return 0
  if (leaf.info.stop || (leaf.takes === 'always' && leaf.max === Infinity)) return 2
  return leaf.max > leaf.min && leaf.takes !== 'attached' && leaf.takes !== 'until' ? 1 : 0
}

/** The lines that these pieces might be, the most natural first. Only a run can tell which are right. */
export function arrangements(pieces: Pieces): ReadonlyArray<ReadonlyArray<string>> {
  const wordsIn = (some: Pieces): ReadonlyArray<string> => concatMap(some, ({ words }) => words)
  const rest = wordsIn(pieces.filter(isRest))
  const written = pieces.filter((piece) => !isRest(piece))
  const isOperand = ({ leaf }: Fragment): boolean => leaf._tag === 'Argument'
  const orders = [
    written.toSorted((a, b) => appetiteOf(a) - appetiteOf(b)),
    written,
    written.toSorted(
      (a, b) =>
        +(a.leaf._tag === 'Option') - +(b.leaf._tag === 'Option') || appetiteOf(a) - appetiteOf(b),
    ),
  ]
  const lines = concatMap(orders, (order) => {
    const plain = wordsIn(order)
    if (rest.length)
      return [
        [...plain, '--', ...rest],
        [...plain, ...rest],
      ]
    const afterCommands = order.findLastIndex(({ leaf }) => leaf._tag === 'Command') + 1
    const [head, tail] = [order.slice(0, afterCommands), order.slice(afterCommands)]
    const trailing = order.findLastIndex((piece) => !isOperand(piece)) + 1
    const operands = wordsIn(tail.filter(isOperand))
    const others = wordsIn([...head, ...tail.filter((piece) => !isOperand(piece))])
    return [
      plain,
      [...wordsIn(order.slice(0, trailing)), '--', ...wordsIn(order.slice(trailing))],
      [...others, '--', ...operands],
      [...others, ...operands],
    ]
  })
  return distinct(lines, (words) => JSON.stringify(words))
}
