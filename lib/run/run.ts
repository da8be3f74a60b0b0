import { type Either, left, right } from 'fp-ts/lib/Either.js'
import { bucket, spread } from '../loops.js'
import { type LabelNode, nodeOf, type OptionNode, type Parser } from '../parser/node.js'
import { isLazy } from '../parser/shape.js'
import { type Errors, NONE } from './errors.js'
import type { Exit } from './exit.js'
import type { Hook, Input } from './input.js'
import { masked } from './line.js'
import { nearest } from './nearest.js'
import { unexpected } from './operands.js'
import { outlineOf } from './outline.js'
import { read } from './read.js'
import { report, scopesInSight } from './report.js'
import { type Scanned, scanLine } from './response.js'
import { type Job, scan, startOf, type Token } from './scan.js'
import { commandsOf, isExit, type Scope, scopeOf } from './scope.js'
import type { Settings } from './settings.js'

/** More unknown options than this are not typing mistakes, and are not worth guessing at. */
const MAX_GUESSES = 20

const leavesOf = ({ entry }: Token): Token['entry']['leaves'] => entry.leaves

/** @internal */
export const inputOf = (
  scope: Scope,
  { line, tokens, faults }: Scanned,
  settings: Settings,
): Input => {
  const state = tokens.length ? tokens[tokens.length - 1]!.state : undefined
  const deepest = state?.scope ?? scope
  const ofKind = (kind: string): ReadonlyArray<Token> =>
    tokens.filter(({ entry }) => entry.kind === kind)
  return {
    settings,
    line,
    shown: deepest.secrets.length ? masked(line, tokens, true) : line,
    tokens,
    scope,
    deepest,
    entered: deepest === scope ? NONE : ofKind('command'),
    operands: state?.seen ? spread(ofKind('operands'), state.seen) : NONE,
    found: bucket(tokens, leavesOf),
    elements: NONE,
    configs: settings.config ? [{ data: settings.config }] : NONE,
    faults,
  }
}

/** @internal Runs the hooks of the scopes entered, the deepest first. */
export const prepare = (input: Input): Input | Exit =>
  input.deepest.hooked.reduce<Input | Exit>(
    (at, label: LabelNode) => ('_tag' in at ? at : (label.hook as Hook)(at, label)),
    input,
  )

/** @internal Reads the whole line. */
export const readLine = (input: Input): { readonly value: unknown; readonly errors: Errors } => {
  const { length } = input.operands
  const reading = read(input.scope.root, input, { from: 0, to: length, must: length })
  const { errors, next } = reading
  return next < length
    ? { value: undefined, errors: [...errors, ...unexpected(input, next, length)] }
    : reading
}

const asked = ({ tokens }: Input, kind?: 'help' | 'version'): Token | undefined =>
  tokens.findLast(({ entry }) => !entry.fault && isExit(entry.leaves[0], kind))

const guess: Job['guess'] = ({ names }, name) => names.get(nearest(name, [...names.keys()])!)

/**
 * A mistyped option leaves its value stranded and itself missing. So the line is read once more
 * as it was probably meant, and that reading's errors stand if it got further or found fewer.
 */
const secondOpinion = (
  first: Input,
  errors: Errors,
  judge: (input: Input) => Errors,
): readonly [Input, Errors] => {
  const { scope, line, settings, faults } = first
  const isTypo = ({ _tag }: Errors[number]): boolean => /Option$/.test(_tag)
  const typos = errors.filter(isTypo).length
  if (!typos || typos === errors.length || typos > MAX_GUESSES || faults.length)
    return [first, errors]
  const tokens = scan({ words: line.words, settings, guess }, startOf(scope))
  const second = prepare(inputOf(scope, { line, tokens, faults }, settings))
  if ('_tag' in second || second.deepest.problems.length) return [first, errors]
  const meantExit = tokens.some(({ entry }) => isExit(entry.leaves[0]))
  const found = judge(second).filter((error) => !meantExit || isTypo(error))
  const better =
    second.entered.length - first.entered.length ||
    errors.length - typos - found.filter((error) => !isTypo(error)).length
  return better > 0 && found.length ? [second, found] : [first, errors]
}

/** @internal */
export const errorExit = ({ shown, deepest, settings }: Input, errors: Errors): Exit => ({
  _tag: 'Errors',
  errors,
  words: shown.words,
  outline: outlineOf(deepest, settings),
})

const refuse = (input: Input): Exit => {
  const { scope, deepest, line, tokens } = input
  const hasFault = tokens.some(({ entry }) => entry.fault)
  const inSight = hasFault ? scopesInSight(scope, deepest) : NONE
  // Any unknown option might be a secret one: mistyped, misplaced, or a lazy command's.
  const wary =
    inSight.some(({ secrets }) => secrets.length) || (hasFault && commandsOf(deepest).some(isLazy))
  const guarded = (each: Input): Input =>
    wary ? { ...each, shown: masked(line, each.tokens, true) } : each
  const judge = (each: Input): Errors => {
    const safe = guarded(each)
    return report(safe, readLine(safe).errors, hasFault ? [each.deepest, ...inSight] : NONE)
  }
  const [best, errors] = secondOpinion(input, judge(input), judge)
  return errorExit(guarded(best), errors)
}

/** @internal */
export const conclude = (scanned: Input): Either<Exit, unknown> => {
  const { deepest, settings } = scanned
  if (deepest.problems.length) return left(errorExit(scanned, deepest.problems))
  const help = (): Exit => ({ _tag: 'Help', outline: outlineOf(deepest, settings) })
  const unusual = scanned.tokens.some(({ entry }) => entry.fault || entry.exits)
  if (unusual) {
    if (asked(scanned, 'help')) return left(help())
    if (scanned.tokens.some(({ entry }) => entry.kind === 'help')) {
      const unknown = report(scanned, readLine(scanned).errors, NONE).filter(
        ({ _tag }) => _tag === 'UnknownCommand',
      )
      return left(unknown.length ? errorExit(scanned, unknown) : help())
    }
    const version = asked(scanned, 'version')?.entry.leaves[0] as OptionNode | undefined
    if (version) return left({ _tag: 'Version', text: String(version.constant) })
  }
  const input = prepare(scanned)
  if ('_tag' in input) return left(input)
  const reading = unusual || input.faults.length ? undefined : readLine(input)
  return reading && !reading.errors.length ? right(reading.value) : left(refuse(input))
}

/** @internal */
export const scanned = (
  parser: Parser<unknown>,
  argv: ReadonlyArray<string>,
  settings: Settings,
): Input => {
  const scope = scopeOf(nodeOf(parser))
  return inputOf(scope, scanLine(scope, argv, settings), settings)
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
