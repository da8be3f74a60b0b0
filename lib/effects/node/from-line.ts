/** Settings that the line itself asks for. */
import { attempt, present, rightOf } from '../../prelude/index.js'
import { fullPath, resolvePath } from '../../grammar/value/files.js'
import { nodeOf } from '../../grammar/parser/node.js'
import type { CompletionContext } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import { scanLine } from '../../parse/scan/scanned.js'
import { lineSoFar } from '../../parse/run/so-far.js'
import { invocationOf, type MainSettings } from './process.js'

function lineUnder(parser: Parser<unknown>, given: MainSettings): CompletionContext {
  const { argv, settings } = invocationOf(given)
  return lineSoFar(scanLine(parser, argv, settings), settings)
}

/** The settings, with what `fromLine` gives. If that is a `cwd`, it is asked again from there, since its other paths start there too. */
export function withLineSettings(
  parser: Parser<unknown>,
  { fromLine, ...settings }: MainSettings,
): MainSettings {
  if (!fromLine) return settings
  const line = lineUnder(parser, settings)
  const asked = new Set<Parser<unknown>>()
  const { cwd, ...others } = present({
    ...fromLine({ get: (each) => (asked.add(each), line.get(each)) }),
  })
  if (!cwd) return { ...settings, ...others }

  const givesFolder = (one: Parser<unknown>): boolean =>
    rightOf(attempt(() => fromLine({ get: (each) => (each === one ? undefined : line.get(each)) })))
      ?.cwd !== cwd
  const leaves = [...asked].filter(givesFolder).map(nodeOf).flatMap(leavesOf)
  const place = invocationOf(settings).settings
  const folder = fullPath(resolvePath(cwd, place), place)
  const moved = { ...settings, cwd: folder, start: { leaves, cwd: settings.cwd } }
  return { ...moved, ...present({ ...fromLine(lineUnder(parser, moved)) }), cwd: folder }
}
