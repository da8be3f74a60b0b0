/**
 * A big response file can make more tokens than the heap holds. Those are kept as pages, each of
 * which is scanned again when it is needed.
 */
import { listOf, rememberLast, sum, unfold } from '../loops.js'
import type { Settings } from '../outcome/index.js'
import type { Line } from './line.js'
import { scan } from './scan.js'
import type { Token, Tokens } from './token.js'
import type { Scanner } from './words.js'

/** 2 MiB. Each letter of a cluster is a token, of about 100 bytes. */
const BIG_FILE_SIZE = 2_097_152

const PAGE_SIZE = 64

/** A page of long runs is small for its words and slow to scan again, so it is held. */
const MOST_WORDS = 16 * PAGE_SIZE

interface Page {
  readonly previous: Token
  readonly last: Token
  readonly length: number
  readonly held?: ReadonlyArray<Token> | undefined
}

function pageAfter(scanner: Scanner, previous: Token): Page | undefined {
  const tokens = scan(scanner, previous, PAGE_SIZE)
  const last = tokens.at(-1)
  if (!last) return undefined
  const held = last.to - previous.to > MOST_WORDS ? tokens : undefined
  return { previous, last, length: tokens.length, held }
}

/** The last two pages are held: they may have looked at a word that a later file replaces. */
function pagesAfter(scanner: Scanner, previous: Token): ReadonlyArray<Page> {
  const pages = unfold<Page>({ previous, last: previous, length: 0 }, ({ last }) =>
    pageAfter(scanner, last),
  )
  return pages.map((page, nth) =>
    nth < pages.length - 2 || page.held
      ? page
      : { ...page, held: scan(scanner, page.previous, PAGE_SIZE) },
  )
}

/**
 * The tokens up to the next response file, or the end. It does not hold the words, of which each
 * file makes a new array, so it is given the final ones.
 */
export interface Leg {
  readonly last: Token | undefined
  readonly tokensIn: (words: Line['words']) => Tokens
}

export function heldLeg(tokens: Tokens): Leg {
  return { last: tokens.at(-1), tokensIn: () => tokens }
}

function pagedLeg(pages: ReadonlyArray<Page>, settings: Settings): Leg {
  const tokensIn = (words: Line['words']): Tokens => {
    const tokensOn = rememberLast(
      (page: Page) => page.held ?? scan({ words, settings }, page.previous, PAGE_SIZE),
    )
    return listOf(
      sum(pages, ({ length }) => length),
      (index) => tokensOn(pages[Math.floor(index / PAGE_SIZE)]!)[index % PAGE_SIZE]!,
    )
  }
  return { last: pages.at(-1)?.last, tokensIn }
}

/** Scans on from `previous`: in pages, if the line has the words of a big file. */
export function scanLeg({ words, stretches }: Line, settings: Settings, previous: Token): Leg {
  return stretches.some(({ file }) => file.size > BIG_FILE_SIZE)
    ? pagedLeg(pagesAfter({ words, settings }, previous), settings)
    : heldLeg(scan({ words, settings }, previous))
}
