/**
 * Copies a grammar with a prefix before its names.
 *
 * Take `go = command('go', requires(v)(x))`. In `namespace('n.')(tuple(v, go))` it requires `--n.v`, and in
 * `tuple(v, namespace('n.')(go))` it requires `--v`. Both have the same copy of `go`, since leaves are
 * told apart by identity. So the body that suits each place is in a label around the copied grammar.
 */
import { E, lazyTable, memoise, memoiseOnKey, NONE, type NonEmpty } from '../../../prelude/index.js'
import { variablePart } from '../../../words/spellings.js'
import type { Refusal } from '../../value/value.js'
import { bodyOf, isExit, isLazy, isLeaf, isParameter, isShort } from '../leaf.js'
import {
  type Annotation,
  type LabelNode,
  type Leaf,
  malformed,
  type MapNode,
  type Namespace,
  type Node,
  nodeOf,
  type Parameter,
  parserOf,
} from '../node.js'
import type { CompletionContext, ParameterOptions } from '../options.js'
import type { Parser } from '../parser.js'
import { fieldsOf, fold, has, leavesOf, partsOf } from '../shape.js'

type Body = readonly [command: Leaf, body: () => Node]

function longName(prefix: string, name: string): string {
  return name.replace(/^(--no-|--|.)/, (sign) => sign + prefix)
}

function namesUnder(prefix: string, leaf: Parameter): ReadonlyArray<string> {
  const { spelling, combine } = leaf.meaning
  if (leaf.kind === 'variable') return [variablePart(prefix) + leaf.names[0]]
  if (leaf.kind === 'setting') return [prefix + leaf.names[0]]
  const isLong = (name: string): boolean =>
    spelling === 'name' || combine === 'byKey'
      ? !isShort(combine === 'byKey' ? name.slice(0, -1) : name)
      : spelling === 'prefix' && /^--./.test(name)
  const longs = leaf.names.filter(isLong)
  return longs.length ? longs.map((name) => longName(prefix, name)) : leaf.names
}

function parameterUnder(prefix: string, leaf: Parameter): Parameter {
  const { env, config, complete } = leaf.info
  const names = namesUnder(prefix, leaf) as NonEmpty<string>
  if (names === leaf.names && !env && !config && !complete) return leaf
  // A completer asks for the parsers that it was written with.
  const inside = ({ get }: CompletionContext): CompletionContext => ({
    get: (parser) => get(namespace(prefix)(parser)) ?? get(parser),
  })
  const info: ParameterOptions = {
    ...leaf.info,
    ...(env && { env: [env].flat().map((name) => variablePart(prefix) + name) }),
    ...(config && { config: prefix + config }),
    ...(complete && { complete: (typed, context) => complete(typed, inside(context)) }),
  }
  return { ...leaf, names, info, prefix: prefix + (leaf.prefix ?? '') }
}

/**
 * One copy for each prefix, so that an option which is read in two places stays one option, whichever
 * copies of argweave put it there.
 */
const copiesOf = memoiseOnKey('argweave.namespace', (_: Leaf) => lazyTable<Leaf>())

/** Every grammar gets the same copy, so it must depend on nothing around the leaf. */
function leafUnder(prefix: string, leaf: Leaf): Leaf {
  return copiesOf(leaf)(prefix, () => {
    if (isParameter(leaf)) return parameterUnder(prefix, leaf)
    const body = (): Node => scopeUnder(prefix, bodyOf(leaf), NONE)
    return { ...leaf, body: isLazy(leaf) ? () => parserOf(body()) : body() }
  })
}

/** A `refine` blames a parser that it was written with, and means its own copy of that. */
function blamingCopies(node: MapNode, copy: (node: Node) => Node): MapNode {
  const moved = (reason: string | Refusal): string | Refusal =>
    typeof reason !== 'string' && reason?.at
      ? { ...reason, at: parserOf(copy(nodeOf(reason.at))) }
      : reason
  return node.check
    ? { ...node, apply: (a, input) => E.mapLeft(moved)(node.apply(a, input)) }
    : node
}

/** `above` are the scopes around `root` that get the prefix too. */
function scopeUnder(prefix: string, root: Node, above: ReadonlyArray<Node>): Node {
  const inside = [root, ...above]
  // What a relation mentions from outside keeps its name, and so do help and `completion`.
  const isCopied = (leaf: Leaf): boolean =>
    !isExit(leaf) && !('leading' in leaf.info) && inside.some((each) => has(each, leaf))
  const bodiesUnder = (bodies: Iterable<Body>): Namespace['bodies'] =>
    new Map(
      [...bodies]
        .filter(([command]) => isCopied(command))
        .map(([command, body]) => [
          leafUnder(prefix, command),
          () => scopeUnder(prefix, body(), inside),
        ]),
    )
  const annotationUnder = ({ annotation }: LabelNode): Annotation => {
    if (annotation._tag === 'Namespace') {
      const bodies = bodiesUnder(annotation.bodies)
      return { ...annotation, copyOf: (node) => copy(annotation.copyOf(node)), bodies }
    }
    if (annotation._tag !== 'Config') return annotation
    const [named, negation, chosenBy] = [
      annotation.named,
      annotation.negation,
      annotation.chosenBy,
    ].map((part) => part && copy(part))
    return { ...annotation, named, negation, chosenBy }
  }
  const copy: (node: Node) => Node = fold((node: Node): Node => {
    if (isLeaf(node)) return isCopied(node) ? leafUnder(prefix, node) : node
    switch (node._tag) {
      case 'Pure':
        return node
      case 'All':
        return { ...fieldsOf(node), parts: partsOf(node).map(copy) }
      case 'Choice':
        return { ...node, parts: node.parts.map(copy) }
      case 'Override':
        return { ...node, parts: [copy(node.parts[0]), copy(node.parts[1])] }
      case 'Relation':
        return { ...node, inner: copy(node.inner), others: node.others.map(copy) }
      case 'Label':
        return { ...node, inner: copy(node.inner), annotation: annotationUnder(node) }
      case 'Map':
        return { ...blamingCopies(node, copy), inner: copy(node.inner) }
      case 'Repeat':
      case 'Default':
      case 'Origin':
        return { ...node, inner: copy(node.inner) }
    }
  })
  // A body reads otherwise here than in its command's own copy only if it has something to mention.
  const commands = inside.flatMap(leavesOf).some(isParameter)
    ? leavesOf(root).filter((leaf) => leaf._tag === 'Command')
    : NONE
  const bodies = bodiesUnder(commands.map((command): Body => [command, () => bodyOf(command)]))
  return {
    _tag: 'Label',
    inner: copy(root),
    annotation: { _tag: 'Namespace', copyOf: copy, bodies },
  }
}

const rootsOf = memoise((_: Node) => lazyTable<Node>())

/**
 * Puts `prefix` before each long name, variable and config key. Under `'db.'`, `--host` is
 * `--db.host` and `HOST` is `DB_HOST`. Short names beside a long one are dropped, so one group can
 * be used twice.
 *
 * @example
 * P.namespace('db.')(P.option('--host', P.string()))
 */
export function namespace(prefix: string): <A>(parser: Parser<A>) => Parser<A> {
  return (parser) => {
    const root = nodeOf(parser)
    if (typeof prefix !== 'string')
      return parserOf(malformed("a prefix must come first, as in namespace('db.')(parser)"))
    return parserOf(rootsOf(root)(prefix, () => scopeUnder(prefix, root, NONE)))
  }
}
