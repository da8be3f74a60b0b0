/** The stages, joined: scan, load the config, read, and diagnose what went wrong. */
import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from '../value/index.js'
import { isOfKind, type Parser } from '../parser/index.js'
import type { Exit, Settings } from '../outcome/index.js'
import type { Entry } from '../scope/index.js'
import { scanLine, type Scanned, type Token } from '../scan/index.js'
import { deepestIn, readLine } from '../read/index.js'
import { outlineOf } from '../describe/index.js'
import { errorExit, type Prepared, refuseLine, report, topContext } from '../diagnose/index.js'
import { type EndingNode, isEnding } from './hooks.js'
import { prepare, withoutConfig } from './prepare.js'

function isUnusual({ entry }: Token): boolean {
  return !!entry.fault || entry.exits
}

/** Help, or else the version, if the line asks for one. */
function requested(prepared: Prepared): Exit | undefined {
  const { tokens, deepest } = prepared.scanned
  const asked = (kind: 'help' | 'version'): Entry | undefined =>
    tokens.findLast(({ entry }) => !entry.fault && isOfKind(entry.leaves[0], kind))?.entry
  const page = (): Exit => ({ _tag: 'Help', outline: outlineOf(deepest, prepared.input.settings) })
  if (asked('help')) return page()
  if (tokens.some(({ entry }) => entry.kind === 'help')) {
    // `help nope` has no page to show.
    const { errors } = readLine(topContext(prepared))
    const unknown = report(prepared, errors).filter(({ _tag }) => _tag === 'UnknownCommand')
    return unknown.length ? errorExit(prepared, unknown) : page()
  }
  const leaf = asked('version')?.leaves[0]
  return leaf?._tag === 'Option' ? { _tag: 'Version', text: String(leaf.constant) } : undefined
}

function ended(ending: EndingNode, prepared: Prepared): Exit {
  const { value, errors } = readLine(deepestIn(topContext(prepared)))
  const all = report(prepared, errors)
  return all.length ? errorExit(prepared, all) : ending.end(value as never, prepared)
}

/** All of `run` that follows the scan. */
export function conclude(scanned: Scanned, settings: Settings): Either<Exit, unknown> {
  const { problems, root } = scanned.deepest
  if (problems.length) return left(errorExit(withoutConfig(scanned, settings), problems))
  const unusual = scanned.tokens.some(isUnusual)
  const exit = unusual && requested(withoutConfig(scanned, settings))
  if (exit) return left(exit)
  const prepared = prepare(scanned, settings)
  if (isEnding(root)) return left(ended(root, prepared))
  if (unusual)
    return left(
      refuseLine(prepared, (other) =>
        isEnding(other.deepest.root) ? undefined : prepare(other, settings),
      ),
    )
  const { value, errors } = readLine(topContext(prepared))
  return errors.length || prepared.errors.length
    ? left(errorExit(prepared, report(prepared, errors)))
    : right(value)
}

/**
 * Parses `argv`, which does not include the program's name. The result depends on the arguments
 * alone. A request for help or the version is a Left too, and `render` shows any Left.
 */
export function run<A>(
  parser: Parser<A>,
  argv: ReadonlyArray<string>,
  settings: Settings = {},
): Either<Exit, A> {
  return conclude(scanLine(parser, argv, settings), settings) as Either<Exit, A>
}
