/** The usage line: the grammar's real structure, with plain optional options folded into one word. */
import { distinct, equal, NONE } from '../../prelude/index.js'
import {
  isExit,
  isLeaf,
  isNamed,
  isNeeded,
  isOfKind,
  nameOf,
  takesAll,
} from '../../grammar/parser/leaf.js'
import type {
  AllNode,
  ChoiceNode,
  CommandNode,
  Leaf,
  Node,
  RepeatNode,
} from '../../grammar/parser/node.js'
import {
  fold,
  has,
  isPositional,
  leavesOf,
  needsCommand,
  needsNothing,
  partsOf,
  shapeOf,
} from '../../grammar/parser/shape.js'
import { type Scope, waysDownTo } from '../scope/scope.js'
import { type Branch, branchesIn, wordsOfBranch } from './branches.js'
import { listingOf } from './items.js'
import { isOffLine, listedAs, suffixOf } from './looks.js'
import {
  BLANK,
  bracketed,
  joinTerms,
  NO_BREAK,
  placeholder,
  repeating,
  separatedBy,
  type Term,
  termText,
  type UsagePieces,
} from './terms.js'
import { usesIn } from './uses.js'

function optionsTerm(): Term {
  return { pieces: [placeholder('OPTIONS')], optional: true }
}

/** A secret that has another source is better not typed, since a shell keeps its history. */
function hasSaferSource(leaf: Leaf, { sources }: Scope): boolean {
  return !!leaf.info.secret && isNamed(leaf) && sources.has(leaf)
}

function leafTerm(leaf: Leaf, scope: Scope, branch?: Branch): Term {
  const { stops, path } = scope
  const optional = !isNeeded(leaf) || hasSaferSource(leaf, scope)
  if (leaf.info.hidden || isOffLine(listedAs(leaf))) return { pieces: NONE, optional }
  if (leaf._tag === 'Command') return { pieces: [placeholder('COMMAND')], optional }
  if (leaf._tag === 'Argument') return { pieces: [leaf, placeholder(nameOf(leaf))], optional }
  const { spelling } = leaf.meaning
  // After a stop, a `--` would be one of the words.
  const isStopped = path.at(-1)?.info.stop || stops.some(({ isRequired }) => isRequired)
  const dashes = isStopped ? NONE : [`--${NO_BREAK}`]
  const name =
    spelling === 'none'
      ? [...dashes, placeholder(nameOf(leaf))]
      : [spelling === 'prefix' ? leaf.names[0] : nameOf(leaf)]
  const words = wordsOfBranch(leaf, branch)
  const pieces = [leaf, ...name, ...(words ? [NO_BREAK, words] : suffixOf(leaf))]
  return { pieces, optional, ...(leaf.max && spelling !== 'prefix' && { form: 'seq' }) }
}

/** A round needs at least one word, even if each of its parts is optional. */
function anyLeafTerm(node: Node, scope: Scope): Term {
  return joinTerms(
    leavesOf(node).map((leaf) => ({ ...leafTerm(leaf, scope), optional: false })),
    'alt',
  )
}

function repeatTerm(term: Term, node: RepeatNode): Term {
  if (node.max < 2 || !term.pieces.length) return { ...term, optional: !node.min }
  const one = term.form ? ['(', ...term.pieces, ')'] : term.pieces
  return {
    pieces: repeating(one, node, ' '),
    optional: !node.min,
    ...(node.min > 1 && { form: 'seq' }),
  }
}

/** Whether an option takes, or ends the reading of, the words after it. */
export function swallows(leaf: Leaf): boolean {
  return (
    leaf._tag === 'Option' &&
    leaf.takes !== 'until' &&
    (!!leaf.info.stop || (leaf.takes !== 'attached' && leaf.max > leaf.min))
  )
}

/**
 * Options come first, then operands, then options that would swallow those, `rest`, and `optionRest`.
 * In a repeated group, a repeat comes late too, because its words would join the round before.
 */
function lateness(part: Node, isInRound: boolean): number {
  const { leaves, positional } = shapeOf(part)
  if (positional) return 1
  if (leaves.some(takesAll)) return 5
  if (leaves.some((leaf) => isOfKind(leaf, 'rest'))) return 4
  if (isInRound && usesIn(part).every(({ repeated }) => repeated)) return 3
  return leaves.some(swallows) ? 2 : 0
}

/** Whether it is a choice of options that brackets cannot show whole, because some are hidden or optional. */
function isLoose(node: Node): boolean {
  if ('inner' in node) return isLoose(node.inner)
  if (node._tag !== 'Choice' || !leavesOf(node).every(isNamed)) return false
  const isUnshown = (part: Node): boolean => leavesOf(part).length > 0 && needsNothing(part)
  return (
    leavesOf(node).some(({ info }) => info.hidden) ||
    node.parts.some((part) => isUnshown(part) || isLoose(part))
  )
}

/** Where each branch needs a command and one needs nothing else, the options of the others are on the pages of their commands. */
function commandAlone(node: ChoiceNode, termOf: (part: Node) => Term): Term | undefined {
  const isOnlyOperand = needsCommand(node) && !shapeOf(node).max
  const isCommand = ({ pieces }: Term): boolean => equal(pieces, [placeholder('COMMAND')])
  return isOnlyOperand ? node.parts.map(termOf).find(isCommand) : undefined
}

/** Which line to write. */
interface Focus {
  readonly entered?: CommandNode
  readonly tail?: UsagePieces
  readonly branch?: Branch | undefined
  /** The line is for a command such as `completion`, which works whatever the rest of the program lacks. */
  readonly needsNoOption?: boolean
}

/** One scope's part of the line. With `entered`, only that command's branch, and `tail` after it. */
function usageIn(
  scope: Scope,
  { entered, tail = NONE, branch, needsNoOption }: Focus,
): UsagePieces {
  // What only one branch takes is spelt out on its line.
  const isOfBranch = (part: Node): boolean =>
    !!branch && leavesOf(part).some((leaf) => has(branch.choice, leaf))
  const isPlain = (part: Node): boolean => {
    const { leaves, positional } = shapeOf(part)
    return (
      !positional &&
      leaves.length < 2 &&
      !isOfKind(leaves[0], 'rest') &&
      !isOfBranch(part) &&
      termOf(part).optional
    )
  }
  /** In a sequence the options have their own place, so they are folded there. */
  const inPlace = (part: Node): Term => {
    const term = termOf(part)
    const shown = termText(term.pieces)
    const isFolded = (leaf: Leaf): boolean =>
      isNamed(leaf) && !leaf.info.hidden && !shown.includes(nameOf(leaf))
    return leavesOf(part).some(isFolded) && !shown.includes('OPTIONS')
      ? joinTerms([optionsTerm(), term], 'seq')
      : term
  }
  /** On a command's page, what its parent may go without is among the global options. */
  const isParentsOption = (part: Node): boolean =>
    !!entered &&
    !isPositional(part) &&
    (needsNoOption || termOf(part).optional) &&
    !leavesOf(part).some((leaf) => isOfKind(leaf, 'rest'))
  const allTerm = (node: AllNode): Term => {
    if (node.ordered) return joinTerms(node.parts.map(inPlace), 'seq')
    const parts = distinct(partsOf(node), (part) => (isPositional(part) ? {} : part)).filter(
      (part) => !isPlain(part) && !isParentsOption(part),
    )
    const isInRound = scope.nodes.some(
      (other) => other._tag === 'Repeat' && leavesOf(node).every((leaf) => has(other, leaf)),
    )
    return joinTerms(
      parts.toSorted((a, b) => lateness(a, isInRound) - lateness(b, isInRound)).map(termOf),
      'seq',
    )
  }
  /** A branch that is only a secret is named, even where a `struct` around it would fold it away. */
  const alternative = (part: Node): Term => {
    const [term, [leaf, another]] = [termOf(part), leavesOf(part)]
    const isFolded = leaf && !another && !term.pieces.length && hasSaferSource(leaf, scope)
    return isFolded && !needsNothing(part) ? termOf(leaf) : term
  }
  const termOf: (node: Node) => Term = fold((node: Node): Term => {
    const term = wholeTerm(node)
    return term.optional && isLoose(node) && !isOfBranch(node) ? BLANK : term
  })

  const wholeTerm = (node: Node): Term => {
    if (node === entered)
      return { pieces: separatedBy([[entered, entered.names[0]], tail], ' '), optional: false }
    if (isLeaf(node)) return leafTerm(node, scope, branch)
    if (node === branch?.choice) return termOf(branch.part)
    if (node._tag === 'All') return allTerm(node)
    if (entered && has(node, entered)) {
      const inside = partsOf(node).filter((part) => has(part, entered))
      const term = joinTerms(inside.map(termOf), 'alt')
      if (node._tag !== 'Repeat' || node.min < 2) return term
      const more = repeatTerm(leafTerm(entered, scope), { ...node, min: node.min - 1 })
      return joinTerms([term, more], 'seq')
    }
    switch (node._tag) {
      case 'Pure':
        return BLANK
      case 'Choice':
        return commandAlone(node, termOf) ?? joinTerms(node.parts.map(alternative), 'alt')
      case 'Override':
        return termOf(node.parts[1])
      case 'Default':
        return { ...termOf(node.inner), optional: true }
      case 'Repeat':
        return repeatTerm(
          node.min && needsNothing(node.inner) ? anyLeafTerm(node, scope) : termOf(node.inner),
          node,
        )
      case 'Map':
      case 'Relation':
      case 'Label':
      case 'Origin':
        return termOf(node.inner)
    }
  }

  if (entered?.info.leading) return termOf(entered).pieces
  return isPlain(scope.root) ? NONE : bracketed(termOf(scope.root))
}

function usageLine(scope: Scope, branch?: Branch): UsagePieces {
  const own = usageIn(scope, { branch })
  const sequences = scope.nodes.filter((node) => node._tag === 'All' && node.ordered)
  const free = listingOf(scope).filter(
    ({ leaf, item }) =>
      item.kind === 'Option' &&
      (!item.required || hasSaferSource(leaf, scope)) &&
      !sequences.some((node) => has(node, leaf)),
  )
  const shown = termText(own)
  const isSaid =
    shown.startsWith('[OPTIONS]') ||
    (shown.includes('[OPTIONS]') && free.every(({ leaf }) => isExit(leaf)))
  const hasOptions = free.length && !isSaid && !scope.path.at(-1)?.info.stop
  const line = separatedBy([hasOptions ? bracketed(optionsTerm()) : NONE, own], ' ')
  const needsNoOption = !!scope.path.at(-1)?.info.leading
  return waysDownTo(scope).reduce(
    (tail, [parent, entered]) => usageIn(parent, { entered, tail, needsNoOption }),
    line,
  )
}

/** What follows the program's name, on each line of the usage. */
export function usageOf(scope: Scope): ReadonlyArray<UsagePieces> {
  const branches = branchesIn(scope)
  return branches.length
    ? distinct(
        branches.map((branch) => usageLine(scope, branch)),
        termText,
      )
    : [usageLine(scope)]
}
