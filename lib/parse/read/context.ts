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
  type NonEmpty,
  numbersIn,
} from '../../prelude/index.js'
import type { Origin } from '../../grammar/parser/origin.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import { has, leavesOf, shapeOf } from '../../grammar/parser/shape.js'
import type { Errors, Warning } from '../outcome/errors.js'
import type { RunSettings, Settings, StackLayer } from '../outcome/settings.js'
import type { Scope } from '../scope/scope.js'
import type { Line } from '../scan/line.js'
import type { Scanned } from '../scan/scanned.js'
import type { Hidden } from '../scan/secrets.js'
import { byPosition, type Token, type Tokens } from '../scan/token.js'
import { type Address, addressesIn } from '../source/addresses.js'
import { stackOf, suppliesOf, type Supply, switchIn } from '../source/stack.js'
import type { Mark, Reading, Window } from './reading.js'

/** What stays the same for a whole line. */
export interface Input {
  readonly settings: RunSettings
  /** The stack of sources under the line, the strongest first. */
  readonly layers: ReadonlyArray<StackLayer>
  readonly scanned: Scanned
  readonly deepest: Scope
  readonly line: Line
  /** Once the line is refused: its secrets, and the words that may be one. */
  readonly hidden?: Hidden | undefined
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
  readonly typed: (slot: number) => NonEmpty<Token> | undefined
  /** What variables and config offer a leaf, the strongest first. */
  readonly supplies: (leaf: Leaf) => ReadonlyArray<Supply>
}

export type Read = (node: Node, context: Context, window: Window) => Reading

function isOperands({ entry }: Token): boolean {
  return entry.kind === 'operands'
}

function slotsOf({ entry }: Token): ReadonlyArray<number> {
  return entry.slots
}

export function inputOf(scanned: Scanned, settings: Settings): Input {
  const { line, tokens, deepest } = scanned
  const count = tokens.at(-1)?.state.seen
  return {
    settings,
    layers: stackOf(settings),
    scanned,
    deepest,
    line,
    operands: count ? numbersIn(tokens, isOperands, count) : NONE,
  }
}

function leavesScope(scope: Scope, { entry, state }: Token): boolean {
  return entry.kind === 'command' && state.scope.parent === scope
}

const suppliesAt = memoise(({ settings, layers }: Input) =>
  memoise((leaf: Leaf) =>
    memoise((addresses: ReadonlyArray<Address>) => suppliesOf(leaf, addresses, settings, layers)),
  ),
)

/** The stack is searched once for each leaf, however often that is asked about. */
function suppliesIn(input: Input, scope: Scope, leaf: Leaf): ReadonlyArray<Supply> {
  const addresses = scope.sources.has(leaf) && addressesIn(scope).get(leaf)
  return addresses ? suppliesAt(input)(leaf)(addresses) : NONE
}

/** The context of `scope`. An option that a parent declares is read as the `outer` context has it. */
export function contextOf(input: Input, scope: Scope, tokens: Tokens, outer?: Context): Context {
  const bySlot = groupByIndex(tokens, scope.slots.size, slotsOf)
  return {
    input,
    scope,
    tokens,
    commands: scope.commands.length ? tokens.filter((token) => leavesScope(scope, token)) : NONE,
    typed: (slot) => (outer && slot < outer.scope.slots.size ? outer.typed(slot) : bySlot[slot]),
    // The last command knows which addresses are its own options', and so no alias of a parent's.
    supplies: (leaf) => suppliesIn(input, input.deepest.isInChain ? scope : input.deepest, leaf),
  }
}

/** The context inside the command that `command` enters. */
export function inside(context: Context, command: Token): Context {
  const { input, scope, tokens } = context
  const start = bisect(tokens, ({ index }) => index >= command.index)
  const end = firstIndex(tokens, start + 1, tokens.length, (token) => leavesScope(scope, token))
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
export function contextsToLast(context: Context): NonEmpty<Context> {
  return iterate(context, (at) => {
    const last = at.commands.at(-1)
    return last && inside(at, last)
  })
}

/** How many operands there have been by the end of the context's words. */
export function endOf({ tokens }: Context): number {
  return tokens.at(-1)?.state.seen ?? 0
}

/** How many operands came before the context's command. */
export function baseOf({ scope, tokens }: Context): number {
  return scope.parent ? (tokens[0]?.state.base ?? 0) : 0
}

export function tokensOf(leaf: Leaf, { scope, commands, typed }: Context): Tokens {
  if (leaf._tag === 'Option') return typed(scope.slots.get(leaf)!) ?? NONE
  return leaf._tag === 'Command' ? commands.filter(({ entry }) => entry.leaves[0] === leaf) : NONE
}

/** The tokens of a node's options and commands, in the order typed. */
export function tokensIn(node: Node, context: Context): Tokens {
  const all = concatMap(leavesOf(node), (leaf) => tokensOf(leaf, context)).toSorted(byPosition)
  return all.filter((token, nth) => token !== all[nth - 1])
}

/** Whether `node` reads the token. */
export function owns(node: Node, { entry: { leaves } }: Pick<Token, 'entry'>): boolean {
  return leaves.some((leaf) => has(node, leaf))
}

/** The strongest supply, unless that turns the option off. */
export function supplyOf(leaf: Leaf, context: Context): Supply | undefined {
  const [found] = context.supplies(leaf)
  return found && switchIn(leaf, found) === false ? undefined : found
}

/** How strong a source is: `NOT_GIVEN`, then each layer's height in the stack, then `TYPED`. */
export type Rank = number

export const NOT_GIVEN: Rank = 0
export const TYPED: Rank = 1_000_000

/** The rank of the strongest source that gives `node` anything. */
export function rankOf(node: Node, context: Context, { from, to }: Window): Rank {
  const { leaves, max } = shapeOf(node)
  if ((max && to > from) || leaves.some((leaf) => tokensOf(leaf, context).length)) return TYPED
  if (!context.scope.sources.size) return NOT_GIVEN
  return leaves.reduce(
    (best, leaf) => Math.max(best, supplyOf(leaf, context)?.rank ?? best),
    NOT_GIVEN,
  )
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
    tableFor(context)(`${window.from} ${window.to} ${window.mustReach}`, () =>
      fold(context, window),
    )
}

/** The part of `window` that lies in a command's own words. */
export function windowInside(body: Context, { to, mustReach }: Window): Window {
  const [from, end] = [baseOf(body), endOf(body)]
  return { from, to: Math.max(from, Math.min(to, end)), mustReach: Math.min(mustReach, end) }
}

/** A place where a config file was looked for. */
export interface Lookup {
  readonly path: string
  readonly found: boolean
  /** For a profile in that file, its key, such as `env.prod`. */
  readonly profile?: string
  /** What named the file. */
  readonly origin?: Origin
}

/** A line that is ready to be read: scanned, and with its config files loaded. */
export interface Prepared {
  readonly scanned: Scanned
  readonly input: Input
  /** The response, config and `.env` files that could not be read. */
  readonly errors: Errors
  /** Where config files were looked for, the strongest first. */
  readonly lookups?: ReadonlyArray<Lookup>
  /** The names of the profiles in those files. */
  readonly profiles?: ReadonlyArray<string>
  /** What is odd in the config and `.env` files. */
  readonly warnings?: (marks: ReadonlyArray<Mark>) => ReadonlyArray<Warning>
}

export function topContext({ scanned, input }: Prepared): Context {
  return contextOf(input, scanned.top, scanned.tokens)
}

/** The line with these layers on top of the config that it has, and under the variables. */
export function withConfig(prepared: Prepared, config: ReadonlyArray<StackLayer>): Prepared {
  const { input } = prepared
  const at = firstIndex(input.layers, 0, input.layers.length, ({ _tag }) => _tag === 'Config')
  return {
    ...prepared,
    input: {
      ...input,
      layers: [...input.layers.slice(0, at), ...config, ...input.layers.slice(at)],
    },
  }
}
