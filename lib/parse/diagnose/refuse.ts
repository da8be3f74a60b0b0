/** Makes the `Exit` for a wrong line. */
import { filterMap, findMap, NONE } from '../../prelude/index.js'
import { isExit } from '../../grammar/parser/leaf.js'
import { type Errors, isTypo, lacksCommand } from '../outcome/errors.js'
import type { Exit } from '../outcome/exit.js'
import type { Entry } from '../scope/entry.js'
import type { Scope } from '../scope/scope.js'
import { scan, startOf } from '../scan/scan.js'
import { type Scanned, scannedOf } from '../scan/scanned.js'
import type { Hidden } from '../scan/secrets.js'
import { type Prepared, topContext } from '../read/context.js'
import { readLine } from '../read/read.js'
import { listingOf } from '../outline/items.js'
import { outlineOf } from '../outline/outline.js'
import { nearest } from './nearest.js'
import { report } from './report.js'
import { type ReadLine, showing, shownWords } from './shown.js'
import { MAX_GUESSES } from './suggest.js'
import { suspects } from './suspects.js'

/** A line this long was not typed, and a second scan would double its memory. */
const MAX_TOKENS_REREAD = 100_000

export interface Diagnosis extends ReadLine {
  readonly errors: Errors
}

export function hiding(prepared: Prepared, hidden: Hidden | undefined): Prepared {
  return { ...prepared, input: { ...prepared.input, hidden } }
}

/** The diagnosis, once it is known which words may be a secret. */
export function withSuspects(diagnosis: Diagnosis): Diagnosis {
  const { prepared, errors } = diagnosis
  const { input } = prepared
  return { ...diagnosis, prepared: hiding(prepared, input.hidden ?? suspects(input, errors)) }
}

export function errorExit(diagnosis: Diagnosis): Exit {
  const line = withSuspects(diagnosis)
  const {
    prepared: { scanned, input },
    errors,
  } = line
  const { deepest, tokens } = scanned
  const isBare = (tokens.at(-1)?.entry.kind ?? 'command') === 'command'
  const lacksOne = errors.some((error) => lacksCommand(error, deepest.commands))
  const named = new Set(errors.flatMap(({ leaves = NONE }) => leaves))
  const subjects = filterMap(listingOf(deepest), ({ leaf, item }) => named.has(leaf) && item)
  const outline = outlineOf(deepest, input.settings)
  const shown = errors.map(showing(line))
  // What follows a needless `--` was not scanned as it was meant.
  const cut = findMap(shown, (error) => ('followsDashes' in error ? error.origin : undefined))
  return {
    _tag: 'Errors',
    errors: shown,
    words: cut ? [...shownWords(input, 0, cut.index), cut.word] : shownWords(input),
    outline: { ...outline, subjects, ...(isBare && lacksOne && { wantsHelp: true }) },
  }
}

function guess({ names }: Scope, name: string): Entry | undefined {
  const near = filterMap(nearest(name, [...names.keys()]), (each) => names.get(each)).filter(
    ({ spelling }) => spelling === 'name',
  )
  return near.find(({ leaves }) => leaves.some(({ info }) => info.secret)) ?? near[0]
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
  if (scanned.tokens.length > MAX_TOKENS_REREAD) return first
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

/** For a line in which the scanner found a fault. `prepareAgain` readies another scan of it, if it can. */
export function refuseLine(
  faulty: Prepared,
  prepareAgain: (scanned: Scanned) => Prepared | undefined,
): Diagnosis {
  const diagnose = (prepared: Prepared): Diagnosis => {
    const { errors, marks } = readLine(topContext(prepared))
    return { prepared, marks, errors: report(prepared, errors) }
  }
  const first = diagnose(faulty)
  const best = secondOpinion(first, (guessed) => {
    const again = prepareAgain(guessed)
    return again && diagnose(again)
  })
  // A guess may be wrong, so the secrets are looked for in the line as it was typed.
  const hidden = suspects(faulty.input, [
    ...first.errors.filter(({ _tag }) => isTypo(_tag)),
    ...best.errors,
  ])
  return { ...best, prepared: hiding(best.prepared, hidden) }
}
