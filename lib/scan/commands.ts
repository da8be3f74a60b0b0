/** Scans a word that may be a command. */
import { commandAt, enter, entryOf, helpNameOf, type Scope } from '../scope/index.js'
import { markToken, type State, type Token } from './token.js'
import type { Scanner } from './words.js'

/** Whether `help` in a command's place asks for help. */
export function hasHelpCommand(scope: Scope): boolean {
  return !!helpNameOf(scope) && scope.commands.some(({ info }) => !info.leading)
}

export function scanCommand({ words }: Scanner, state: State, index: number): Token | undefined {
  const { scope, seen, base } = state
  const name = words[index]!
  if (!scope.commandsAt.includes(seen - base)) return undefined
  const command = scope.commandNames.get(name)
  if (command && commandAt(scope.root, command) === seen - base) {
    const inside = { scope: enter(scope, command), seen, base: seen, ended: false }
    return markToken(entryOf('command', { name, leaves: [command] }), inside, index)
  }
  return name === 'help' && hasHelpCommand(scope)
    ? markToken(entryOf('help', { name }), state, index)
    : undefined
}
