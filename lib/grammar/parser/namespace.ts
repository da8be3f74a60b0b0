/** Copies a grammar with a prefix before its names. */
import { lazyTable, memoise, NONE, type NonEmpty } from '../../prelude/index.js'
import { variablePart } from '../../words/spellings.js'
import { bodyOf, isExit, isLazy, isLeaf, isParameter, isShort } from './leaf.js'
import {
  annotationOf,
  type Leaf,
  malformed,
  type Node,
  nodeOf,
  type Parameter,
  parserOf,
} from './node.js'
import type { CompletionContext, ParameterOptions } from './options.js'
import type { Parser } from './parser.js'
import { fieldsOf, fold, has, partsOf } from './shape.js'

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

/** One copy for each prefix, so that an option which is read in two places stays one option. */
const copiesOf = memoise((_: Node) => lazyTable<Node>())

/** `above` are the scopes around `root` that get the prefix too. */
function scopeUnder(prefix: string, root: Node, above: ReadonlyArray<Node>): Node {
  const inside = [root, ...above]
  const leafUnder = (leaf: Leaf): Node => {
    if (isParameter(leaf)) return parameterUnder(prefix, leaf)
    const body = (): Node => scopeUnder(prefix, bodyOf(leaf), inside)
    return { ...leaf, body: isLazy(leaf) ? () => parserOf(body()) : body() }
  }
  const copy: (node: Node) => Node = fold((node: Node): Node => {
    if (isLeaf(node)) {
      // What a relation mentions from outside keeps its name, and so do help and `completion`.
      const isKept =
        isExit(node) || 'leading' in node.info || !inside.some((each) => has(each, node))
      return isKept ? node : copiesOf(node)(prefix, () => leafUnder(node))
    }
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
      case 'Label': {
        const config = annotationOf(node, 'Config')
        const [named, negation, chosenBy] = [config?.named, config?.negation, config?.chosenBy].map(
          (part) => part && copy(part),
        )
        const annotation = config ? { ...config, named, negation, chosenBy } : node.annotation
        return { ...node, inner: copy(node.inner), annotation }
      }
      case 'Repeat':
      case 'Default':
      case 'Map':
      case 'Origin':
        return { ...node, inner: copy(node.inner) }
    }
  })
  return copy(root)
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
