/** Questions about a described grammar, for the slow reading. */
import { childrenOf, leavesOf } from './grammar'

export const sum = (numbers) => numbers.reduce((a, b) => a + b, 0)

export const isChoice = (g) => g.t === 'oneOf' || g.t === 'lastOf'

export const isOption = (leaf) => leaf.t !== 'argument' && leaf.t !== 'command'

export const mentioned = (g) => [...(g.other ? [g.other] : []), ...childrenOf(g).flatMap(mentioned)]

export const least = (g) => {
  if (g.t === 'argument') return 1
  if (g.t === 'optional' || g.t === 'withDefault') return 0
  if (isChoice(g)) return Math.min(...g.parts.map(least))
  return sum(childrenOf(g).map(least)) * (g.t === 'repeat' ? g.min : 1)
}

export const most = (g) => {
  if (g.t === 'argument') return 1
  if (isChoice(g)) return Math.max(...g.parts.map(most))
  return sum(childrenOf(g).map(most)) * (g.t === 'repeat' ? g.max : 1) || 0
}

/** The operands declared before a leaf, counted by `least` or by `most`. */
export const position = (g, leaf, count = least) => {
  const parts = childrenOf(g)
  const at = parts.findIndex((part) => leavesOf(part).includes(leaf))
  if (at < 0) return 0
  return (
    (isChoice(g) ? 0 : sum(parts.slice(0, at).map((part) => count(part)))) +
    position(parts[at], leaf, count)
  )
}

/** The nodes from `g` down to a leaf. */
export const wayTo = (g, leaf) =>
  g === leaf
    ? []
    : [
        g,
        ...wayTo(
          childrenOf(g).find((part) => leavesOf(part).includes(leaf)),
          leaf,
        ),
      ]

export const mayBeEmpty = ({ t, min }) =>
  t === 'optional' || t === 'withDefault' || (t === 'repeat' && !min)

export const needsCommand = (g) =>
  g.t === 'command' ||
  (!mayBeEmpty(g) && childrenOf(g)[isChoice(g) ? 'every' : 'some'](needsCommand))
