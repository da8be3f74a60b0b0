/** A fold from a grammar to the pieces of lines that it is likely to accept. */

import { type Arbitrary, constant, constantFrom, tuple } from 'fast-check'
import { attempt, E, memoise, NONE, once, pipe, RA, rightOf } from '../../prelude/index.js'
import { nameOf, valueFor } from '../../grammar/parser/leaf.js'
import { type MapNode, type Node, type Parameter, parserOf } from '../../grammar/parser/node.js'
import { fold, isPositional, partsOf, shapeOf } from '../../grammar/parser/shape.js'
import type { Exit } from '../../parse/outcome/exit.js'
import { enter } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import { run } from '../../parse/run/run.js'
import { isConfigFile } from '../../config/options.js'
import { arrangements, inWritingOrder, merge, type Pieces } from '../unparse/pieces.js'
import { configWords, loads } from './config.js'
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

/** The user's own words for the option's name beat those that were found. `FILE` is many an option's metavar. */
function piecesAmong(
  leaf: Parameter,
  found: ReadonlyArray<string> | undefined,
  scope: Scope,
  options: GeneratorOptions,
): Arbitrary<Pieces> {
  const { words = {}, settings } = options
  if (!found || leaf.names.some((name) => Object.hasOwn(words, name)))
    return leafPieces(leaf, scope, options)
  const taken = found.filter((word) => E.isRight(valueFor(leaf, 0).decode(word, settings)))
  return taken.length
    ? leafPieces(leaf, scope, { ...options, words: { [nameOf(leaf)]: taken } })
    : NOTHING
}

export function piecesFor(top: Scope, options: GeneratorOptions): Arbitrary<Pieces> {
  const inScope = memoise((scope: Scope): Arbitrary<Pieces> => {
    const { settings = {} } = options
    const found = once(() => configWords(scope, settings))
    const of: (node: Node) => Arbitrary<Pieces> = fold((node: Node): Arbitrary<Pieces> => {
      const parts = partsOf(node)
      switch (node._tag) {
        case 'Pure':
          return NOTHING
        case 'Option':
        case 'Argument':
          return piecesAmong(node, found().get(node), scope, options)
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
        case 'Label': {
          const inner = of(node.inner)
          if (!isConfigFile(node)) return inner
          // If no file will do, other commands may still have lines.
          const fitting = attempt(() => satisfying(inner, loads(node, scope, settings), () => ''))
          return rightOf(fitting) ?? inner
        }
        case 'Origin':
          return of(node.inner)
      }
    })
    return scope.problems.length ? NOTHING : of(scope.root)
  })
  return inScope(top)
}
