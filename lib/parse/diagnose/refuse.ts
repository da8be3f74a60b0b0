/** Makes the `Exit` for a wrong line. */
import { distinct, filterMap, findMap, mapStrings, NONE } from '../../prelude/index.js'
import { withoutPasswords } from '../../words/mask.js'
import { isExit, isLazy } from '../../grammar/parser/leaf.js'
import {
  type Errors,
  isTypo,
  lacksCommand,
  type ParseError,
  shownOrigin,
} from '../outcome/errors.js'
import type { Exit } from '../outcome/exit.js'
import type { Entry } from '../scope/entry.js'
import { lineageOf, type Scope } from '../scope/scope.js'
import { scan, startOf } from '../scan/scan.js'
import { type Scanned, scannedOf, scopesReached } from '../scan/scanned.js'
import { hasTypedSecrets, masked } from '../scan/secrets.js'
import { type Prepared, topContext } from '../read/context.js'
import { readLine } from '../read/read.js'
import { listingOf } from '../outline/items.js'
import { outlineOf } from '../outline/outline.js'
import { nearest } from './nearest.js'
import { report } from './report.js'
import { MAX_GUESSES, visibleScopes } from './suggest.js'

/** A line this long was not typed, and a second scan would double its memory. */
const MAX_TOKENS_REREAD = 100_000

export interface Diagnosis {
  readonly prepared: Prepared
  readonly errors: Errors
}

/** The error as plain data, with no password. */
function shownError({ leaves: _, ...error }: ParseError): ParseError {
  return {
    ...mapStrings(error, withoutPasswords),
    ...(error.origin && { origin: shownOrigin(error.origin) }),
  } as ParseError
}

export function errorExit({ scanned, input }: Prepared, errors: Errors): Exit {
  const { deepest, tokens } = scanned
  const isBare = (tokens.at(-1)?.entry.kind ?? 'command') === 'command'
  const lacksOne = errors.some((error) => lacksCommand(error, deepest.commands))
  const named = new Set(errors.flatMap(({ leaves = NONE }) => leaves))
  const subjects = filterMap(listingOf(deepest), ({ leaf, item }) => named.has(leaf) && item)
  const outline = outlineOf(deepest, input.settings)
  // What follows a needless `--` was not scanned as it was meant, so its secrets are not masked.
  const cut = findMap(errors, (error) => ('followsDashes' in error ? error.origin : undefined))
  const words = cut ? [...input.shown.words.slice(0, cut.index), cut.word] : input.shown.words
  return {
    _tag: 'Errors',
    errors: errors.map(shownError),
    words: words.map(withoutPasswords),
    outline: { ...outline, subjects, ...(isBare && lacksOne && { wantsHelp: true }) },
  }
}

function guess({ names }: Scope, name: string): Entry | undefined {
  const near = filterMap(nearest(name, [...names.keys()]), (each) => names.get(each)).filter(
    ({ spelling }) => spelling === 'name',
  )
  return near.find(({ leaves }) => leaves.some(({ info }) => info.secret)) ?? near[0]
}

/** Whether a word is a command, an option, or a long name typed nearly right. Such a word is no secret. */
function isNameIn(scopes: ReadonlyArray<Scope>, word: string): boolean {
  const isNear = ({ names }: Scope): boolean =>
    word[0] === '-' && nearest(word, [...names.keys()]).length > 0
  return scopes.some(
    (scope) => scope.commandNames.has(word) || scope.names.has(word) || isNear(scope),
  )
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
  const { deepest, line } = faulty.scanned
  const visible = visibleScopes(faulty.scanned)
  // An unknown option might be a secret one: mistyped, misplaced, or a lazy command's.
  const mayHoldSecret =
    [...visible, ...scopesReached(faulty.scanned)].some(hasTypedSecrets) ||
    visible.some(({ commands }) =>
      commands.some((each) => isLazy(each) && !deepest.path.includes(each)),
    )

  const diagnose = (raw: Prepared): Diagnosis => {
    const { scanned, input } = raw
    // A guess may be wrong, so what might have been a secret without it stays hidden.
    const scans = distinct([faulty.scanned.tokens, scanned.tokens])
    const shown = mayHoldSecret
      ? masked(line, scans.flat(), (word) => isNameIn(visible, word))
      : input.shown
    const prepared = { ...raw, input: { ...input, shown } }
    const { errors } = readLine(topContext(prepared))
    return {
      prepared,
      errors: report(prepared, errors, distinct([...lineageOf(scanned.deepest), ...visible])),
    }
  }
  return secondOpinion(diagnose(faulty), (guessed) => {
    const again = prepareAgain(guessed)
    return again && diagnose(again)
  })
}
