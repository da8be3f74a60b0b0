/** What is accepted, but probably not meant. */
import { distinct, filterMap, NONE } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { annotationOf } from '../../grammar/parser/node.js'
import { type Errors, notice, type ParseError, type Warning } from '../outcome/errors.js'
import { lineageOf } from '../scope/scope.js'
import { nameOrigin } from '../scan/line.js'
import { scopesReached } from '../scan/scanned.js'
import { keyError } from '../scan/text-file.js'
import type { Token } from '../scan/token.js'
import { clashesIn } from '../read/choice/clashes.js'
import type { Input, Prepared } from '../read/context.js'
import { nameTyped } from '../read/evidence.js'
import { deprecationOf } from '../outline/items.js'
import { nearCommandNotices } from '../diagnose/commands.js'
import { doubtsIn } from '../diagnose/doubts.js'
import type { SourcesHook } from './hooks.js'
import type { Conclusion } from './run.js'

function deprecations({ scanned, input }: Prepared): ReadonlyArray<Warning> {
  const insteadOf = ({ entry }: Token): string | undefined =>
    deprecationOf(entry.leaves[0]?.info ?? {})
  const deprecated = scanned.tokens.filter((token) => insteadOf(token) !== undefined)
  return distinct(deprecated, nameTyped).map((token) =>
    notice(
      phrase('deprecated', nameTyped(token), insteadOf(token) ?? ''),
      nameOrigin(input.line, token),
    ),
  )
}

function variableNotices(input: Input): ReadonlyArray<Warning> {
  const labels = distinct(scopesReached(input.scanned).flatMap(lineageOf)).flatMap(
    (scope) => scope.labels,
  )
  const hooks = filterMap(
    labels,
    (label) => annotationOf(label, 'Sources') as SourcesHook | undefined,
  )
  const all = distinct(hooks, ({ options }) => options.env).flatMap(
    ({ notices }) => notices?.(input) ?? NONE,
  )
  return distinct(all, ({ message }) => message)
}

/** The warnings that another way of writing the same values would not get. */
export function warningsOfWords(input: Input, errors: Errors = NONE): ReadonlyArray<Warning> {
  return [
    ...doubtsIn(input, errors),
    ...(input.deepest.commands.length ? nearCommandNotices(input, errors) : NONE),
  ]
}

/** What is doubtful in a line and its sources, and not yet safe to show. Each has a way to say the same without it. */
export function warningsOf({
  prepared,
  marks = NONE,
  errors = NONE,
}: Conclusion<unknown>): ReadonlyArray<Warning> {
  const { input } = prepared
  return [
    ...deprecations(prepared),
    ...warningsOfWords(input, errors),
    ...(marks.length ? clashesIn(marks) : NONE),
    ...(input.deepest.sources.size || input.deepest.isInChain ? variableNotices(input) : NONE),
    ...(prepared.warnings?.(marks) ?? NONE),
  ]
}

/** A warning as the error that it is under `warnings: 'error'`. */
export function asError(warning: Warning): ParseError {
  const { origin } = warning
  return origin._tag === 'Config' && origin.file
    ? keyError(warning)
    : { _tag: 'InvalidValue', ...warning }
}
