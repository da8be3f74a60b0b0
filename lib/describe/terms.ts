/** The parts of a usage line, and the ways to join them. */
import { distinct, NONE, range } from '../loops.js'
import { inEnglish, type Phrase, phrase, type Wording } from '../wording/index.js'
import { metavarOf, type OptionNode, type Range } from '../parser/index.js'

export type UsagePieces = ReadonlyArray<Wording>

export interface Term {
  readonly pieces: UsagePieces
  readonly optional: boolean
  /** `seq` and `alt` need brackets inside something else. */
  readonly form?: 'seq' | 'alt'
}

/** Joins a name to its value, so that no line breaks between them. */
export const NO_BREAK = '\u00a0'

/** A grammar that shares its parts can spell out to any length. */
const MAX_USAGE_LENGTH = 2000

/** A least count above this is left to the error that names it. */
const MAX_COPIES = 5

export const BLANK: Term = { pieces: NONE, optional: true }

export function placeholder(name: string): Phrase {
  return phrase('metavar', name, name)
}

export function termText(pieces: UsagePieces): string {
  return pieces.map(inEnglish).join('')
}

export function separatedBy(all: ReadonlyArray<UsagePieces>, separator: string): UsagePieces {
  return all
    .filter(({ length }) => length)
    .flatMap((pieces, nth) => (nth ? [separator, ...pieces] : pieces))
}

/** `A...`, or `A A...` when two are needed. */
export function repeating(one: UsagePieces, { min, max }: Range, separator: string): UsagePieces {
  const copies = min > MAX_COPIES ? 1 : Math.max(1, min)
  return [
    ...separatedBy(
      range(0, copies).map(() => one),
      separator,
    ),
    ...(max > copies ? ['...'] : NONE),
  ]
}

/** What follows an option's name: ` FILE`, `[=WHEN]`, ` X Y`, ` TAG...` or ` WORD... ;`. */
export function suffixOf(option: OptionNode): UsagePieces {
  const { kind, spelling, takes, min, max, ends } = option
  if (!max) return NONE
  const one = [placeholder(metavarOf(option))]
  if (spelling === 'prefix') return one
  const values = kind === 'tuple' ? one : repeating(one, option, NO_BREAK)
  if (ends.length)
    return [NO_BREAK, ...values, NO_BREAK, ends[1] ? `(${ends.join('|')})` : ends[0]!]
  return min
    ? [NO_BREAK, ...values]
    : [takes === 'attached' ? '[=' : `${NO_BREAK}[`, ...values, ']']
}

export function bracketed({ pieces, optional, form }: Term): UsagePieces {
  if (pieces.length && optional) return ['[', ...pieces, ']']
  return form === 'alt' ? ['(', ...pieces, ')'] : pieces
}

export function joinTerms(terms: ReadonlyArray<Term>, form: 'seq' | 'alt'): Term {
  const optional = terms[form === 'alt' ? 'some' : 'every']((term) => term.optional)
  const shown = terms.filter(({ pieces }) => pieces.length)
  const all =
    form === 'alt'
      ? distinct(
          shown.map(({ pieces }) => pieces),
          termText,
        )
      : shown.map(bracketed)
  if (all.length < 2) return { ...BLANK, ...shown[0], optional }
  const pieces = separatedBy(all, form === 'alt' ? ' | ' : ' ')
  // A sequence of optional terms has its brackets already.
  return {
    pieces: termText(pieces).length > MAX_USAGE_LENGTH ? ['...'] : pieces,
    optional: optional && form === 'alt',
    form,
  }
}

/** A usage line that the program wrote itself. A word in capitals or angle brackets stays with its option. */
export function ownUsage(line: string): string {
  return line.replace(/^usage: */i, '').replace(/(?<=(?:^|[\s[(|])-[\w-]+) (?=[A-Z<])/g, NO_BREAK)
}
