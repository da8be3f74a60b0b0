/** What a reading looks at, and the questions that it asks of it. */
import {
  bisect,
  concatMap,
  firstIndex,
  groupByIndex,
  iterate,
  lazyTable,
  memoise,
  NONE,
  numbersIn,
  toArray,
} from '../loops.js'
import { has, type Leaf, type Node, shapeOf } from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import type { Scope } from '../scope/index.js'
import {
  byPosition,
  eachOccurrence,
  hasTypedSecrets,
  type Line,
  masked,
  type Scanned,
  scopesReached,
  type Token,
  type Tokens,
} from '../scan/index.js'
import { type Fallback, fallbacksOf, type Outside, unlessOff } from '../source/index.js'
import type { Reading, Window } from './reading.js'

/** What stays the same for a whole line. */
export interface Input extends Outside {
  readonly line: Line
  /** The same line with secrets masked. Origins are made from this one. */
  readonly shown: Line
  /** The word index of each operand. */
  readonly operands: ReadonlyArray<number>
}

/** What one command was given, or one round of a repeat in it. */
export interface Context {
  readonly input: Input
  readonly scope: Scope
  /** The tokens from the command's name to the end of its words. */
  readonly tokens: Tokens
  /** Those that enter one of its own commands. */
  readonly commands: ReadonlyArray<Token>
  /** The tokens of the option that has this slot, if there are any. */
  readonly typed: (slot: number) => Tokens | undefined
  /** What variables and config offer a leaf, the strongest first. */
  readonly fallbacks: (leaf: Leaf) => ReadonlyArray<Fallback>
}

export type Read = (node: Node, context: Context, window: Window) => Reading

function isOperands({ entry }: Token): boolean {
  return entry.kind === 'operands'
}

function slotsOf({ entry }: Token): ReadonlyArray<number> {
  return entry.slots
}

export function inputOf(scanned: Scanned, settings: Settings): Input {
  const { line, tokens } = scanned
  const count = tokens.at(-1)?.state.seen
  return {
    settings,
    layers: settings.config ? [{ data: settings.config }] : NONE,
    line,
    shown: scopesReached(scanned).some(hasTypedSecrets) ? masked(line, tokens) : line,
    operands: count ? numbersIn(tokens, isOperands, count) : NONE,
  }
}

function leavesScope(scope: Scope, { entry, state }: Token): boolean {
  return entry.kind === 'command' && state.scope.parent === scope
}

/** The context of `scope`. An option that a parent declares is read as the `outer` context has it. */
export function contextOf(input: Input, scope: Scope, tokens: Tokens, outer?: Context): Context {
  const bySlot = groupByIndex(tokens, scope.slots.size, slotsOf)
  const inherited = outer ? outer.scope.slots.size : 0
  return {
    input,
    scope,
    tokens,
    commands: scope.commands.length
      ? toArray(tokens.filter((token) => leavesScope(scope, token)))
      : NONE,
    typed: (slot) => (slot < inherited ? outer!.typed(slot) : bySlot[slot]),
    fallbacks: (leaf) => fallbacksOf(leaf, scope, input),
  }
}

/** The context inside the command that `command` enters. */
export function inside(context: Context, command: Token): Context {
  const { input, scope, tokens } = context
  const start = bisect(tokens.length, (nth) => tokens.at(nth)!.index >= command.index)
  const end = firstIndex(start + 1, tokens.length, (nth) => leavesScope(scope, tokens.at(nth)!))
  return contextOf(input, command.state.scope, tokens.slice(start, end), context)
}

/** The context, and that of each command entered below it, in the order typed. */
export function contextsFrom(context: Context): ReadonlyArray<Context> {
  return [
    context,
    ...concatMap(context.commands, (command) => contextsFrom(inside(context, command))),
  ]
}

/** The context, and those that lead from it to the last command entered. */
export function contextsToLast(context: Context): ReadonlyArray<Context> {
  return iterate(context, (at) => at.commands[0] && inside(at, at.commands.at(-1)!))
}

/** How many operands came before the context's command. */
export function baseOf({ scope, tokens }: Context): number {
  return scope.parent ? tokens.at(0)!.state.base : 0
}

/** A leaf's tokens, each of which may stand for a run of occurrences. */
export function tokensOf(leaf: Leaf, { scope, commands, typed }: Context): Tokens {
  if (leaf._tag === 'Option') return typed(scope.slots.get(leaf)!) ?? NONE
  return leaf._tag === 'Command' ? commands.filter(({ entry }) => entry.leaves[0] === leaf) : NONE
}

/** What `pick` takes from the tokens of each of a node's options and commands, in the order typed. */
export function pickedIn(
  node: Node,
  context: Context,
  pick: (runs: Tokens) => Tokens,
): ReadonlyArray<Token> {
  const pickedFor = (leaf: Leaf): ReadonlyArray<Token> => {
    const runs = tokensOf(leaf, context)
    return runs.length ? toArray(pick(runs)) : NONE
  }
  return concatMap(shapeOf(node).leaves, pickedFor)
    .toSorted(byPosition)
    .filter((token, index, all) => !index || byPosition(token, all[index - 1]!))
}

/** A token for each occurrence of a node's options and commands. */
export function occurrencesIn(node: Node, context: Context): ReadonlyArray<Token> {
  return pickedIn(node, context, eachOccurrence)
}

/** Whether `node` reads the token. */
export function owns(node: Node, { entry: { leaves } }: Pick<Token, 'entry'>): boolean {
  return leaves.some((leaf) => has(node, leaf))
}

export function fallbackOf(leaf: Leaf, context: Context): Fallback | undefined {
  return unlessOff(leaf, context.fallbacks(leaf)[0])
}

/** The rank of the command line. A variable has 2, the config 1, and nothing 0. */
export const TYPED = 3

export function rankOfFallback(found: Fallback | undefined): number {
  return !found ? 0 : found.origin._tag === 'Env' ? 2 : 1
}

/** The rank of the strongest source that gives `node` anything. */
export function rankOf(node: Node, context: Context, { from, to }: Window): number {
  const { leaves, max } = shapeOf(node)
  if ((max && to > from) || leaves.some((leaf) => tokensOf(leaf, context).length)) return TYPED
  if (!context.scope.sources.size) return 0
  return leaves.reduce((best, leaf) => Math.max(best, rankOfFallback(fallbackOf(leaf, context))), 0)
}

/**
 * Forty levels that each use the one below twice make a tree of 2^40 nodes. Remembering the result
 * for every big node keeps a fold over such a grammar linear.
 */
export function remembered<V extends object>(
  node: Node,
  fold: (context: Context, window: Window) => V,
): typeof fold {
  if (shapeOf(node).size <= 500) return fold
  const tableFor = memoise((_: Context) => lazyTable<V>())
  return (context, window) =>
    tableFor(context)(Object.values(window).join(), () => fold(context, window))
}

/** The part of `window` that lies in a command's own words. */
export function windowInside(body: Context, { to, must }: Window): Window {
  const [from, end] = [baseOf(body), body.tokens.at(-1)!.state.seen]
  return { from, to: Math.max(from, Math.min(to, end)), must: Math.min(must, end) }
}
