/** Settings that the line itself asks for. */
import { attempt, demandVerdict, present, rightOf } from '../../prelude/index.js'
import { type Files, fullPath, type Place, resolvePath } from '../../grammar/value/files.js'
import { isParameter } from '../../grammar/parser/leaf.js'
import { type Leaf, nodeOf } from '../../grammar/parser/node.js'
import type { CompletionContext } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import type { RunSettings } from '../../parse/outcome/settings.js'
import { scanLine, scopesReached } from '../../parse/scan/scanned.js'
import { copiesIn } from '../../parse/read/find.js'
import { lineSoFar } from '../../parse/run/so-far.js'
import { files } from './files.js'
import { invocationOf, type MainSettings } from './process.js'

function lineUnder(parser: Parser<unknown>, given: MainSettings): CompletionContext {
  const { argv, settings } = invocationOf(given)
  return lineSoFar(scanLine(parser, argv, settings), settings)
}

/** Another name for the folder that the program started in. A path that comes back under it was resolved from there. */
const ALIAS = '/started-here/'

function underAlias({ cwd, files: real = files }: Place): Place {
  const stat: Files['stat'] = (path) =>
    real.stat(path.startsWith(ALIAS) ? resolvePath(path.slice(ALIAS.length) || '.', { cwd }) : path)
  return { cwd: ALIAS, files: { ...real, stat } }
}

/**
 * The settings, with what `fromLine` gives. If that is a `cwd`, it is asked again from there, since its
 * other paths start there too. The options that gave `cwd` are those that change it when they alone move.
 */
export function withLineSettings(
  parser: Parser<unknown>,
  { fromLine, ...settings }: MainSettings,
): MainSettings {
  if (!fromLine) return settings
  const asked = new Set<Parser<unknown>>()
  const ask = (given: MainSettings & RunSettings): Partial<MainSettings> => {
    const line = lineUnder(parser, given)
    const wanted = fromLine({ get: (each) => (asked.add(each), line.get(each)) })
    // A `prompt` that is false is as good as none.
    return present({ ...demandVerdict(wanted, 'fromLine') }) as Partial<MainSettings>
  }
  const { cwd, ...others } = ask(settings)
  if (!cwd) return { ...settings, ...others }
  const givesFolder = (leaf: Leaf): boolean => {
    const start = { cwd: settings.cwd, leaves: [leaf], place: underAlias(settings) }
    return rightOf(attempt(() => ask({ ...settings, start })))?.cwd !== cwd
  }
  const { argv, settings: place } = invocationOf(settings)
  const scopes = scopesReached(scanLine(parser, argv, place))
  const leaves = [...asked]
    .flatMap((each) => [nodeOf(each), ...copiesIn(each, scopes)])
    .flatMap(leavesOf)
    .filter((leaf) => isParameter(leaf) && leaf.max && givesFolder(leaf))
  const folder = fullPath(resolvePath(cwd, place), place)
  const moved = { ...settings, cwd: folder, start: { leaves, cwd: settings.cwd } }
  return { ...moved, ...ask(moved), cwd: folder }
}
