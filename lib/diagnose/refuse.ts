/** Makes the `Exit` for a wrong line. */
import { NONE } from '../loops.js'
import { isExit, isLazy } from '../parser/index.js'
import { type Errors, type Exit, isTypo } from '../outcome/index.js'
import { type Entry, type Scope, scopesFrom } from '../scope/index.js'
import { masked, scan, type Scanned, scannedOf, startOf } from '../scan/index.js'
import { readLine } from '../read/index.js'
import { outlineOf } from '../describe/index.js'
import { nearest } from './nearest.js'
import { type Prepared, report, topContext } from './report.js'

/** More unknown options than this are not typing mistakes, and are not worth guessing at. */
const MAX_GUESSES = 20

interface Diagnosis {
  readonly prepared: Prepared
  readonly errors: Errors
}

export function errorExit({ scanned, input }: Prepared, errors: Errors): Exit {
  return {
    _tag: 'Errors',
    errors,
    words: input.shown.words,
    outline: outlineOf(scanned.deepest, input.settings),
  }
}

function guess(scope: Scope, name: string): Entry | undefined {
  return scope.names.get(nearest(name, [...scope.names.keys()])!)
}

function countOthers({ errors }: Diagnosis): number {
  return errors.filter(({ _tag }) => !isTypo(_tag)).length
}

/**
 * A mistyped option leaves its value stranded and itself missing. So the line is read once more
 * as it was probably meant, and that diagnosis stands if it got further or found less wrong.
 */
function secondOpinion(
  first: Diagnosis,
  diagnose: (guessed: Scanned) => Diagnosis | undefined,
): Diagnosis {
  const { scanned, input, errors: unreadable } = first.prepared
  const { top, line, deepest } = scanned
  const typos = first.errors.length - countOthers(first)
  if (!typos || typos > MAX_GUESSES || !countOthers(first) || unreadable.length) return first
  const tokens = scan({ words: line.words, settings: input.settings, guess }, startOf(top))
  const guessed = scannedOf(top, line, tokens, NONE)
  const found = !guessed.deepest.problems.length && diagnose(guessed)
  if (!found) return first
  // Had `--help` been spelt right, nothing else would have been wrong.
  const meantExit = tokens.some(({ entry }) => isExit(entry.leaves[0]))
  const second = { ...found, errors: found.errors.filter(({ _tag }) => !meantExit || isTypo(_tag)) }
  const gain =
    guessed.deepest.path.length - deepest.path.length || countOthers(first) - countOthers(second)
  return gain > 0 && second.errors.length ? second : first
}

/** For a line in which the scanner found a fault. `prepare` readies another scan of it, if it can. */
export function refuseLine(
  faulty: Prepared,
  prepare: (scanned: Scanned) => Prepared | undefined,
): Exit {
  const { top, deepest, line } = faulty.scanned
  const visibleScopes = scopesFrom(
    top,
    (command) => !isLazy(command) || deepest.path.includes(command),
  )
  // An unknown option might be a secret one: mistyped, misplaced, or a lazy command's.
  const mayHoldSecret =
    visibleScopes.some(({ secrets }) => secrets.length) || deepest.commands.some(isLazy)
  const diagnose = (raw: Prepared): Diagnosis => {
    const { scanned, input } = raw
    const prepared = mayHoldSecret
      ? { ...raw, input: { ...input, shown: masked(line, scanned.tokens) } }
      : raw
    const { errors } = readLine(topContext(prepared))
    return { prepared, errors: report(prepared, errors, [scanned.deepest, ...visibleScopes]) }
  }
  const { prepared, errors } = secondOpinion(diagnose(faulty), (guessed) => {
    const again = prepare(guessed)
    return again && diagnose(again)
  })
  return errorExit(prepared, errors)
}
