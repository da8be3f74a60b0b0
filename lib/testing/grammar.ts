/** A fold from a grammar to the pieces of lines that it is likely to accept. */
import { type Arbitrary, array, constant, constantFrom, oneof, tuple } from 'fast-check'
import { memoise } from '../loops.js'
import {
  isPositional,
  type MapNode,
  nameOf,
  type Node,
  type OptionNode,
  parserOf,
  partsOf,
  shapeOf,
} from '../parser/index.js'
import { enter, type Scope } from '../scope/index.js'
import { run } from '../run/index.js'
import { arrangements, merge, occurrence, type Pieces, writingOrder } from '../write/index.js'
import { satisfying } from './satisfying.js'
import { type GeneratorOptions, wordsFor } from './words.js'

const NOTHING: Arbitrary<Pieces> = constant([])

/** Shrinks towards the first. */
function anyOf(options: ReadonlyArray<Arbitrary<Pieces>>): Arbitrary<Pieces> {
  return oneof({ withCrossShrink: true }, ...options)
}

function maybe(pieces: Arbitrary<Pieces>): Arbitrary<Pieces> {
  return anyOf([NOTHING, pieces])
}

function times<A>(item: Arbitrary<A>, min: number, max: number): Arbitrary<ReadonlyArray<A>> {
  return array(item, { minLength: min, maxLength: Math.min(max, min + 3) })
}

function optionPieces(leaf: OptionNode, options: GeneratorOptions): Arbitrary<Pieces> {
  const word = (nth: number = 0): Arbitrary<string> => wordsFor(leaf, nth, options)
  const once = (values: Arbitrary<ReadonlyArray<string>>): Arbitrary<Pieces> =>
    tuple(values, constantFrom(nameOf(leaf), ...leaf.names)).map(([words, name]) => [
      occurrence(leaf, words, name),
    ])
  switch (leaf.kind) {
    case 'flag':
      return maybe(
        once(leaf.info.negatable ? constantFrom<ReadonlyArray<string>>([], ['no']) : constant([])),
      )
    case 'count':
      return times(once(constant([])), 0, 3).map((all) => all.flat())
    case 'constant':
      return once(constant([]))
    case 'tuple':
      return once(tuple(...leaf.values.map((_, nth) => word(nth))))
    case 'single':
    case 'list':
      return once(times(word(), leaf.min, leaf.max))
    case 'until':
      return once(
        tuple(times(word(), 0, 3), constantFrom(...leaf.ends)).map(([words, end]) => [
          ...words.filter((each) => !leaf.ends.includes(each)),
          end,
        ]),
      )
    case 'rest':
      return maybe(once(times(word(), 1, 3)))
    case 'unknown':
      return maybe(once(times(constantFrom('--undeclared', '--un-declared=1', '-§'), 1, 2)))
    default:
      return NOTHING
  }
}

/** Filtering at the `refine` itself keeps ten picky options from multiplying their odds. */
function refined(
  node: MapNode,
  pieces: Arbitrary<Pieces>,
  { settings }: GeneratorOptions,
): Arbitrary<Pieces> {
  const passes = (words: ReadonlyArray<string>): boolean => {
    const result = run(parserOf(node), words, settings)
    if (result._tag === 'Right') return true
    // What a `requires` asks for comes from elsewhere in the line.
    return (
      result.left._tag === 'Errors' && result.left.errors.every((error) => 'requiredBy' in error)
    )
  }
  return satisfying(
    pieces,
    (each) => arrangements(each).some(passes),
    () =>
      `nothing satisfies the refine of ${shapeOf(node).leaves.map(nameOf).join(', ') || 'a constant'}; give it words that do in the "words" option`,
  )
}

export function piecesFor(top: Scope, options: GeneratorOptions): Arbitrary<Pieces> {
  const inScope = memoise((scope: Scope): Arbitrary<Pieces> => {
    const of: (node: Node) => Arbitrary<Pieces> = memoise((node: Node): Arbitrary<Pieces> => {
      const parts = partsOf(node)
      switch (node._tag) {
        case 'Pure':
          return NOTHING
        case 'Option':
          return optionPieces(node, options)
        case 'Argument':
          return wordsFor(node, 0, options).map((word) => [{ leaf: node, words: [word] }])
        case 'Command': {
          // Built on first use, because lazy commands may recur without end.
          const body = constant(node).chain(() => inScope(enter(scope, node)))
          return tuple(constantFrom(...node.names), body).map(([name, pieces]) => [
            { leaf: node, words: [name] },
            ...pieces,
          ])
        }
        case 'All':
          return tuple(...writingOrder(node).map((nth) => of(parts[nth]!))).map(merge)
        case 'Choice':
        case 'Override': {
          const one = anyOf((node._tag === 'Choice' ? parts : parts.toReversed()).map(of))
          const mixes = node._tag === 'Choice' && node.last && !isPositional(node)
          return mixes ? anyOf([one, one, tuple(one, one).map((both) => both.flat())]) : one
        }
        case 'Default':
          return maybe(of(node.inner))
        case 'Repeat':
          return times(of(node.inner), node.min, node.max).map((rounds) => rounds.flat())
        case 'Map':
          return node.check === 'always' ? refined(node, of(node.inner), options) : of(node.inner)
        case 'Relation': {
          const needed = node.kind === 'requires' && !isPositional(node.others[0]!)
          if (!needed) return of(node.inner)
          return tuple(of(node.inner), of(node.others[0]!)).map(([own, other]) =>
            own.length ? merge([other, own]) : own,
          )
        }
        default:
          return of(node.inner)
      }
    })
    return scope.problems.length ? NOTHING : of(scope.root)
  })
  return inScope(top)
}
