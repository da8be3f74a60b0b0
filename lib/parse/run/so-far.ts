/** What can be known of a line that may be wrong or unfinished. */
import { once } from '../../prelude/index.js'
import type { CompletionContext } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Settings } from '../outcome/settings.js'
import type { Scanned } from '../scan/scanned.js'
import { type Context, contextsFrom, type Prepared, topContext } from '../read/context.js'
import { findStep } from '../read/find.js'
import { readStep } from '../read/trace.js'
import { prepare } from './prepare.js'

/** The contexts of a line, with the sources that it has so far. They are made only if they are asked for. */
export function contextsSoFar(
  scanned: Scanned,
  settings: Settings,
  isUsable: (prepared: Prepared) => boolean = () => true,
): () => ReadonlyArray<Context> {
  return once(() => {
    const prepared = !scanned.deepest.problems.length && prepare(scanned, settings)
    return prepared && isUsable(prepared) ? contextsFrom(topContext(prepared)) : []
  })
}

export function lineSoFar(
  scanned: Scanned,
  settings: Settings,
  contexts: () => ReadonlyArray<Context> = contextsSoFar(scanned, settings),
): CompletionContext {
  return {
    get: <A>(parser: Parser<A>) => {
      const step = findStep(parser, contexts())
      const reading = step && readStep(step)
      return reading && !reading.errors.length ? (reading.value as A) : undefined
    },
  }
}
