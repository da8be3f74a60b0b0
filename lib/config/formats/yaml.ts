/** The library parses. Aliases and merge keys are followed here, so that each scalar keeps its text and line. */

import * as Y from 'yaml'
import {
  attempt,
  bisect,
  concatMap,
  E,
  findMap,
  groupBy,
  identity,
  isObject,
  lineFinder,
  memoise,
  NONE,
  present,
  rightOf,
  sum,
} from '../../prelude/index.js'
import { ODD_BLANK } from '../../words/blanks.js'
import { type Phrase, phrase, type Wording } from '../../words/phrase.js'
import {
  type Datum,
  entriesIn,
  type Keyed,
  listDatum,
  tableDatum,
} from '../../grammar/value/datum.js'
import { MAX_FILE_SIZE } from '../../parse/scan/text-file.js'
import {
  type ConfigFormat,
  exactFormat,
  keepingDigits,
  type Parsed,
  tooDeep,
  unreadable,
  unreadableLine,
} from '../format.js'

/** The library compares each key with all before it, so duplicates are found here instead. */
const OPTIONS = {
  uniqueKeys: false,
  prettyErrors: false,
  intAsBigInt: true,
  logLevel: 'error',
} as const

const KNOWN_TAG =
  /^tag:yaml.org,2002:(str|int|float|bool|null|map|seq|timestamp|binary|set|omap|pairs|merge)$/

/** What the library says of a plain scalar that holds one of YAML's own signs. */
const NEEDS_QUOTES =
  /^(BAD_SCALAR_START|BLOCK_AS_IMPLICIT_KEY|UNEXPECTED_TOKEN|TAG_RESOLVE_FAILED|BAD_ALIAS|MISSING_CHAR|BAD_PROP_ORDER)$/

type Fault = readonly [message: Wording, offset: number]

function offsetOf(node: unknown): number {
  return (Y.isNode(node) && node.range?.[0]) || 0
}

function nodesIn(node: unknown): ReadonlyArray<unknown> {
  const parts = Y.isCollection(node) ? node.items : Y.isPair(node) ? [node.key, node.value] : NONE
  return [node, ...concatMap(parts, nodesIn)]
}

type Follow = (node: unknown) => unknown

function keyOf(pair: Y.Pair, follow: Follow = identity): string {
  const key = follow(pair.key)
  return String(Y.isScalar(key) ? (key.source ?? key.value) : key)
}

function isMerge(pair: Y.Pair): boolean {
  return keyOf(pair) === '<<' && Y.isScalar(pair.key) && pair.key.type === 'PLAIN'
}

/** Makes a function from an alias to the last node before it that has its anchor. Any other node stays. */
function anchorFinder(nodes: ReadonlyArray<unknown>): Follow {
  const anchored = groupBy(nodes.filter(Y.isNode), ({ anchor }) => (anchor ? [anchor] : NONE))
  return (alias) => {
    if (!Y.isAlias(alias)) return alias
    const all = anchored.get(alias.source) ?? NONE
    return all[bisect(all, (node) => offsetOf(node) > offsetOf(alias)) - 1]
  }
}

/** What spoils the whole file, though the library accepts it. */
function faultIn(node: unknown, follow: Follow): Fault | undefined {
  const offset = offsetOf(node)
  if (Y.isAlias(node)) {
    const target = follow(node)
    if (!Y.isNode(target)) return [phrase('needsQuotes', phrase('yamlSign', '*')), offset]
    return (target.range?.[1] ?? 0) > offset ? [tooDeep(), offset] : undefined
  }
  if (Y.isPair(node) && isMerge(node)) {
    const merged = follow(node.value)
    // An alias of nothing has a fault of its own.
    const isTable = (each: unknown): boolean =>
      each === undefined || (Y.isMap(each) && !signFault(each))
    const all = Y.isSeq(merged) ? merged.items.map(follow) : [merged]
    return all.every(isTable) ? undefined : [phrase('notMergeable'), offsetOf(node.key)]
  }
  // YAML takes a no-break space for a letter, so it joins what it was meant to part.
  const isJoined =
    Y.isScalar(node) &&
    node.type === 'PLAIN' &&
    RegExp(`(^-?|:)${ODD_BLANK.source}`).test(node.source ?? '')
  if (isJoined) return [phrase('noBreakSpace'), offset]
  const sharers = Y.isMap(node)
    ? groupBy(node.items, (pair) => (isMerge(pair) ? NONE : [keyOf(pair, follow)]))
    : NONE
  const twice = [...sharers.values()].find((same) => same[1])?.[1]
  return twice && [phrase('duplicateKey'), offsetOf(twice.key)]
}

/** `!keep.txt` is a tag, and `&pass` an anchor, on an empty value. */
function signFault(node: Y.Node): Phrase | undefined {
  const isEmpty = Y.isScalar(node) && node.type === 'PLAIN' && !node.source
  const sign = node.tag && !KNOWN_TAG.test(node.tag) ? '!' : node.anchor && isEmpty && '&'
  return sign ? phrase('needsQuotes', phrase('yamlSign', sign)) : undefined
}

function datumOf(root: unknown, follow: Follow, lineAt: (offset: number) => number): Datum {
  const table = (pairs: ReadonlyArray<Y.Pair>): Datum => {
    const entriesOf = (pair: Y.Pair): ReadonlyArray<Keyed> => {
      const datum = convert(pair.value)
      if (isMerge(pair)) return (datum.items ?? [datum]).flatMap(entriesIn)
      return [[keyOf(pair, follow), { ...datum, line: lineAt(offsetOf(pair.key)) }]]
    }
    // A key of its own beats a merged one, and an earlier merge a later one.
    const all = pairs.flatMap(entriesOf)
    return tableDatum([
      ...all,
      ...all.toReversed(),
      ...pairs.filter((pair) => !isMerge(pair)).flatMap(entriesOf),
    ])
  }
  const bare = (node: Y.Node): Datum => {
    if (Y.isAlias(node)) return convert(follow(node))
    if (!Y.isScalar(node))
      return Y.isMap(node) ? table(node.items) : listDatum(node.items.map(convert))
    const { value, source = '' } = node
    return value === null
      ? { value }
      : { value: keepingDigits(value), text: typeof value === 'string' ? value : source }
  }
  const known = memoise((node: Y.Node): Datum => ({
    ...bare(node),
    line: lineAt(offsetOf(node)),
    ...present({ fault: signFault(node) }),
  }))
  const convert = (node: unknown): Datum =>
    Y.isNode(node) ? known(node) : Y.isPair(node) ? table([node]) : { value: null }
  // A tag on the whole document, as in `--- !config`, only names it.
  return Y.isMap(root) ? table(root.items) : convert(root)
}

/** About how long the data would be with every alias written out. */
function expandedSize(data: unknown): number {
  const sizeOf = (each: unknown): number =>
    isObject(each) ? measure(each) : String(each ?? '').length
  const measure: (object: object) => number = memoise(
    (object: object) => sum(Object.values(object), sizeOf) + 1,
  )
  return sizeOf(data)
}

function complaintIn({ code, message, pos: [offset] }: Y.YAMLError): Fault {
  if (code === 'RESOURCE_EXHAUSTION') return [tooDeep(), offset]
  // What follows a colon is the file's own text, which may be a secret.
  const reason = message.replace(/(?<=\w): [^]*/, '')
  return [NEEDS_QUOTES.test(code) ? phrase('needsQuotes', reason) : reason, offset]
}

function readDocuments(text: string): Parsed {
  const lineAt = lineFinder(text)
  const documents: ReadonlyArray<Y.Document.Parsed> = Y.parseAllDocuments(text, OPTIONS)
  // A `---` that closes the file starts a document with nothing in it.
  const [first, second] = documents.filter(
    ({ contents }) => !Y.isScalar(contents) || contents.source || contents.tag,
  )
  const nodes = nodesIn(first?.contents)
  const follow = anchorFinder(nodes)
  const fault =
    documents.flatMap(({ errors }) => errors).map(complaintIn)[0] ??
    (second && ([phrase('severalDocuments'), second.range[0]] as const)) ??
    findMap(nodes, (node) => faultIn(node, follow))
  if (fault)
    return unreadableLine(text, lineAt(Math.min(fault[1], text.trimEnd().length)), fault[0])
  const datum = datumOf(first?.contents, follow, lineAt)
  return expandedSize(datum.value) > MAX_FILE_SIZE
    ? unreadable(phrase('aliasesTooLarge'))
    : E.right(datum)
}

/** Only a stack that overflows makes it throw. */
function readYaml(text: string): Parsed {
  return rightOf(attempt(() => readDocuments(text))) ?? unreadable(tooDeep())
}

/** Plain data in which every scalar but `null` is its text. */
function asWritten(datum: Datum): unknown {
  const entries = datum.entries && entriesIn(datum).map(([key, part]) => [key, asWritten(part)])
  return (
    datum.items?.map(asWritten) ?? (entries ? Object.fromEntries(entries) : (datum.text ?? null))
  )
}

/** YAML 1.2 with merge keys, for the `formats` of `configFile`. It needs the package yaml. */
export const yaml: ConfigFormat = exactFormat(['.yaml', '.yml'], readYaml, asWritten)
