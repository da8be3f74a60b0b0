/** Scans a word that may be a command. */
import { concatMap, NONE } from '../loops.js'
import { type CommandNode, nameOf, shapeOf } from '../parser/index.js'
import type { Settings } from '../outcome/index.js'
import {
  commandAt,
  enter,
  entryOf,
  helpNameOf,
  isWithin,
  lineageOf,
  mayBeCommand,
  type Scope,
} from '../scope/index.js'
import { startsWith } from './names.js'
import { markToken, type State, type Token } from './token.js'
import type { Scanner } from './words.js'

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

/** The commands that can start the next round of a chain, each with the scope that declares it, the nearest first. */
export function nextInChain({ scope, seen, base }: State): ReadonlyArray<{
  readonly parent: Scope
  readonly admits: (command: CommandNode) => boolean
}> {
  if (!scope.isInChain || seen - base < shapeOf(scope.root).min) return NONE
  return concatMap(lineageOf(scope), ({ parent, path }) => {
    const chain = parent?.chains.get(path.at(-1)!)
    return parent && chain
      ? [{ parent, admits: (command: CommandNode) => parent.chains.get(command) === chain }]
      : NONE
  })
}

/** The scopes whose commands can stand next, with the test of which. */
export function commandPlaces(state: State): ReturnType<typeof nextInChain> {
  const { scope, seen, base } = state
  const admits = (command: CommandNode): boolean =>
    isWithin(seen - base, commandAt(scope.root, command))
  return mayBeCommand(scope, seen - base)
    ? [{ parent: scope, admits }, ...nextInChain(state)]
    : nextInChain(state)
}

export function scanCommand(
  { words, settings }: Scanner,
  state: State,
  index: number,
): Token | undefined {
  const word = words[index]!
  const { scope, seen, base } = state
  const [found] = concatMap(commandPlaces(state), ({ parent, admits }) => {
    const [command, another] = commandsMeant(word, parent, settings).filter(admits)
    return command && !another ? [{ parent, command }] : NONE
  })
  if (found) {
    const { parent, command } = found
    const entry = entryOf('command', {
      name: command.names.includes(word) ? word : nameOf(command),
      leaves: [command],
    })
    return markToken(
      entry,
      { scope: enter(parent, command), seen, base: seen, ended: false },
      index,
    )
  }
  const asksHelp = mayBeCommand(scope, seen - base) && isHelpWord(word, scope, settings)
  return asksHelp ? markToken(entryOf('help', { name: 'help' }), state, index) : undefined
}
