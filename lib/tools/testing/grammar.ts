/** A fold from a grammar to the pieces of lines that it is likely to accept. */

import { type Arbitrary, constant, constantFrom, tuple } from 'fast-check'
import { E, memoise, NONE, pipe, RA } from '../../prelude/index.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import { type MapNode, type Node, parserOf } from '../../grammar/parser/node.js'
import { fold, isPositional, partsOf, shapeOf } from '../../grammar/parser/shape.js'
import type { Exit } from '../../parse/outcome/exit.js'
import { enter } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import { run } from '../../parse/run/run.js'
import { arrangements, inWritingOrder, merge, type Pieces } from '../unparse/pieces.js'
import { anyOne, leafPieces, times } from './leaves.js'
import { satisfying } from './satisfying.js'
import type { GeneratorOptions } from './words.js'

const NOTHING: Arbitrary<Pieces> = constant([])

/** Filtering at the `refine` itself keeps ten picky options from multiplying their odds. */
function refined(
  node: MapNode,
  pieces: Arbitrary<Pieces>,
  { settings }: GeneratorOptions,
): Arbitrary<Pieces> {
  // What a `requires` asks for comes from elsewhere in the line.
  const isExcused = (exit: Exit): boolean =>
    exit._tag === 'Errors' && exit.errors.every((error) => 'requiredBy' in error)
  const passes = (words: ReadonlyArray<string>): boolean =>
    pipe(
      run(parserOf(node), words, settings),
      E.match(isExcused, () => true),
    )
  return satisfying(
    pieces,
    (each) => arrangements(each).some(passes),
    () =>
      `nothing satisfies the refine of ${shapeOf(node).leaves.map(nameOf).join(', ') || 'a constant'}; give it words that do in the "words" option`,
  )
}

export function piecesFor(top: Scope, options: GeneratorOptions): Arbitrary<Pieces> {
  const inScope = memoise((scope: Scope): Arbitrary<Pieces> => {
    const of: (node: Node) => Arbitrary<Pieces> = fold((node: Node): Arbitrary<Pieces> => {
      const parts = partsOf(node)
      switch (node._tag) {
        case 'Pure':
          return NOTHING
        case 'Option':
        case 'Argument':
          return leafPieces(node, scope, options)
        case 'Command': {
          // Built on first use, because lazy commands may recur without end.
          const body = constant(node).chain(() => inScope(enter(scope, node)))
          return tuple(constantFrom(...node.names), body).map(([name, pieces]) => [
            { leaf: node, words: [name] },
            ...pieces,
          ])
        }
        case 'All':
          return tuple(...inWritingOrder(node, parts.map(of))).map(merge)
        case 'Choice':
        case 'Override': {
          const one = anyOne(...(node._tag === 'Choice' ? parts : parts.toReversed()).map(of))
          const mixes = node._tag === 'Choice' && node.last && !isPositional(node)
          return mixes ? anyOne(one, one, tuple(one, one).map(RA.flatten)) : one
        }
        case 'Default':
          return anyOne(NOTHING, of(node.inner))
        case 'Repeat':
          return times(of(node.inner), node.min, node.max).map((rounds) => rounds.flat())
        case 'Map':
          return node.check === 'always' ? refined(node, of(node.inner), options) : of(node.inner)
        case 'Relation': {
          const [other] = node.kind === 'requires' ? node.others : NONE
          if (!other || isPositional(other)) return of(node.inner)
          return tuple(of(node.inner), of(other)).map(([own, needed]) =>
            own.length ? merge([needed, own]) : own,
          )
        }
        case 'Label':
        case 'Origin':
          return of(node.inner)
      }
    })
    return scope.problems.length ? NOTHING : of(scope.root)
  })
  return inScope(top)
}
