/** The stages, joined: scan, load the config, read, and diagnose what went wrong. */
import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from '../value/index.js'
import { isOfKind, isShort, type Parser } from '../parser/index.js'
import type { Exit, Settings } from '../outcome/index.js'
import type { Entry } from '../scope/index.js'
import { scanLine, type Scanned, type Token } from '../scan/index.js'
import { contextsToLast, type Prepared, readLine, topContext } from '../read/index.js'
import { outlineOf } from '../describe/index.js'
import { errorExit, refuseLine, report } from '../diagnose/index.js'
import { isEnding } from './hooks.js'
import { prepare, withoutConfig } from './prepare.js'

function exits({ entry }: Token): boolean {
  return entry.exits
}

function isFaulty({ entry }: Token): boolean {
  return !!entry.fault
}

/** Help, or else the version, if the line asks for one. */
function requested(prepared: Prepared): Exit | undefined {
  const { tokens, deepest } = prepared.scanned
  const asked = (kind: 'help' | 'version'): Entry | undefined =>
    tokens.findLast(({ entry }) => !entry.fault && isOfKind(entry.leaves[0], kind))?.entry
  const page = (): Exit & { readonly _tag: 'Help' } => ({
    _tag: 'Help',
    outline: outlineOf(deepest, prepared.input.settings),
  })
  const byOption = asked('help')
  if (byOption)
    return {
      ...page(),
      isBrief: isShort(byOption.name) && !byOption.leaves[0]!.names.every(isShort),
    }
  if (tokens.some(({ entry }) => entry.kind === 'help')) {
    // `help nope` has no page to show.
    const { errors } = readLine(topContext(prepared))
    const unknown = report(prepared, errors).filter(({ _tag }) => _tag === 'UnknownCommand')
    return unknown.length ? errorExit(prepared, unknown) : page()
  }
  const leaf = asked('version')?.leaves[0]
  return leaf?._tag === 'Option' ? { _tag: 'Version', text: String(leaf.constant) } : undefined
}

/** What ends the run before any config is loaded: a broken grammar, help, or the version. */
export function earlyExit(scanned: Scanned, settings: Settings): Exit | undefined {
  const { problems } = scanned.deepest
  if (problems.length) return errorExit(withoutConfig(scanned, settings), problems)
  const asks = !scanned.isOrdinary && scanned.tokens.some(exits)
  return asks ? requested(withoutConfig(scanned, settings)) : undefined
}

/** The value of an ending command, which does not need the rest of the program to be right. */
export function endingValue(prepared: Prepared): Either<Exit, never> {
  const { value, errors } = readLine(contextsToLast(topContext(prepared)).at(-1)!)
  const all = report(prepared, errors)
  return all.length ? left(errorExit(prepared, all)) : right(value as never)
}

export function conclude(prepared: Prepared): Either<Exit, unknown> {
  const { scanned, input } = prepared
  const { root } = scanned.deepest
  if (isEnding(root)) {
    const value = endingValue(prepared)
    return value._tag === 'Left' ? value : left(root.end(value.right, prepared))
  }
  if (!scanned.isOrdinary && scanned.tokens.some(isFaulty))
    return left(
      refuseLine(prepared, (other) =>
        isEnding(other.deepest.root) ? undefined : prepare(other, input.settings),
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
  const scanned = scanLine(parser, argv, settings)
  const exit = earlyExit(scanned, settings)
  return exit ? left(exit) : (conclude(prepare(scanned, settings)) as Either<Exit, A>)
}
