/** Runs a line that was written for a reader, and keeps the errors that no reader could avoid. */
import { filterMap, NONE } from '../../prelude/index.js'
import { isPhrase } from '../../words/phrase.js'
import { isNamed, isParameter, metavarOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { has, leavesOf } from '../../grammar/parser/shape.js'
import { isTypo, type ParseError } from '../../parse/outcome/errors.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { lineageOf } from '../../parse/scope/scope.js'
import { nextCommands } from '../../parse/scan/commands.js'
import { scopesReached } from '../../parse/scan/scanned.js'
import { type Input, topContext } from '../../parse/read/context.js'
import { readLine } from '../../parse/read/read.js'
import { report } from '../../parse/diagnose/report.js'
import { type Conclusion, failureOf, refused, runLine } from '../../parse/run/run.js'
import { type Message, messageOf } from '../../render/messages.js'
import { type Call, isMetavar } from './call.js'

/** More errors of one line say nothing new. */
export const MAX_ERRORS = 20

export interface Trial extends Conclusion<unknown> {
  readonly call: Call
  readonly messages: ReadonlyArray<Message>
  /** On a refused line, the index of the first placeholder that may be a command. */
  readonly commandAt?: number
}

/** The files that a line names are on its reader's machine, and so are their profiles. */
function needsDisk({ phrases = {} }: ParseError): boolean {
  const saysSo = (part: unknown): boolean =>
    isPhrase(part) && (/^(needsFiles|noProfiles)$/.test(part.key) || part.parts.flat().some(saysSo))
  return Object.values(phrases).some(saysSo)
}

/** Nothing is called missing beside a config file that cannot be read, so the line is read again without it. */
function withoutFiles(conclusion: Conclusion<unknown>): Conclusion<unknown> {
  const { errors: unread, scanned } = conclusion.prepared
  if (!unread.length || scanned.errors.length || !conclusion.errors?.every(needsDisk))
    return conclusion
  const prepared = { ...conclusion.prepared, errors: NONE }
  const { errors, marks } = readLine(topContext(prepared))
  return errors.length ? refused({ prepared, marks, errors: report(prepared, errors) }) : conclusion
}

/**
 * The first placeholder that may be something else than the parse took it for, and the first that may
 * be a command. In `app <command> --all 5`, nothing is known of `--all`. In `app add [FILE] 5`, every
 * option is known, but not which argument gets the 5.
 */
interface Doubts {
  readonly operands: number
  readonly names: number
}

function doubtsIn({ words }: Call, { scanned }: Input, errors: ReadonlyArray<ParseError>): Doubts {
  const firstOf = (all: ReadonlyArray<number>): number => all[0] ?? Infinity
  const lacksAny = errors.some(({ _tag }) => _tag === 'Missing')
  const surplus = new Set(
    errors.map(({ _tag, origin }) => _tag === 'UnexpectedArgument' && origin.index),
  )
  const mayBeName = lacksAny || scanned.deepest.hasFreeNames
  const loose = filterMap(words, ({ text, standsFor, written }, nth) => {
    const mayFit = mayBeName || written.expands || words[nth - 1]?.text[0] === '-'
    const isFile = text[0] === '@' && !!scanned.errors.length
    return (standsFor === 'any' || isFile || (!!standsFor && surplus.has(nth) && mayFit)) && nth
  })
  const commands = filterMap(scanned.tokens, ({ entry, index, state }) => {
    const isVague = !!words[index]?.standsFor || index === loose[0]
    const mayBeCommand =
      entry.kind === 'operands' && nextCommands({ ...state, seen: state.seen - 1 }).length > 0
    return isVague && mayBeCommand && index
  })
  return { operands: Math.min(firstOf(loose), firstOf(commands)), names: firstOf(commands) }
}

/** Makes the test of whether an error is the line's own fault. */
function faultsOf(
  call: Call,
  input: Input,
  doubts: Doubts,
  hasSources: boolean,
): (error: ParseError) => boolean {
  const isWhole = !call.isOpen && doubts.operands === Infinity
  const hasPlaceholder = [...call.words, ...call.variables].some(({ standsFor }) => standsFor)
  const scopes = hasSources ? scopesReached(input.scanned).flatMap(lineageOf) : NONE
  const hasSource = (leaf: Leaf): boolean => scopes.some(({ sources }) => sources.has(leaf))
  const refines = scopes.flatMap(({ nodes }) =>
    nodes.filter((node) => node._tag === 'Map' && node.check),
  )
  return (error) => {
    const { origin, leaves = NONE } = error
    const index = origin?._tag === 'Argv' ? origin.index : -1
    const word =
      origin?._tag === 'Env'
        ? call.variables.findLast(({ name }) => name === origin.name)
        : call.words[index]
    if (needsDisk(error) || index >= doubts.names) return false
    if (isTypo(error._tag)) return !word?.standsFor || /^--?\w[\w.-]*=/.test(word.text)
    switch (error._tag) {
      case 'Missing':
        return isWhole && !leaves.some(hasSource)
      case 'MissingValue':
      case 'Useless':
        return isWhole
      case 'UnknownCommand':
      case 'UnexpectedArgument':
        return index < doubts.operands
      case 'InvalidValue': {
        const { value, isOneOfSeveral } = error
        const mayBeSupplied = (node: Node): boolean =>
          leaves.every((leaf) => has(node, leaf)) && leavesOf(node).some(hasSource)
        // A `refine` of several parts may have refused a placeholder, or a default that the reader overrides.
        if (value === undefined || isOneOfSeveral)
          return isWhole && !hasPlaceholder && !refines.some(mayBeSupplied)
        const isOwn = leaves.some((leaf) => isParameter(leaf) && metavarOf(leaf) === value)
        const hasShifted = index > doubts.operands && leaves[0]?._tag !== 'Option'
        return !word?.standsFor && !isMetavar(value) && !isOwn && !hasShifted && !call.isSynopsis
      }
      case 'Conflict':
        // A placeholder may have been taken for an argument that it does not stand for.
        return !call.isSynopsis && (doubts.operands === Infinity || leaves.every(isNamed))
      default:
        return !call.isSynopsis && word?.standsFor !== 'any'
    }
  }
}

/** With `hasSources`, the reader may have variables and config files that the line does not show. */
export function tryCall(
  parser: Parser<unknown>,
  call: Call,
  settings: Settings,
  hasSources: boolean,
): Trial {
  const own = Object.fromEntries(call.variables.map(({ name, text }) => [name, text]))
  const argv = call.words.map(({ text }) => text)
  const first = runLine(parser, argv, { ...settings, env: { ...settings.env, ...own } })
  const conclusion = hasSources ? withoutFiles(first) : first
  const exit = failureOf(conclusion.result)
  if (!exit) return { ...conclusion, call, messages: NONE }
  const errors = conclusion.errors ?? exit.errors
  const { input } = conclusion.prepared
  const doubts = doubtsIn(call, input, errors)
  const isFault = faultsOf(call, input, doubts, hasSources)
  const faults = exit.errors.filter((_, nth) => isFault(errors[nth]!)).slice(0, MAX_ERRORS)
  const messages = faults.map((error) => messageOf(error, exit))
  return { ...conclusion, call, messages, commandAt: doubts.names }
}
