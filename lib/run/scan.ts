/** One pass over the words. Each token carries all that is needed to find the next. */
import { firstIndex, unfoldRuns } from '../loops.js'
import type { OptionNode } from '../parser/node.js'
import { NONE } from './errors.js'
import { type Entry, entryOf, isTypable } from './entry.js'
import { enter } from './compile.js'
import { commandAt, helpNameOf, type Scope } from './scope.js'
import type { Settings } from './settings.js'
import { merged, type State, type Token, tokenOf } from './stream.js'

export interface Job {
  readonly words: ReadonlyArray<string>
  readonly settings: Settings
  /** Makes the scanner take an unknown option for the one that was probably meant. */
  readonly guess?: (scope: Scope, name: string) => Entry | undefined
}

const DASH = 45
const ZERO = 48
const NINE = 57

const OPERANDS = entryOf('operands')

const moved = ({ scope, seen, base }: State, operands: number, ended: boolean): State => ({
  scope,
  seen: seen + operands,
  base,
  ended,
})

/** A word that starts with a typographic dash, as a word processor leaves `--verbose`. */
export const PASTED = /^[-\u2010-\u2015\u2212\uff0d]+/

const hasDigits = ({ letters }: Scope): boolean =>
  firstIndex(ZERO, NINE + 1, (code) => code in letters) <= NINE

const isOptionWord = (scope: Scope, word: string): boolean => {
  const first = word.charCodeAt(0)
  if (first === DASH) {
    if (word.length < 2) return false
    // Only a point or a digit, which lie between these two, can start a negative number.
    const second = word.charCodeAt(1)
    return second <= DASH || second > NINE || !/^-\.?\d/.test(word) || hasDigits(scope)
  }
  if (!(first > 0x200f && PASTED.test(word))) return false
  const bare = word.replace(PASTED, '').split('=', 1)[0]
  return !!bare && (scope.names.has(`--${bare}`) || scope.names.has(`-${bare}`))
}

const isFileWord = ({ settings }: Job, word: string): boolean =>
  !!settings.responseFiles && word.length > 1 && word[0] === '@'

const operandsEnd = (job: Job, scope: Scope, from: number, to: number): number =>
  firstIndex(from, to, (i) => isOptionWord(scope, job.words[i]!) || isFileWord(job, job.words[i]!))

/** The distinct options that `prefix` could abbreviate. */
export const abbreviated = (scope: Scope, prefix: string): ReadonlyArray<Entry> =>
  [...scope.names.values()]
    .filter(({ name }) => prefix.length > 2 && name.startsWith(prefix))
    .filter(
      (entry, index, all) =>
        index ===
        all.findIndex((e) => e.leaves[0] === entry.leaves[0] && e.negated === entry.negated),
    )

const refused = (job: Job, scope: Scope, name: string, fault: Entry['fault']): Entry => {
  const meant = job.guess?.(scope, name)
  const arity = meant ?? { takes: job.guess ? 'greedy' : 'attached', max: 1 }
  return entryOf('option', name, meant?.leaves, arity, false, fault)
}

const valuesEnd = (job: Job, scope: Scope, entry: Entry, next: number, from: number): number => {
  const limit = Math.min(job.words.length, from + entry.max)
  if (limit <= next || entry.takes === 'attached') return next
  if (entry.takes === 'any') return limit
  if (entry.takes === 'operands') return operandsEnd(job, scope, next, limit)
  const word = job.words[next]!
  const declared = entry.fault
    ? isOptionWord(scope, word)
    : isTypable(word) && scope.names.has(word)
  return declared || scope.commandNames.has(word) ? next : limit
}

/** Marks too few values, or one too many. Only a negatable flag takes `=yes` or `=no`. */
const checked = (entry: Entry, values: number, cut: number): Entry => {
  if (entry.fault) return entry
  if (values < entry.min) return { ...entry, fault: 'MissingValue' }
  if (!cut || entry.max) return entry
  const leaves = entry.leaves.filter((leaf) => (leaf as OptionNode).info.negatable)
  return leaves.length && !entry.negated
    ? { ...entry, leaves }
    : { ...entry, fault: 'UnexpectedValue' }
}

/** Ends an option's word. `cut` is where an attached value starts, or 0 without one. */
const withValues = (
  job: Job,
  state: State,
  entry: Entry,
  index: number,
  offset: number,
  cut: number,
): Token => {
  const { words, settings } = job
  const from = cut ? index : index + 1
  const to = valuesEnd(job, state.scope, entry, index + 1, from)
  if (entry.takes === 'operands' && to - from < entry.max && isFileWord(job, words[to] ?? ''))
    return tokenOf(entryOf('file'), state, index, to, to + 1)
  const stop =
    entry.stop ||
    settings.stopWhen?.(
      words[index]!.slice(0, offset ? offset + entry.name.length - 1 : cut ? cut - 1 : undefined),
    )
  const found = checked(entry, to - from, cut)
  return tokenOf(found, stop ? moved(state, 0, true) : state, index, from, to, offset, cut)
}

const collected = (job: Job, state: State, index: number): Token => {
  const stop = job.settings.stopWhen?.(job.words[index]!.split('=', 1)[0]!)
  return tokenOf(
    state.scope.names.get('-')!,
    stop ? moved(state, 0, true) : state,
    index,
    index,
    index + 1,
  )
}

const long = (job: Job, state: State, index: number, word: string): Token => {
  const { scope } = state
  const exact = scope.names.get(word)
  if (exact) return withValues(job, state, exact, index, 0, 0)
  const cut = word.indexOf('=', 2) + 1
  const name = cut ? word.slice(0, cut - 1) : word
  const known = name.length > 2 ? scope.names.get(name) : undefined
  if (known) return withValues(job, state, known, index, 0, cut)
  const [first, second] = job.settings.abbreviations ? abbreviated(scope, name) : NONE
  if (first && !second) return withValues(job, state, first, index, 0, cut)
  if (!first && word[0] === '-' && scope.collectsUnknown) return collected(job, state, index)
  return withValues(
    job,
    state,
    refused(job, scope, name, first ? 'AmbiguousOption' : 'UnknownOption'),
    index,
    0,
    cut,
  )
}

const short = (job: Job, state: State, index: number, offset: number): Token => {
  const word = job.words[index]!
  const letter = word.codePointAt(offset)!
  const entry =
    state.scope.letters[letter] ??
    refused(job, state.scope, `-${String.fromCodePoint(letter)}`, 'UnknownOption')
  const after = offset + entry.name.length - 1
  if (after === word.length) return withValues(job, state, entry, index, offset, 0)
  if (word[after] === '=') return withValues(job, state, entry, index, offset, after + 1)
  if (entry.max && !(entry.fault && job.guess))
    return withValues(job, state, entry, index, offset, after)
  return tokenOf(entry, entry.stop ? moved(state, 0, true) : state, index, index, index, offset)
}

/** Whether a cluster holds an undeclared letter, before any letter that takes the rest as a value. */
const isForeign = ({ letters }: Scope, word: string): boolean => {
  const last = [...word.slice(1)].find((letter) => letters[letter.codePointAt(0)!]?.max !== 0)
  return word[1] === '=' || (!!last && last !== '=' && !letters[last.codePointAt(0)!])
}

const optionWord = (job: Job, state: State, index: number, word: string): Token => {
  const { scope } = state
  if (word.charCodeAt(0) !== DASH || word.charCodeAt(1) === DASH)
    return long(job, state, index, word)
  if ((scope.collectsUnknown || job.guess) && isForeign(scope, word)) {
    if (scope.collectsUnknown) return collected(job, state, index)
    if (job.guess!(scope, word.split('=', 1)[0]!)) return long(job, state, index, word)
  }
  return short(job, state, index, 1)
}

const commandWord = (state: State, index: number, word: string): Token | undefined => {
  const { scope, seen, base } = state
  const command = scope.commandNames.get(word)
  if (command && commandAt(scope.root, command) === seen - base) {
    const inside = { scope: enter(scope, command), seen, base: seen, ended: false }
    return tokenOf(entryOf('command', word, [command]), inside, index)
  }
  const isHelp =
    word === 'help' && helpNameOf(scope) && scope.commands.some(({ info }) => !info.leading)
  return isHelp ? tokenOf(entryOf('help', word), state, index) : undefined
}

/** A plain word where a command or a stop may come. */
const watchedWord = (job: Job, state: State, index: number, word: string): Token => {
  const { scope, seen, base } = state
  const command = scope.commandsAt.includes(seen - base) && commandWord(state, index, word)
  if (command) return command
  const stop = scope.stops.some(({ at }) => at === seen - base) || !!job.settings.stopWhen?.(word)
  return tokenOf(OPERANDS, moved(state, 1, stop), index, index, index + 1)
}

const plainWord = (job: Job, state: State, index: number, word: string): Token => {
  if (job.settings.stopWhen || state.seen - state.base < state.scope.watched)
    return watchedWord(job, state, index, word)
  const to = operandsEnd(job, state.scope, index + 1, job.words.length)
  return tokenOf(OPERANDS, moved(state, to - index, false), index, index, to)
}

const next = (job: Job, { entry, state, index, offset, to }: Token): Token | undefined => {
  if (to === index) return short(job, state, index, offset + entry.name.length - 1)
  const { length } = job.words
  if (to >= length || entry.kind === 'file' || state.scope.problems.length) return undefined
  if (state.ended) {
    const rest = state.scope.names.get('--')
    return tokenOf(rest ?? OPERANDS, moved(state, rest ? 0 : length - to, true), to, to, length)
  }
  const word = job.words[to]!
  if (word === '--') return tokenOf(entryOf('terminator', word), moved(state, 0, true), to)
  if (isOptionWord(state.scope, word)) return optionWord(job, state, to, word)
  return isFileWord(job, word)
    ? tokenOf(entryOf('file'), state, to, to, to + 1)
    : plainWord(job, state, to, word)
}

/** A token for the scanner to go on from, at word `index`. */
export const resumeAt = (state: State, index: number): Token => tokenOf(OPERANDS, state, index - 1)

export const startOf = (scope: Scope): Token =>
  resumeAt({ scope, seen: 0, base: 0, ended: false }, 0)

/** The tokens after `previous`. It halts at a response file, with a token whose one value is that word. */
export const scan = (job: Job, previous: Token): ReadonlyArray<Token> =>
  unfoldRuns(job, previous, next, merged)
