/** What a word that fits nowhere was probably meant to be. Each suggestion is valid in that place. */
import { distinct, filterMap, NONE, present } from '../../prelude/index.js'
import type { CommandNode } from '../../grammar/parser/node.js'
import type { ParseError } from '../outcome/errors.js'
import type { Entry } from '../scope/entry.js'
import { commandAt } from '../scope/positions.js'
import { lineageOf, pathOf, type Scope } from '../scope/scope.js'
import { scopesFrom } from '../scope/tree.js'
import { hasHelpCommand, nextCommands } from '../scan/commands.js'
import { nameIn } from '../scan/names.js'
import type { Scanned } from '../scan/scanned.js'
import type { State } from '../scan/token.js'
import { MAX_SUGGESTIONS, nearest } from './nearest.js'
import { type Program, programOf } from './program.js'

function isVisible({ leaves }: Entry): boolean {
  return leaves.some((leaf) => !leaf.info.hidden)
}

export function optionsNear(word: string, { names, prefixes }: Scope): ReadonlyArray<string> {
  // The negation of `--coverage.all` has its `no-` in front.
  const negation = nameIn(word).replace(/^--(.+[.-])no-/, '--no-$1')
  if (negation !== nameIn(word) && names.has(negation)) return [negation]
  const whole = nearest(
    nameIn(word),
    [...names.values()].filter(isVisible).map(({ name }) => name),
  )
  if (whole.length) return whole
  return prefixes
    .filter(isVisible)
    .flatMap(({ name }) => (name.length > 2 ? nearest(word.slice(0, name.length), [name]) : NONE))
}

/** The options that would have this very name, but for the prefix of a `namespace`. */
export function optionsUnderPrefix(name: string, { names }: Scope): ReadonlyArray<string> {
  const hasIt = (entry: Entry): boolean =>
    entry.leaves.some((leaf) => 'prefix' in leaf && entry.name.replace(leaf.prefix!, '') === name)
  return filterMap(
    [...names.values()],
    (entry) => isVisible(entry) && hasIt(entry) && entry.name,
  ).slice(0, MAX_SUGGESTIONS)
}

/** For an operand: the names without a dash, such as `+x` or `if=`, that it is near. */
export function freeNamesNear(word: string, scope: Scope): ReadonlyArray<string> {
  return scope.hasFreeNames ? optionsNear(word, scope).filter((name) => name[0] !== '-') : NONE
}

export function commandsNear(word: string, state: State): ReadonlyArray<string> {
  const commands = nextCommands(state).flatMap(({ parent, admits }) =>
    parent.commands.filter(admits),
  )
  const names = commands.flatMap(({ names: all, info }) => (info.hidden ? [] : all))
  return nearest(word, hasHelpCommand(state.scope) ? [...names, 'help'] : names)
}

/** The ways from here to the commands further down that have this very name, such as `db reset`. */
export function pathsTo(word: string, state: State, program: Program): ReadonlyArray<string> {
  const isOpen = (command: CommandNode): boolean => !command.info.hidden && program.isOpen(command)
  // A command that needs an argument first would make the path a line that is refused.
  const comesFirst = ({ parent, path }: Scope): boolean =>
    !commandAt(parent!.root, path.at(-1)!).min
  const paths = nextCommands(state).flatMap(({ parent, admits }) => {
    const depth = parent.path.length
    return filterMap(scopesFrom(parent, isOpen).slice(1), (scope) => {
      const command = scope.commandNames.get(word)
      const isReached =
        command &&
        !command.info.hidden &&
        !commandAt(scope.root, command).min &&
        admits(scope.path[depth]!) &&
        lineageOf(scope)
          .slice(0, scope.path.length - depth - 1)
          .every(comesFirst)
      return isReached && [...pathOf(scope).slice(depth), word].join(' ')
    })
  })
  return distinct(paths).slice(0, MAX_SUGGESTIONS)
}

/** Where an option that is unknown in `scope` is known: before one of the commands, or in others. */
export function homeOf(
  name: string,
  scope: Scope,
  scanned: Scanned,
): Pick<ParseError & { _tag: 'UnknownOption' }, 'before' | 'command' | 'commands'> {
  const knows = ({ names }: Scope): boolean =>
    [names.get(name)].some((entry) => entry && isVisible(entry))
  const above = lineageOf(scope).find(knows)
  if (above) return present({ before: pathOf(scope)[above.path.length] })
  const declaring = programOf(scanned).scopes.filter(
    (each) => knows(each) && !(each.parent && knows(each.parent)),
  )
  const entered = lineageOf(scanned.deepest).find((each) => declaring.includes(each))
  const paths = (entered ? [entered] : declaring).map(pathOf)
  return paths[1] ? { commands: paths } : paths[0] ? { command: paths[0] } : {}
}

/** More unknown words than this are not typing mistakes, and are not worth guessing at. */
export const MAX_GUESSES = 20
