/** The usage line: the grammar's real structure, with plain optional options folded into one word. */
import { distinct, memoise } from '../loops.js'
import {
  type CommandNode,
  has,
  isLeaf,
  isNeeded,
  isOfKind,
  isPlural,
  isPositional,
  type Leaf,
  nameOf,
  type Node,
  type OptionNode,
  partsOf,
  type RepeatNode,
  shapeOf,
} from '../parser/index.js'
import type { Scope } from '../scope/index.js'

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
export function suffixOf(option: OptionNode): string {
  const { kind, takes, min, max, values, info } = option
  if (!max) return ''
  const metavar = info.metavar ?? values.map((value) => value.metavar).join(' ')
  const text = kind !== 'tuple' && isPlural(option) && max > 1 ? `${metavar}...` : metavar
  return min ? ` ${text}` : takes === 'attached' ? `[=${text}]` : ` [${text}]`
}

function inSequence({ text, optional, form }: Term): string {
  return text && optional ? `[${text}]` : form === 'alt' ? `(${text})` : text
}

function joined(terms: ReadonlyArray<Term>, form: 'seq' | 'alt'): Term {
  const optional = terms[form === 'alt' ? 'some' : 'every']((term) => term.optional)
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

function leafTerm(leaf: Leaf): Term {
  const optional = !isNeeded(leaf)
  if (leaf.info.hidden) return { text: '', optional }
  if (leaf._tag !== 'Option')
    return { text: leaf._tag === 'Command' ? 'COMMAND' : nameOf(leaf), optional }
  if (leaf.kind === 'variable') return { text: '', optional }
  const text = leaf.kind === 'rest' ? `-- ${nameOf(leaf)}...` : nameOf(leaf) + suffixOf(leaf)
  return { text, optional, ...(leaf.max && { form: 'seq' }) }
}

function repeated(term: Term, { min, max }: RepeatNode): Term {
  const text = term.form ? `(${term.text})` : term.text
  return max > 1 ? { text: text && `${text}...`, optional: !min } : { ...term, optional: !min }
}

function swallows(leaf: Leaf): boolean {
  return 'max' in leaf && leaf.max > Math.max(1, leaf.min)
}

/** Options come first, then operands, then any option that would swallow those. */
function lateness(part: Node): number {
  return isPositional(part) ? 1 : shapeOf(part).leaves.some(swallows) ? 2 : 0
}

/** One scope's part of the line. With `entered`, only that command's branch, and `tail` after it. */
function usageIn(root: Node, entered?: CommandNode, tail?: string): string {
  const isPlain = (part: Node): boolean => {
    const { leaves, positional } = shapeOf(part)
    return !positional && leaves.length < 2 && !isOfKind(leaves[0], 'rest') && termOf(part).optional
  }
  const termOf: (node: Node) => Term = memoise((node: Node): Term => {
    if (node === entered) return { text: `${entered.names[0]} ${tail}`.trim(), optional: false }
    if (isLeaf(node)) return leafTerm(node)
    const parts = partsOf(node)
    if (node._tag === 'All') {
      const shown = distinct(parts, (part) => (isPositional(part) ? {} : part))
        .filter((part) => !isPlain(part))
        .toSorted((a, b) => lateness(a) - lateness(b))
      return joined(shown.map(termOf), 'seq')
    }
    if (entered && has(node, entered))
      return joined(parts.filter((part) => has(part, entered)).map(termOf), 'alt')
    switch (node._tag) {
      case 'Pure':
        return BLANK
      case 'Choice':
        return joined(parts.map(termOf), 'alt')
      case 'Override':
        return termOf(node.parts[1])
      case 'Default':
        return { ...termOf(node.inner), optional: true }
      case 'Repeat':
        return repeated(termOf(node.inner), node)
      default:
        return termOf(node.inner)
    }
  })
  return isPlain(root) ? '' : inSequence(termOf(root))
}

/** What follows the program's name. */
export function usageOf(scope: Scope, hasOptions: boolean): string {
  const upFrom = ({ parent, path }: Scope, tail: string): string =>
    parent ? upFrom(parent, usageIn(parent.root, path.at(-1), tail)) : tail
  const own = usageIn(scope.root)
  return upFrom(scope, [hasOptions ? '[OPTIONS]' : '', own].filter(Boolean).join(' '))
}
