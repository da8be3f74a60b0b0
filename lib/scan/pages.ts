/**
 * A big response file can make more tokens than the heap holds. Those are kept as pages, each of
 * which is scanned again when it is needed.
 */
import { listOf, rememberLast, sum, unfold } from '../loops.js'
import { scan } from './scan.js'
import type { Token, Tokens } from './token.js'
import type { Scanner } from './words.js'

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

/** The tokens that `scan` gives. */
export function scanInPages(scanner: Scanner, previous: Token): Tokens {
  const pages = unfold<Page>({ previous, last: previous, length: 0 }, ({ last }) =>
    pageAfter(scanner, last),
  )
  const tokensOn = rememberLast(
    (page: Page) => page.held ?? scan(scanner, page.previous, PAGE_SIZE),
  )
  return listOf(
    sum(pages, ({ length }) => length),
    (index) => tokensOn(pages[Math.floor(index / PAGE_SIZE)]!)[index % PAGE_SIZE]!,
  )
}
