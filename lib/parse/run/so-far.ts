/** What can be known of a line that may be wrong or unfinished. */
import { once } from '../../prelude/index.js'
import type { CompletionContext } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Settings } from '../outcome/settings.js'
import type { Scanned } from '../scan/scanned.js'
import { contextsFrom, topContext } from '../read/context.js'
import { findStep } from '../read/find.js'
import { readStep } from '../read/trace.js'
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
