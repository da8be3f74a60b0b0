/** What a word that fits nowhere was probably meant to be. Each suggestion is valid in that place. */
import { concatMap, distinct, NONE } from '../loops.js'
import { isLazy } from '../parser/index.js'
import type { ParseError } from '../outcome/index.js'
import { type Entry, lineageOf, pathOf, type Scope, scopesFrom } from '../scope/index.js'
import { commandPlaces, hasHelpCommand, nameIn, type Scanned, type State } from '../scan/index.js'
import { nearest } from './nearest.js'

function isVisible({ leaves }: Entry): boolean {
  return leaves.some((leaf) => !leaf.info.hidden)
}

export function optionsNear(word: string, { names, prefixes }: Scope): ReadonlyArray<string> {
  const whole = nearest(
    nameIn(word),
    [...names.values()].filter(isVisible).map(({ name }) => name),
  )
  if (whole.length) return whole
  return concatMap(prefixes.filter(isVisible), ({ name }) =>
    name.length > 2 ? nearest(word.slice(0, name.length), [name]) : NONE,
  )
}

/** For an operand: the names without a dash, such as `+x` or `if=`, that it is near. */
export function freeNamesNear(word: string, scope: Scope): ReadonlyArray<string> {
  return scope.hasFreeNames ? optionsNear(word, scope).filter((name) => name[0] !== '-') : NONE
}

export function commandsNear(word: string, state: State): ReadonlyArray<string> {
  const commands = concatMap(commandPlaces(state), ({ parent, admits }) =>
    parent.commands.filter(admits),
  )
  const names = concatMap(commands, ({ names: all, info }) => (info.hidden ? NONE : all))
  return nearest(word, hasHelpCommand(state.scope) ? [...names, 'help'] : names)
}

/** The scopes that can be looked at without forcing a lazy command. */
export function visibleScopes({ top, deepest }: Scanned): ReadonlyArray<Scope> {
  return distinct([
    ...lineageOf(deepest),
    ...scopesFrom(top, (command) => !isLazy(command) || deepest.path.includes(command)),
  ])
}

/** Where an option that is unknown in `scope` is known: before one of the commands, or in others. */
export function homeOf(
  name: string,
  scope: Scope,
  scanned: Scanned,
  visible: ReadonlyArray<Scope>,
): Pick<ParseError & { _tag: 'UnknownOption' }, 'before' | 'command' | 'commands'> {
  const knows = ({ names }: Scope): boolean => names.has(name) && isVisible(names.get(name)!)
  const above = lineageOf(scope).find(knows)
  if (above) return { before: pathOf(scope)[above.path.length]! }
  const declaring = visible.filter((each) => knows(each) && !(each.parent && knows(each.parent)))
  const entered = lineageOf(scanned.deepest).find((each) => declaring.includes(each))
  const paths = (entered ? [entered] : declaring).map(pathOf)
  return paths[1] ? { commands: paths } : paths[0] ? { command: paths[0] } : {}
}

/** More unknown words than this are not typing mistakes, and are not worth guessing at. */
export const MAX_GUESSES = 20
