/** The parts of a usage line, and the ways to join them. */
import { distinct, NONE, RA } from '../../prelude/index.js'
import { inEnglish, type Phrase, phrase, type Wording } from '../../words/phrase.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { Range } from '../../grammar/parser/shape.js'

/** Text, and before each option, argument or command its leaf, so that `check` can read the order. */
export type UsagePieces = ReadonlyArray<Wording | Leaf>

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
  return phrase('metavar', name)
}

export function isLeafPiece(piece: UsagePieces[number]): piece is Leaf {
  return typeof piece === 'object' && '_tag' in piece
}

export function wordingsIn(pieces: UsagePieces): ReadonlyArray<Wording> {
  return pieces.filter((piece): piece is Wording => !isLeafPiece(piece))
}

export function termText(pieces: UsagePieces): string {
  return wordingsIn(pieces).map(inEnglish).join('')
}

export function separatedBy(all: ReadonlyArray<UsagePieces>, separator: string): UsagePieces {
  return all
    .filter(({ length }) => length)
    .flatMap((pieces, nth) => (nth ? [separator, ...pieces] : pieces))
}

/** `A...`, or `A A...` when two are needed. */
export function repeating(one: UsagePieces, { min, max }: Range, separator: string): UsagePieces {
  const copies = min > MAX_COPIES ? 1 : Math.max(1, min)
  return [...separatedBy(RA.replicate(copies, one), separator), ...(max > copies ? ['...'] : NONE)]
}

export function bracketed({ pieces, optional, form }: Term): UsagePieces {
  if (pieces.length && optional) return ['[', ...pieces, ']']
  return form === 'alt' ? ['(', ...pieces, ')'] : pieces
}

export function joinTerms(terms: ReadonlyArray<Term>, form: 'seq' | 'alt'): Term {
  const optional = terms[form === 'alt' ? 'some' : 'every']((term) => term.optional)
  const shown = terms.filter(({ pieces }) => pieces.length)
  const bare = shown.map(({ pieces }) => pieces)
  const all = form === 'alt' ? distinct(bare, termText) : shown.map(bracketed)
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
