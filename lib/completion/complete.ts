import { concatMap, distinct, iterate, scanLeft } from '../loops.js'
import {
  type ArgumentNode,
  type Candidate,
  type Leaf,
  type Node,
  type OptionNode,
  type Parser,
  partsOf,
  shapeOf,
} from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import { commandAt, entryOf } from '../scope/index.js'
import { scanLine, startOf, type Token } from '../scan/index.js'
import { accountsFor, type Context, inside, narrow } from '../read/index.js'
import { topContext } from '../diagnose/index.js'
import { withoutConfig } from '../run/index.js'
import { after, pathsFor, valuesFor } from './values.js'

type Candidates = ReadonlyArray<Candidate>

/** The nodes of a scope that are read once. In a repeat, a new round can take another branch. */
function unrepeated(root: Node): ReadonlyArray<Node> {
  return distinct(
    iterate<ReadonlyArray<Node>>([root], (level) => {
      const below = concatMap(level, (node) =>
        node._tag === 'Repeat' && node.max > 1 ? [] : partsOf(node),
      )
      return below.length ? distinct(below) : undefined
    }).flat(),
  )
}

/** Makes the test of whether a leaf is on offer: not hidden, and in no branch that is ruled out. */
function offerTest(top: Context): (leaf: Leaf) => boolean {
  const contexts = iterate(top, (at) => at.commands[0] && inside(at, at.commands.at(-1)!))
  const choices = concatMap(contexts, (at) =>
    unrepeated(at.scope.root).flatMap((node) => {
      return node._tag === 'Choice' && !node.last
        ? { node, at, kept: narrow(node, at).branches }
        : []
    }),
  )
  return (leaf) => {
    const hit = { entry: entryOf('option', { leaves: [leaf] }) }
    return (
      !leaf.info.hidden &&
      choices.every(
        ({ node, at, kept }) => !accountsFor(hit, at)(node) || kept.some(accountsFor(hit, at)),
      )
    )
  }
}

/** The arguments that could take an operand, when from `least` to `most` have gone to `node` before it. */
function takers(node: Node, least: number, most: number): ReadonlyArray<ArgumentNode> {
  if (most < 0 || least >= shapeOf(node).max) return []
  if (node._tag === 'Argument') return [node]
  if (node._tag === 'Repeat') {
    const { min, max } = shapeOf(node.inner)
    return least === most && min === max
      ? takers(node.inner, least % max, least % max)
      : takers(node.inner, 0, most)
  }
  const parts = partsOf(node)
  if (node._tag !== 'All') return concatMap(distinct(parts), (part) => takers(part, least, most))
  const left = scanLeft(parts, { least, most }, (at, part) => ({
    least: Math.max(0, at.least - shapeOf(part).max),
    most: at.most - shapeOf(part).min,
  }))
  return parts.flatMap((part, nth) =>
    takers(part, left[nth - 1]?.least ?? least, left[nth - 1]?.most ?? most),
  )
}

function described(word: string, { info }: Leaf): Candidate {
  return info.help ? { word, description: info.help } : { word }
}

/**
 * Candidates for the last of `words`, which may be empty. Each is the whole word, as in
 * `--format=json`. Mistakes earlier in the line are passed over, and no value is decoded.
 */
export function complete(
  parser: Parser<unknown>,
  words: ReadonlyArray<string>,
  settings: Settings = {},
): Candidates {
  const word = words.at(-1) ?? ''
  const before = words.slice(0, -1)
  const scanned = scanLine(parser, before, settings)
  const { scope, seen, base, ended } = (scanned.tokens.at(-1) ?? startOf(scanned.top)).state
  const isOffered = offerTest(topContext(withoutConfig(scanned, settings)))
  const lastToken = (last: string): Token | undefined =>
    scanLine(parser, [...before, last], settings).tokens.at(-1)

  const values = ({ entry }: Token, nth: number, prefix: string): Candidates => {
    const offered = entry.leaves.filter(isOffered)
    return concatMap(offered.length ? offered : entry.leaves, (leaf) =>
      valuesFor(leaf as OptionNode, nth, prefix, settings),
    )
  }
  const options = (): Candidates =>
    [...scope.names.values()].flatMap(({ name, leaves, negated }) => {
      const leaf = leaves.find(isOffered)
      return !leaf
        ? []
        : negated
          ? { word: name, description: `Turn off --${name.slice(5)}` }
          : described(name, leaf)
    })
  const optionWord = (): Candidates => {
    const token = word.length > 1 && word !== '--' ? lastToken(word) : undefined
    if (token?.valueStart && token.entry.fault !== 'UnexpectedValue')
      return after(word.slice(0, token.valueStart), values(token, 0, word.slice(token.valueStart)))
    // A finished cluster is its own candidate.
    const leaf = token && token.letterAt > 1 && token.entry.leaves[0]
    return leaf ? [described(word, leaf)] : options()
  }
  const operands = (): Candidates => [
    ...scope.commands
      .filter(
        (command) => !ended && commandAt(scope.root, command) === seen - base && isOffered(command),
      )
      .flatMap((command) => {
        const name = command.names.find((each) => each.startsWith(word))
        return name ? described(name, command) : []
      }),
    ...concatMap(takers(scope.root, seen - base, seen - base).filter(isOffered), (leaf) =>
      valuesFor(leaf, 0, word, settings),
    ),
  ]
  const candidates = (): Candidates => {
    // The scanner shows whether a word here is a value. No command has this stand-in's name.
    const probe = lastToken(word[0] === '-' ? '--\0' : '\0')
    const isValue =
      probe?.entry.leaves.length && probe.entry.kind !== 'collected' && probe.to > probe.from
    if (probe && isValue) return values(probe, probe.to - probe.from - 1, word)
    if (ended) return operands()
    if (word[0] === '-') return optionWord()
    if (word[0] === '@' && settings.responseFiles)
      return after('@', pathsFor(word.slice(1), settings))
    const found = operands()
    return found.length || word ? found : options()
  }
  return distinct(
    candidates().filter((each) => each.word.startsWith(word)),
    (each) => each.word,
  )
}
