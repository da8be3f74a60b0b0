/** Writes a scanned line another way that means the same. A tape of numbers makes the choices. */
import { concatMap, scanLeft, toArray } from '../loops.js'
import { boolean } from '../value/index.js'
import { has, isShort, type Leaf, type OptionNode } from '../parser/index.js'
import { lineageOf } from '../scope/index.js'
import {
  eachOccurrence,
  letterIn,
  nameIn,
  type Scanned,
  type Token,
  valuesOf,
} from '../scan/index.js'

/** Picks one of `options` for decision number `nth`. On a blank tape, that is the first. */
type Pick = <A>(nth: number, options: ReadonlyArray<A>) => A

interface Unit {
  readonly token: Token
  readonly words: ReadonlyArray<string>
}

function isOption({ entry }: Token): boolean {
  return entry.kind === 'option'
}

/** Every way to write one occurrence, the plainest first. */
function spellings(token: Token, { line }: Scanned): ReadonlyArray<ReadonlyArray<string>> {
  const { entry, state } = token
  const values = valuesOf(line, token)
  const namesFor = (negated: boolean): ReadonlyArray<string> =>
    [...state.scope.names.values()]
      .filter(
        ({ leaves, ...other }) =>
          other.negated === negated &&
          leaves.length === entry.leaves.length &&
          leaves.every((leaf) => entry.leaves.includes(leaf)),
      )
      .map(({ name }) => name)
      .toSorted((a, b) => +(b === entry.name) - +(a === entry.name))
  const names = namesFor(false)
  if (!entry.max) {
    const decoded = values.length ? boolean().decode(values[0]!) : undefined
    const on = decoded?._tag === 'Right' ? decoded.right : !entry.negated
    const switchable = entry.leaves.every((leaf) => (leaf as OptionNode).info.negatable)
    const switches = switchable
      ? names.flatMap((name) =>
          (on ? ['yes', '1'] : ['no', 'off']).map((word) => `${name}=${word}`),
        )
      : []
    return [...(on ? names : namesFor(true)), ...switches].map((word) => [word])
  }
  const [first, ...others] = values
  if (first === undefined) return names.map((name) => [name])
  const keepsEquals = entry.leaves.some((leaf) => leaf._tag === 'Option' && leaf.info.keepEquals)
  const canPart = entry.takes === 'always' || (entry.takes === 'operands' && /^\w/.test(first))
  return concatMap(names, (name) => [
    ...(canPart ? [[name, ...values]] : []),
    ...(keepsEquals && isShort(name) ? [] : [[`${name}=${first}`, ...others]]),
    ...(isShort(name) && /^[^=]/.test(first) ? [[name + first, ...others]] : []),
  ])
}

/** Whether it is written with a one-letter name, which can be part of a cluster. */
function startsWithLetter({ token: { entry, state }, words: [word = ''] }: Unit): boolean {
  const isOwnLetter = letterIn(word, 1, state.scope, {})?.leaves[0] === entry.leaves[0]
  const isLong = !isShort(nameIn(word)) && state.scope.names.has(nameIn(word))
  return entry.spelling === 'name' && isOwnLetter && !isLong && !/^-[\d.]/.test(word)
}

/** Whether an option takes what follows it, or changes how that is read. */
function isOpen({ entry, from, to, state }: Token): boolean {
  return (
    state.ended || (entry.takes !== 'attached' && entry.takes !== 'until' && to - from < entry.max)
  )
}

/** Whether swapping two neighbours could change the meaning. */
function areOrdered(a: Token, b: Token): boolean {
  const movable = (token: Token): boolean =>
    !isOpen(token) && (isOption(token) || token.entry.kind === 'operands')
  if (!movable(a) || !movable(b) || !(isOption(a) || isOption(b))) return true
  if (a.entry.leaves.some((leaf) => b.entry.leaves.includes(leaf))) return true
  const nodes = concatMap(lineageOf(a.state.scope), (scope) => scope.nodes)
  return nodes.some((node) => {
    const holds = ({ entry }: Token): boolean =>
      entry.kind === 'operands' || entry.leaves.some((leaf: Leaf) => has(node, leaf))
    const minds =
      node._tag === 'Repeat' ||
      (node._tag === 'Choice' && node.last) ||
      (node._tag === 'All' && node.ordered)
    return minds && holds(a) && holds(b)
  })
}

/** One pass that swaps some neighbouring pairs. Odd and even passes pair them differently. */
function shuffled(units: ReadonlyArray<Unit>, pass: number, pick: Pick): ReadonlyArray<Unit> {
  const swaps = (nth: number): boolean =>
    nth >= 0 &&
    nth % 2 === pass % 2 &&
    nth + 1 < units.length &&
    pick(nth * 7 + pass + 3, [false, true]) &&
    !(nth && isOpen(units[nth - 1]!.token)) &&
    !areOrdered(units[nth]!.token, units[nth + 1]!.token)
  return units.map((unit, nth) =>
    swaps(nth) ? units[nth + 1]! : swaps(nth - 1) ? units[nth - 1]! : unit,
  )
}

/** A token's words as they were typed, without the other letters of its cluster. */
function wordsOf({ entry, index, letterAt, to }: Token, { line }: Scanned): ReadonlyArray<string> {
  if (to === index) return [entry.name]
  const words = line.words.slice(index, to)
  return letterAt > 1 ? words.with(0, words[0]![0] + words[0]!.slice(letterAt)) : words
}

export function respell(input: Scanned, tape: ReadonlyArray<number>): ReadonlyArray<string> {
  const tokens = toArray(eachOccurrence(input.tokens))
  const pick: Pick = (nth, options) => options[(tape[nth % tape.length] ?? 0) % options.length]!
  const spelt = tokens.flatMap((token, nth): ReadonlyArray<Unit> => {
    const words = wordsOf(token, input)
    if (token.entry.kind === 'operands') return words.map((word) => ({ token, words: [word] }))
    if (token.entry.kind === 'command') {
      const { names } = token.entry.leaves[0]!
      return [{ token, words: [pick(nth, [token.entry.name, ...names])] }]
    }
    // A greedy option takes any word after it but an exact name.
    const before = tokens[nth - 1]
    const isFree =
      isOption(token) &&
      token.entry.spelling === 'name' &&
      token.entry.takes !== 'until' &&
      !(before?.entry.takes === 'greedy' && isOpen(before))
    return [{ token, words: (isFree && pick(nth, spellings(token, input))) || words }]
  })
  const units = scanLeft([0, 1, 2, 3], spelt as ReadonlyArray<Unit>, (all, pass) =>
    shuffled(all, pass, pick),
  ).at(-1)!
  const isLetter = (unit?: Unit): boolean =>
    !!unit && isOption(unit.token) && startsWithLetter(unit)
  // A letter that takes no value can have the next letter run on.
  const runsOn = (nth: number): boolean =>
    isLetter(units[nth]) &&
    isLetter(units[nth + 1]) &&
    units[nth]!.words[0]![0] === units[nth + 1]!.words[0]![0] &&
    !units[nth]!.token.entry.max &&
    !units[nth]!.words[0]!.includes('=') &&
    !(nth && isOpen(units[nth - 1]!.token)) &&
    pick(nth * 5 + 1, [false, true, true])
  const trailing = units.findLastIndex(({ token }) => token.entry.kind !== 'operands') + 1
  const canEnd =
    !tokens.at(-1)?.state.ended &&
    !input.deepest.rest &&
    !(trailing && isOpen(units[trailing - 1]!.token))
  const end = canEnd && pick(units.length + 2, [false, false, true]) ? trailing : -1
  const heads = scanLeft(units, '', (head, { words }, nth) =>
    nth && runsOn(nth - 1) ? head + words[0]!.slice(1) : words[0]!,
  )
  return [
    ...units.flatMap(({ words }, nth) => [
      ...(nth === end ? ['--'] : []),
      ...(runsOn(nth) ? [] : [heads[nth]!, ...words.slice(1)]),
    ]),
    ...(end === units.length ? ['--'] : []),
  ]
}
