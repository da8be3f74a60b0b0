/** Where among the operands a scope's commands and stops stand. */
import { indexBy, NONE } from '../../prelude/index.js'
import { isExit } from '../../grammar/parser/leaf.js'
import type { CommandNode, Leaf, Node, RepeatNode } from '../../grammar/parser/node.js'
import {
  has,
  isLenient,
  leavesOf,
  mostOperandsBefore,
  needsCommand,
  operandsBefore,
  partsOf,
  type Range,
  shapeOf,
} from '../../grammar/parser/shape.js'
import { type Entry, isStop } from './entry.js'
import { excludes, type Scope, type Stop, waysDownTo } from './scope.js'

const FIRST: Range = { min: 0, max: 0 }

/** After how many operands `command` may come. Only a required one can follow optional arguments. */
export function commandAt(root: Node, command: CommandNode): Range {
  if (command.info.leading || !shapeOf(root).max) return FIRST
  const min = operandsBefore(root, command)
  return { min, max: needsCommand(root) ? mostOperandsBefore(root, command) : min }
}

export function isWithin(count: number, { min, max }: Range): boolean {
  return count >= min && count <= max
}

export function mayBeCommand({ commandsAt }: Scope, operands: number): boolean {
  return commandsAt.some((range) => isWithin(operands, range))
}

/** `nodes` are in order of depth, so an outer repeat replaces an inner one. */
function chainsIn(nodes: ReadonlyArray<Node>): Scope['chains'] {
  const repeats = nodes.filter((node): node is RepeatNode => node._tag === 'Repeat' && node.max > 1)
  return indexBy(repeats.toReversed(), (node) =>
    shapeOf(node).leaves.filter(({ _tag }) => _tag === 'Command'),
  )
}

/** Whether `node` needs `leaf` on every line that gives one of `companions` something. */
function isNeededWith(node: Node, leaf: Leaf, companions: ReadonlyArray<Leaf>): boolean {
  const part = partsOf(node).find((each) => has(each, leaf))
  if (!part) return true
  const withCompanion = partsOf(node).filter((each) => companions.some((other) => has(each, other)))
  const isSure = !isLenient(node) || (withCompanion.length === 1 && withCompanion[0] === part)
  return isSure && isNeededWith(part, leaf, companions)
}

/** Whether `rest` cannot do without an argument that only the line can give. */
function isRequiredWith(root: Node, leaf: Leaf, rest: Entry | undefined): boolean {
  return !!rest && !leaf.info.env && !leaf.info.config && isNeededWith(root, leaf, rest.leaves)
}

function stopsIn(root: Node, rest: Entry | undefined): ReadonlyArray<Stop> {
  const stops = leavesOf(root).filter((leaf) => leaf._tag === 'Argument' && isStop(leaf))
  return stops.map((leaf) => ({
    leaf,
    at: operandsBefore(root, leaf),
    isRequired: isRequiredWith(root, leaf, rest),
  }))
}

/** How many words go to arguments even after `--`: up to a required `stop`, or those that a command with `stop` needs. */
export function operandsBeforeRest({ root, rest, stops, path }: Scope): number {
  const stop = stops.find(({ isRequired }) => isRequired)
  if (stop) return stop.at + 1
  const isOwed = (leaf: Leaf): boolean =>
    leaf._tag === 'Argument' && isRequiredWith(root, leaf, rest)
  return path.at(-1)?.info.stop && leavesOf(root).some(isOwed) ? shapeOf(root).min : 0
}

/** A parent's arguments that come after the command take the operands that its own leave. */
export function stopsAfter(parent: Scope, command: CommandNode): ReadonlyArray<Stop> {
  return parent.stops.flatMap((stop) => {
    const after = stop.at - commandAt(parent.root, command).min
    const applies = after >= 0 && !excludes(parent.nodes, [stop.leaf, command])
    return applies ? [{ ...stop, at: after }] : []
  })
}

/** Whether a `sequence` puts `leaf` before `command`, which then does not inherit it. */
export function endsBefore({ nodes, chains }: Scope, leaf: Leaf, command: CommandNode): boolean {
  const isBefore = (node: Node): boolean => {
    if (node._tag !== 'All' || !node.ordered) return false
    const last = node.parts.findLastIndex((part) => has(part, leaf))
    // In a chain, it may be the start of the next round.
    const chain = chains.get(command)
    const comesAgain = chain && has(chain, leaf)
    return last >= 0 && last < node.parts.findIndex((part) => has(part, command)) && !comesAgain
  }
  return !isExit(leaf) && nodes.some(isBefore)
}

/** What the parents of a scope read after the command that leads to it, in order. */
export function partsAfter(scope: Scope): ReadonlyArray<Node> {
  return waysDownTo(scope).flatMap(([{ nodes }, command]) =>
    nodes.toReversed().flatMap((node) => {
      const parts = node._tag === 'All' ? partsOf(node) : NONE
      const at = parts.findIndex((part) => has(part, command))
      return at < 0 ? [] : parts.slice(at + 1)
    }),
  )
}

type Positions = Pick<Scope, 'commandNames' | 'commandsAt' | 'chains' | 'stops' | 'plainAfter'>

/** For a scope with no command and no stop. */
export const NO_POSITIONS: Positions = {
  commandNames: /* @__PURE__ */ new Map(),
  commandsAt: NONE,
  chains: /* @__PURE__ */ new Map(),
  stops: NONE,
  plainAfter: 0,
}

export function positionsIn(
  { root, nodes, commands, rest }: Pick<Scope, 'root' | 'nodes' | 'commands' | 'rest'>,
  inherited: ReadonlyArray<Stop>,
): Positions {
  const { min, max } = shapeOf(root)
  // With no argument beside them, all commands stand first, and there may be hundreds.
  const commandsAt = (max ? commands : commands.slice(0, 1)).map((each) => commandAt(root, each))
  const stops = [
    ...stopsIn(root, rest),
    ...inherited.map((stop) => ({ ...stop, at: stop.at + min })),
  ]
  const last = Math.max(-1, ...commandsAt.map((range) => range.max), ...stops.map(({ at }) => at))
  return {
    commandNames: indexBy(commands, ({ names }) => names),
    commandsAt,
    chains: chainsIn(nodes),
    stops,
    plainAfter: last + 1,
  }
}
