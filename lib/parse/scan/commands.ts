/** Scans a word that may be a command. */
import { filterMap, findMap, NONE } from '../../prelude/index.js'
import { nameOf } from '../../grammar/parser/leaf.js'
import type { CommandNode } from '../../grammar/parser/node.js'
import { shapeOf } from '../../grammar/parser/shape.js'
import type { Settings } from '../outcome/settings.js'
import { enter } from '../scope/compile.js'
import { entryOf } from '../scope/entry.js'
import { commandAt, isWithin, mayBeCommand } from '../scope/positions.js'
import { helpNameOf, type Scope, waysDownTo } from '../scope/scope.js'
import { startsWith } from './names.js'
import { markToken, type State, type Token } from './token.js'

type Commands = ReadonlyArray<CommandNode>

/** Whether `help` in a command's place asks for help. */
export function hasHelpCommand(scope: Scope): boolean {
  return scope.commands.some(({ info }) => !info.leading) && !!helpNameOf(scope)
}

function isHelpWord(word: string, scope: Scope, { ignoreCase }: Settings): boolean {
  return (ignoreCase ? word.toLowerCase() : word) === 'help' && hasHelpCommand(scope)
}

/** The commands that `word` could mean: exactly, in another case, or as an abbreviation. */
export function commandsMeant(word: string, scope: Scope, settings: Settings): Commands {
  const exact = scope.commandNames.get(word)
  if (exact) return [exact]
  const abbreviates =
    settings.abbreviations === 'all' && !!word && !isHelpWord(word, scope, settings)
  if (!abbreviates && !settings.ignoreCase) return NONE
  const having = (test: (name: string) => boolean): Commands =>
    scope.commands.filter(({ names }) =>
      names.some((name) => startsWith(name, word, settings) && test(name)),
    )
  const whole = having((name) => name.length === word.length)
  return whole.length || !abbreviates ? whole : having(() => true)
}

/** Some commands that can stand next, and the scope that declares them. */
interface NextCommands {
  readonly parent: Scope
  readonly admits: (command: CommandNode) => boolean
}

/** The commands that can start the next round of a chain, the nearest first. */
function nextInChain(scope: Scope): ReadonlyArray<NextCommands> {
  return filterMap(scope.isInChain ? waysDownTo(scope) : NONE, ([parent, entered]) => {
    const chain = parent.chains.get(entered)
    return (
      chain && { parent, admits: (command: CommandNode) => parent.chains.get(command) === chain }
    )
  })
}

export function nextCommands({ scope, seen, base }: State): ReadonlyArray<NextCommands> {
  const admits = (command: CommandNode): boolean =>
    isWithin(seen - base, commandAt(scope.root, command))
  const chained = seen - base < shapeOf(scope.root).min ? NONE : nextInChain(scope)
  return mayBeCommand(scope, seen - base) ? [{ parent: scope, admits }, ...chained] : chained
}

export function scanCommand(
  settings: Settings,
  state: State,
  index: number,
  word: string,
): Token | undefined {
  const { scope, seen, base } = state
  const found = findMap(nextCommands(state), ({ parent, admits }) => {
    const [command, another] = commandsMeant(word, parent, settings).filter(admits)
    if (!command || another) return undefined
    const name = command.names.includes(word) ? word : nameOf(command)
    const inside = { scope: enter(parent, command), seen, base: seen, ended: !!command.info.stop }
    return markToken(entryOf('command', { name, leaves: [command] }), inside, index)
  })
  const asksHelp = !found && mayBeCommand(scope, seen - base) && isHelpWord(word, scope, settings)
  return asksHelp ? markToken(entryOf('help', { name: 'help' }), state, index) : found
}

/** Every word that is a command somewhere among the scope's operands. */
export function commandWordsIn(scope: Scope): ReadonlyArray<string> {
  const chained = nextInChain(scope).flatMap(({ parent, admits }) => parent.commands.filter(admits))
  const names = [...scope.commands, ...chained].flatMap((command) => command.names)
  return hasHelpCommand(scope) ? [...names, 'help'] : names
}
