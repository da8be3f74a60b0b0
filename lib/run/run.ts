import { type Either, left, right } from 'fp-ts/lib/Either.js'
import type { OptionNode, Parser } from '../parser/node.js'
import { isExit } from './entry.js'
import type { Exit } from './exit.js'
import type { Input } from './input.js'
import { outlineOf } from './outline.js'
import { afterHooks, scanned } from './prepare.js'
import { readLine } from './read.js'
import { errorExit, refuse } from './refuse.js'
import { report } from './report.js'
import type { Settings } from './settings.js'

/** Help, or else the version, if the line asks for one. */
const requested = (input: Input): Exit | undefined => {
  const { tokens, deepest, settings } = input
  const asked = (kind: 'help' | 'version'): OptionNode | undefined =>
    tokens.findLast(({ entry }) => !entry.fault && isExit(entry.leaves[0], kind))?.entry
      .leaves[0] as OptionNode | undefined
  const help = (): Exit => ({ _tag: 'Help', outline: outlineOf(deepest, settings) })
  if (asked('help')) return help()
  if (tokens.some(({ entry }) => entry.kind === 'help')) {
    // `help nope` has no page to show.
    const unknown = report(input, readLine(input).errors).filter(
      ({ _tag }) => _tag === 'UnknownCommand',
    )
    return unknown.length ? errorExit(input, unknown) : help()
  }
  const version = asked('version')
  return version && { _tag: 'Version', text: String(version.constant) }
}

/** @internal */
export const conclude = (raw: Input): Either<Exit, unknown> => {
  const { problems } = raw.deepest
  if (problems.length) return left(errorExit(raw, problems))
  const unusual = raw.tokens.some(({ entry }) => entry.fault || entry.exits)
  const input = (unusual && requested(raw)) || afterHooks(raw)
  if ('_tag' in input) return left(input)
  if (unusual) return left(refuse(input))
  const { value, errors } = readLine(input)
  return errors.length || input.faults.length
    ? left(errorExit(input, report(input, errors)))
    : right(value)
}

/**
 * Parses `argv`, which does not include the program's name. The result depends on the arguments
 * alone. A request for help or the version is a Left too, and `render` shows any Left.
 */
export const run = <A>(
  parser: Parser<A>,
  argv: ReadonlyArray<string>,
  settings: Settings = {},
): Either<Exit, A> => conclude(scanned(parser, argv, settings)) as Either<Exit, A>
