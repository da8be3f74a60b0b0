/** What can be known of a line that may be wrong or unfinished. */
import { attempt, NONE, once, rightOf } from '../../prelude/index.js'
import type { CompletionContext } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { leavesOf } from '../../grammar/parser/shape.js'
import type { Settings } from '../outcome/settings.js'
import { type Scanned, scopesReached } from '../scan/scanned.js'
import { hiddenWords } from '../scan/secrets.js'
import { type Context, contextsFrom, type Prepared, topContext } from '../read/context.js'
import { findStep } from '../read/find.js'
import type { Mark } from '../read/reading.js'
import { decodedSecrets, givesSecret, secretsIn } from '../read/refusal.js'
import { firstStep, readStep, stepFor } from '../read/trace.js'
import { prepare } from './prepare.js'

export function lineSoFar(scanned: Scanned, settings: Settings): CompletionContext {
  const contexts = once(() =>
    scanned.deepest.problems.length ? [] : contextsFrom(topContext(prepare(scanned, settings))),
  )
  return {
    get: <A>(parser: Parser<A>) => {
      const step = findStep(parser, contexts())
      const reading = step && readStep(step)
      return reading && !reading.errors.length ? (reading.value as A) : undefined
    },
  }
}

/**
 * Every secret of a line, as it was given and as it was decoded. Without the marks of a reading,
 * which a throw has cut short, each secret is read on its own.
 */
export function secretsOf(prepared: Prepared, marks?: ReadonlyArray<Mark>): ReadonlyArray<unknown> {
  const { input, scanned } = prepared
  if (
    scanned.deepest.problems.length ||
    !scopesReached(scanned).some(({ secrets }) => secrets.length)
  )
    return NONE
  const { node, context, window } = firstStep(topContext(prepared))
  const readAlone = (at: Context): ReadonlyArray<Mark> =>
    [...leavesOf(at.scope.root), ...at.scope.nodes]
      .filter(givesSecret)
      .flatMap((each) => rightOf(attempt(() => readStep(stepFor(each, at)!).marks)) ?? NONE)
  return [
    ...secretsIn(node, context, { from: window.from, next: window.to }),
    ...hiddenWords(input.line, input.shown),
    ...decodedSecrets(marks ?? contextsFrom(context).flatMap(readAlone)),
  ]
}
