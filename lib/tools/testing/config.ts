/** The files and profiles that a generated line may name. A made-up name would nearly always be refused. */
import { breadthFirst, distinct, filterMap, lazyTable, NONE } from '../../prelude/index.js'
import { type Place, resolvePath } from '../../grammar/value/files.js'
import { isParameter, valueFor } from '../../grammar/parser/leaf.js'
import { type Leaf, type Parameter, parserOf } from '../../grammar/parser/node.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { pathOf, type Scope, topOf } from '../../parse/scope/scope.js'
import { scanLine } from '../../parse/scan/scanned.js'
import type { Prepared } from '../../parse/read/context.js'
import { prepare } from '../../parse/run/prepare.js'
import { type ConfigFileNode, type ConfigFileOptions, isConfigFile } from '../../config/options.js'
import { naturalLine, occurrence, type Pieces } from '../unparse/pieces.js'

/** The files may be those of a real disk, of which only the nearest few are tried. */
const MAX_PATHS = 200

/** The files in the working folder and below it, the nearest first. */
function filesIn(place: Place): ReadonlyArray<string> {
  const { files } = place
  const below = (path: string): ReadonlyArray<string> =>
    (files?.list?.(resolvePath(path || '.', place)) ?? NONE)
      .filter((name) => name !== 'node_modules' && name !== '.git')
      .toSorted()
      .map((name) => (path ? `${path}/${name}` : name))
  return breadthFirst('', below, { most: MAX_PATHS })
    .slice(1, MAX_PATHS)
    .filter((path) => files?.stat(resolvePath(path, place))?.kind === 'file')
}

function endingOf(path: string): string {
  return /(?<=[^/\\])\.\w+$/.exec(path)?.[0].toLowerCase() ?? ''
}

/** A file of code might be run, so none is tried that the program does not look for itself. */
function mayBeConfig(path: string, options: ConfigFileOptions): boolean {
  const { formats = NONE, defaults = NONE } = options
  const known = ['.json', ...formats.flatMap(({ endings }) => endings), ...defaults.map(endingOf)]
  return (
    known.some((each) => endingOf(`a${each}`) === endingOf(path)) && !/\.[cm]?[jt]s$/i.test(path)
  )
}

/** The config of a line that has only these pieces. Where that cannot enter the command, the option stands alone. */
function loadedBy(
  node: ConfigFileNode,
  pieces: Pieces,
  scope: Scope,
  settings: Settings,
): Prepared {
  const words = naturalLine(pieces)
  const whole = scanLine(parserOf(topOf(scope).root), [...pathOf(scope), ...words], settings)
  return prepare(
    whole.deepest === scope ? whole : scanLine(parserOf(node), words, settings),
    settings,
  )
}

/** Makes the test of whether the pieces of a `configFile` name a file and a profile that go together. */
export function loads(
  node: ConfigFileNode,
  scope: Scope,
  settings: Settings,
): (pieces: Pieces) => boolean {
  const known = lazyTable<boolean>()
  return (pieces) =>
    known(
      JSON.stringify(naturalLine(pieces)),
      () => !loadedBy(node, pieces, scope, settings).errors.length,
    )
}

/** The words for each leaf of the scope that names a config file or a profile. One that has none is left out. */
export function configWords(
  scope: Scope,
  settings: Settings,
): ReadonlyMap<Leaf, ReadonlyArray<string>> {
  const entries = scope.labels.filter(isConfigFile).flatMap((node) => {
    const { named, chosenBy, options } = node.annotation
    const others = filesIn(settings).filter((path) => mayBeConfig(path, options))
    const found = filterMap(distinct([...(options.defaults ?? NONE), ...others]), (path) => {
      const { errors, profiles = NONE } = loadedBy(
        node,
        [occurrence(named as Parameter, [path])],
        scope,
        settings,
      )
      // The choice of a profile is judged once that is drawn.
      return errors.every(({ _tag }) => _tag === 'InvalidValue') && { path, profiles }
    })
    const usual = loadedBy(node, NONE, scope, settings).profiles ?? NONE
    const names = distinct([...usual, ...found.flatMap(({ profiles }) => profiles)])
    const choosers = (chosenBy ? leavesOf(chosenBy) : NONE).filter(
      (leaf) => isParameter(leaf) && leaf.max && !valueFor(leaf, 0).choices,
    )
    const isFree = options.profiles?.optional
    const chosen = isFree ? [...names, 'other'] : names
    return [
      [named, found.map(({ path }) => path)] as const,
      ...(isFree && !names.length ? NONE : choosers).map((leaf) => [leaf, chosen] as const),
    ]
  })
  return new Map(entries)
}
