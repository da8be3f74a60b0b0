/** What a reading looks at, and the questions that it asks of it. */
import { concatMap, distinct, lazyTable, memoise } from '../loops.js'
import type { LabelNode, Leaf, Node } from '../parser/node.js'
import type { Origin } from '../parser/origin.js'
import { isPlural, shapeOf } from '../parser/shape.js'
import { decodeAny, isObject } from '../value/value.js'
import { type Errors, NONE } from './errors.js'
import type { Exit } from './exit.js'
import type { Line } from './line.js'
import type { Scope } from './scope.js'
import type { Settings } from './settings.js'
import { byPosition, occurrences, type Token } from './stream.js'

export interface Input {
  readonly settings: Settings
  readonly line: Line
  /** The same line with secrets masked. Origins are made from this one. */
  readonly shown: Line
  readonly tokens: ReadonlyArray<Token>
  /** The scope being read, and the deepest one entered. */
  readonly scope: Scope
  readonly deepest: Scope
  /** The token of each command entered. */
  readonly entered: ReadonlyArray<Token>
  /** The word index of each operand. */
  readonly operands: ReadonlyArray<number>
  /** A leaf's tokens in order: on the whole line, or in this round of a repeated group. */
  readonly found: (leaf: Leaf) => ReadonlyArray<Token> | undefined
  /** For each enclosing repeat, which element of a config array this round reads. */
  readonly elements: ReadonlyArray<number>
  readonly configs: ReadonlyArray<{ readonly data: unknown; readonly file?: string }>
  /** What went wrong before the reading. */
  readonly faults: Errors
}

/** Runs between scanning and reading, when its scope is entered. It may change the input, or exit. */
export type Hook = (input: Input, label: LabelNode) => Input | Exit

/** The operands that a node may take, and how far it must get for none to be left over. */
export interface Window {
  readonly from: number
  readonly to: number
  readonly must: number
}

/** The value counts only when there are no errors. `next` is the first operand not taken. */
export interface Reading {
  readonly value: unknown
  readonly errors: Errors
  readonly next: number
}

export type Read = (node: Node, input: Input, window: Window) => Reading

/** A variable's text, or a config's data. */
export interface Fallback {
  readonly data: unknown
  readonly origin: Origin
}

export const NO_OPERANDS: Window = { from: 0, to: 0, must: 0 }

export const success = (value: unknown, next: number): Reading => ({ value, errors: NONE, next })

export const failure = (errors: Errors, next: number): Reading => ({
  value: undefined,
  errors,
  next,
})

export const valueIn = ({ value }: Reading): unknown => value

export const hasErrors = ({ errors }: Reading): boolean => errors.length > 0

/** The token of the command entered from the scope being read. */
export const commandIn = ({ entered, scope }: Input): Token | undefined =>
  entered[scope.path.length]

/** A token for each occurrence of a leaf. */
export const hitsOf = (leaf: Leaf, input: Input): ReadonlyArray<Token> => {
  const hits = input.found(leaf) ?? NONE
  if (leaf._tag !== 'Command' || !hits.length) return occurrences(hits)
  // A recursive grammar meets the same command at several depths.
  const command = commandIn(input)!
  return hits.includes(command) ? [command] : NONE
}

/** The tokens of all of a node's options and commands, in the order typed. */
export const hitsIn = (node: Node, input: Input): ReadonlyArray<Token> =>
  concatMap(
    shapeOf(node).leaves.filter((leaf) => input.found(leaf)),
    (leaf) => hitsOf(leaf, input),
  )
    .toSorted(byPosition)
    .filter((hit, index, hits) => !index || byPosition(hit, hits[index - 1]!))

const own = (data: unknown, key: string): unknown =>
  isObject(data) && Object.hasOwn(data, key) ? data[key] : undefined

/** Whether config data holds one element for each round, not the values of one occurrence. */
export const isSeries = (leaf: Leaf, data: unknown): data is ReadonlyArray<unknown> =>
  Array.isArray(data) && (!isPlural(leaf) || !data.length || Array.isArray(data[0]))

/** What the config holds for a leaf. `null` counts as unset. */
export const configured = (leaf: Leaf, { configs, elements }: Input): Fallback | undefined => {
  const name = leaf.info.config
  const layers = (name ? configs : NONE).map(({ data: whole, file }) => {
    const { data, key } = elements.reduce(
      (at, nth) =>
        isSeries(leaf, at.data) ? { data: at.data[nth], key: `${at.key}[${nth}]` } : at,
      { data: own(whole, name!) ?? name!.split('.').reduce(own, whole), key: name! },
    )
    return { data, origin: { _tag: 'Config', key, ...(file && { file }) } as const }
  })
  return layers.find(({ data }) => data !== undefined && data !== null)
}

/** What the environment, or else the config, gives a leaf. */
export const fallbackOf = (leaf: Leaf, input: Input): Fallback | undefined => {
  const { env: name, config } = leaf.info
  if (!name && !config) return undefined
  const text = name && input.settings.env?.[name]
  const found: Fallback | undefined =
    text && typeof text === 'string'
      ? { data: text, origin: { _tag: 'Env', name } }
      : configured(leaf, input)
  // A `flagAs` that its variable turns off is absent.
  const on =
    found &&
    leaf._tag === 'Option' &&
    leaf.kind === 'constant' &&
    decodeAny(leaf.values[0]!, found.data)
  return on && on._tag === 'Right' && !on.right ? undefined : found
}

const isTyped = (leaf: Leaf, input: Input): boolean =>
  !!input.found(leaf)?.length && (leaf._tag !== 'Command' || hitsOf(leaf, input).length > 0)

export const TYPED = 3

/** The strongest source that gives `node` anything: `TYPED`, 2 a variable, 1 the config, 0 none. */
export const rankOf = (node: Node, input: Input, { from, to }: Window): number => {
  const { leaves, sourced, max } = shapeOf(node)
  if ((max && to > from) || leaves.some((leaf) => isTyped(leaf, input))) return TYPED
  return sourced.reduce((best, leaf) => Math.max(best, rankOfFallback(fallbackOf(leaf, input))), 0)
}

export const rankOfFallback = (found: Fallback | undefined): number =>
  !found ? 0 : found.origin._tag === 'Env' ? 2 : 1

/** The errors of several readings. A parser that is used twice is still wrong only once. */
export const errorsOf = (readings: ReadonlyArray<Reading>): Errors =>
  readings.some(hasErrors) ? distinct(concatMap(readings, ({ errors }) => errors)) : NONE

/**
 * Forty levels that each use the one below twice make a tree of 2^40 nodes. Remembering the result
 * for every big node keeps a fold over such a grammar linear.
 */
export const remembered = <N extends Node, V extends object>(
  fold: (node: N, input: Input, window: Window) => V,
): typeof fold => {
  const tables = memoise((_: Input) => memoise((_: Node) => lazyTable<V>()))
  return (node, input, window) =>
    shapeOf(node).size > 500
      ? tables(input)(node)(Object.values(window).join(), () => fold(node, input, window))
      : fold(node, input, window)
}

export const inside = (input: Input, command: Token): Input => ({
  ...input,
  scope: command.state.scope,
})
