/** The usage line: the grammar's real structure, with plain optional options folded into one word. */
import { distinct, memoise } from '../loops.js'
import type { CommandNode, Leaf, Node, OptionNode } from '../parser/node.js'
import { has, isLeaf, isNeeded, isPlural, nameOf, partsOf, shapeOf } from '../parser/shape.js'
import type { Scope } from './scope.js'

interface Term {
  readonly text: string
  readonly optional: boolean
  /** `seq` and `alt` need brackets inside something else. */
  readonly form?: 'seq' | 'alt'
}

/** A grammar that shares its parts can spell out to any length. */
const MAX_LENGTH = 2000

const BLANK: Term = { text: '', optional: true }

/** What follows an option's name: ` FILE`, `[=WHEN]`, ` X Y` or ` TAG...`. */
export const suffixOf = (option: OptionNode): string => {
  const { kind, takes, min, max, values, info } = option
  if (!max) return ''
  const metavar = info.metavar ?? values.map((value) => value.metavar).join(' ')
  const text = kind !== 'tuple' && isPlural(option) && max > 1 ? `${metavar}...` : metavar
  return min ? ` ${text}` : takes === 'attached' ? `[=${text}]` : ` [${text}]`
}

const inSequence = ({ text, optional, form }: Term): string =>
  text && optional ? `[${text}]` : form === 'alt' ? `(${text})` : text

const joined = (terms: ReadonlyArray<Term>, form: 'seq' | 'alt', optional: boolean): Term => {
  const shown = terms.filter(({ text }) => text)
  const texts = form === 'alt' ? distinct(shown.map(({ text }) => text)) : shown.map(inSequence)
  if (texts.length < 2) return { ...BLANK, ...shown[0], optional }
  const text = texts.join(form === 'alt' ? ' | ' : ' ')
  // A sequence of optional terms has its brackets already.
  return {
    text: text.length > MAX_LENGTH ? '...' : text,
    optional: optional && form === 'alt',
    form,
  }
}

/** One scope's part of the line. With `entered`, only that command's branch, and `tail` after it. */
const termsOf = (root: Node, entered?: CommandNode, tail?: string): ReadonlyArray<Term> => {
  const leafTerm = (leaf: Leaf): Term => {
    if (leaf === entered) return { text: `${leaf.names[0]} ${tail}`.trim(), optional: false }
    if (leaf.info.hidden || ('kind' in leaf && leaf.kind === 'variable'))
      return { text: '', optional: !isNeeded(leaf) }
    if (leaf._tag !== 'Option')
      return { text: leaf._tag === 'Command' ? 'COMMAND' : nameOf(leaf), optional: false }
    if (leaf.kind === 'rest') return { text: `-- ${nameOf(leaf)}...`, optional: true, form: 'seq' }
    return {
      text: nameOf(leaf) + suffixOf(leaf),
      optional: !isNeeded(leaf),
      ...(leaf.max && { form: 'seq' }),
    }
  }
  const isPlain = (part: Node): boolean => {
    const { leaves, positional } = shapeOf(part)
    return !positional && leaves.length < 2 && leaves[0]?.names[0] !== '--' && termOf(part).optional
  }
  // An option that would swallow operands is shown after them.
  const isLate = (part: Node): number => {
    const { leaves, positional } = shapeOf(part)
    return positional
      ? 1
      : leaves.some((leaf) => 'max' in leaf && leaf.max > Math.max(1, leaf.min))
        ? 2
        : 0
  }
  const termOf: (node: Node) => Term = memoise((node: Node): Term => {
    if (isLeaf(node)) return leafTerm(node)
    const onPath = !!entered && has(node, entered)
    if (node._tag === 'Choice' || node._tag === 'Override') {
      const all = node._tag === 'Override' ? [node.parts[1]] : node.parts
      const terms = (onPath ? node.parts.filter((part) => has(part, entered)) : all).map(termOf)
      return joined(
        terms,
        'alt',
        terms.some(({ optional }) => optional),
      )
    }
    if (node._tag === 'All') {
      const parts = distinct(partsOf(node), (part) => (shapeOf(part).positional ? {} : part))
      const terms = parts
        .filter((part) => !isPlain(part))
        .toSorted((a, b) => isLate(a) - isLate(b))
        .map(termOf)
      return joined(
        terms,
        'seq',
        terms.every(({ optional }) => optional),
      )
    }
    const inner = 'inner' in node ? termOf(node.inner) : BLANK
    if (onPath || node._tag !== 'Repeat')
      return node._tag === 'Default' && !onPath ? { ...inner, optional: true } : inner
    const text = inner.form ? `(${inner.text})` : inner.text
    return node.max > 1
      ? { text: text && `${text}...`, optional: !node.min }
      : { ...inner, optional: !node.min }
  })
  return isPlain(root) ? [] : [termOf(root)]
}

/** What follows the program's name. */
export const usageOf = (scope: Scope, hasOptions: boolean): string => {
  const upFrom = ({ parent, path }: Scope, tail: string): string =>
    parent ? upFrom(parent, termsOf(parent.root, path.at(-1), tail).map(inSequence).join()) : tail
  const own = termsOf(scope.root).map(inSequence)
  return upFrom(scope, [hasOptions ? '[OPTIONS]' : '', ...own].filter(Boolean).join(' '))
}
