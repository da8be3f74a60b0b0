/** Writes a scanned line another way that means the same. A tape of numbers makes the choices. */
import {
  concatMap,
  filterMap,
  identity,
  memoise,
  NONE,
  range,
  rightOf,
  scanLeft,
} from '../../prelude/index.js'
import { boolean } from '../../grammar/value/words.js'
import { isShort } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import { has } from '../../grammar/parser/shape.js'
import type { Entry } from '../../parse/scope/entry.js'
import { lineageOf, type Scope } from '../../parse/scope/scope.js'
import { isNegatable } from '../../parse/scope/sources.js'
import { valuesOf } from '../../parse/scan/line.js'
import { letterIn, nameIn } from '../../parse/scan/names.js'
import type { Scanned } from '../../parse/scan/scanned.js'
import type { Token } from '../../parse/scan/token.js'

/** Picks one of `options` for decision number `nth`. On a blank tape, that is the first. */
type Pick = <A>(nth: number, options: ReadonlyArray<A>) => A

interface Unit {
  readonly token: Token
  readonly words: ReadonlyArray<string>
}

function isOption({ entry }: Token): boolean {
  return entry.kind === 'option'
}

/** The names of an entry's option, and its negations, each with the entry's own name first. */
const namesIn = memoise(({ names }: Scope) =>
  memoise((entry: Entry) => {
    const isSame = ({ leaves }: Entry): boolean =>
      leaves.length === entry.leaves.length && leaves.every((leaf) => entry.leaves.includes(leaf))
    const all = [...names.values()]
      .filter(isSame)
      .toSorted((a, b) => +(b.name === entry.name) - +(a.name === entry.name))
    const namesOf = (isNegated: boolean): ReadonlyArray<string> =>
      filterMap(all, ({ name, negated }) => negated === isNegated && name)
    return [namesOf(false), namesOf(true)] as const
  }),
)

/** The parts of the grammar in which the order of the words can matter. */
const orderedIn = memoise((scope: Scope) =>
  lineageOf(scope)
    .flatMap(({ nodes }) => nodes)
    .filter(
      (node) =>
        node._tag === 'Repeat' ||
        (node._tag === 'Choice' && node.last) ||
        (node._tag === 'All' && node.ordered),
    ),
)

/** Every way to write one occurrence, the plainest first. */
function spellings(token: Token, { line }: Scanned): ReadonlyArray<ReadonlyArray<string>> {
  const { entry, state } = token
  const values = valuesOf(line, token)
  const [names, negations] = namesIn(state.scope)(entry)
  if (!entry.max) {
    const on = values.length ? rightOf(boolean().decode(values[0]!)) : !entry.negated
    const switchable = entry.leaves.every((leaf) =>
      isNegatable(leaf, state.scope.sources.get(leaf)),
    )
    const switches = concatMap(switchable ? names : NONE, (name) =>
      on ? [`${name}=yes`, `${name}=1`] : [`${name}=no`, `${name}=off`],
    )
    return [...(on ? names : negations), ...switches].map((word) => [word])
  }
  const [first, ...others] = values
  if (first === undefined) return names.map((name) => [name])
  const keepsEquals = entry.leaves.some((leaf) => leaf.info.keepEquals)
  const canPart = entry.takes === 'always' || (entry.takes === 'operands' && /^\w/.test(first))
  return concatMap(names, (name) => [
    ...(canPart ? [[name, ...values]] : []),
    ...(keepsEquals && isShort(name) ? [] : [[`${name}=${first}`, ...others]]),
    ...(isShort(name) && /^[^=:]/.test(first) ? [[name + first, ...others]] : []),
  ])
}

/** Whether it is written with a one-letter name, which can be part of a cluster. */
function startsWithLetter({ token: { entry, state }, words: [word = ''] }: Unit): boolean {
  if (word[1] === '-') return false
  const isOwnLetter = letterIn(word, 1, state.scope, {})?.leaves[0] === entry.leaves[0]
  const isLong = !isShort(nameIn(word)) && state.scope.names.has(nameIn(word))
  return entry.spelling === 'name' && isOwnLetter && !isLong && !/^-[\d.]/.test(word)
}

/** Whether an option takes what follows it, or changes how that is read. */
function isOpen({ entry, from, to, state }: Token): boolean {
  const most = entry.takes === 'ifValid' ? 1 : entry.max
  return state.ended || (entry.takes !== 'attached' && entry.takes !== 'until' && to - from < most)
}

function leavesOpen(unit: Unit | undefined): boolean {
  return !!unit && isOpen(unit.token)
}

/** Whether swapping two neighbours could change the meaning. */
function areOrdered(a: Token, b: Token): boolean {
  const movable = (token: Token): boolean =>
    !isOpen(token) && (isOption(token) || token.entry.kind === 'operands')
  if (!movable(a) || !movable(b) || !(isOption(a) || isOption(b))) return true
  if (a.entry.leaves.some((leaf) => b.entry.leaves.includes(leaf))) return true
  return orderedIn(a.state.scope).some((node) => {
    const holds = ({ entry }: Token): boolean =>
      entry.kind === 'operands' || entry.leaves.some((leaf: Leaf) => has(node, leaf))
    return holds(a) && holds(b)
  })
}

/** One pass that swaps some neighbouring pairs. Odd and even passes pair them differently. */
function shuffled(units: ReadonlyArray<Unit>, pass: number, pick: Pick): ReadonlyArray<Unit> {
  const swaps = units.map((unit, nth) => {
    const next = units[nth + 1]
    if (!next || nth % 2 !== pass % 2 || leavesOpen(units[nth - 1])) return false
    return pick(nth * 7 + pass + 3, [false, true]) && !areOrdered(unit.token, next.token)
  })
  return units.map((_, nth) => units[swaps[nth] ? nth + 1 : swaps[nth - 1] ? nth - 1 : nth]!)
}

/** A token's words as they were typed, without the other letters of its cluster. */
function wordsOf({ entry, index, letterAt, to }: Token, { line }: Scanned): ReadonlyArray<string> {
  if (to === index) return [entry.name]
  const words = line.words.slice(index, to)
  return letterAt > 1
    ? words.map((word, nth) => (nth ? word : word[0] + word.slice(letterAt)))
    : words
}

export function respell(input: Scanned, tape: ReadonlyArray<number>): ReadonlyArray<string> {
  const tokens = input.tokens
  const pick: Pick = (nth, options) => options[(tape[nth % tape.length] ?? 0) % options.length]!
  const unitsOf = (token: Token, nth: number): ReadonlyArray<Unit> => {
    const words = wordsOf(token, input)
    if (token.entry.kind === 'operands') return words.map((word) => ({ token, words: [word] }))
    if (token.entry.kind === 'command') {
      const names = token.entry.leaves.flatMap((leaf) => leaf.names)
      return [{ token, words: [pick(nth, [token.entry.name, ...names])] }]
    }
    // A greedy option takes any word after it but an exact name.
    const before = tokens[nth - 1]
    const isFree =
      isOption(token) &&
      token.entry.spelling === 'name' &&
      token.entry.takes !== 'until' &&
      (token.entry.takes !== 'ifValid' || !!token.entry.max) &&
      !(before?.entry.takes === 'greedy' && isOpen(before))
    return [{ token, words: (isFree && pick(nth, spellings(token, input))) || words }]
  }
  const spelt = concatMap(tokens.map(unitsOf), identity)
  const units = range(0, 4).reduce<ReadonlyArray<Unit>>(
    (all, pass) => shuffled(all, pass, pick),
    spelt,
  )
  const letters = units.map((unit) => isOption(unit.token) && startsWithLetter(unit))
  // A letter that takes no value can have the next letter run on.
  const runsOn = units.map(({ token, words: [word = ''] }, nth) => {
    if (!letters[nth] || !letters[nth + 1] || leavesOpen(units[nth - 1])) return false
    const isFlag = !token.entry.max && !word.includes('=')
    return (
      isFlag && word[0] === units[nth + 1]?.words[0]?.[0] && pick(nth * 5 + 1, [false, true, true])
    )
  })
  const trailing = units.findLastIndex(({ token }) => token.entry.kind !== 'operands') + 1
  const canEnd =
    !tokens.at(-1)?.state.ended && !input.deepest.rest && !leavesOpen(units[trailing - 1])
  const end = canEnd && pick(units.length + 2, [false, false, true]) ? trailing : -1
  const heads = scanLeft(units, '', (head, { words: [word = ''] }, nth) =>
    runsOn[nth - 1] ? head + word.slice(1) : word,
  )
  const written = units.map(({ words }, nth) => (runsOn[nth] ? NONE : words.with(0, heads[nth]!)))
  return concatMap(end < 0 ? written : written.toSpliced(end, 0, ['--']), identity)
}
