/** Finds the candidates for a half-typed word. */
import { distinct, NONE } from '../../prelude/index.js'
import { phrase, translate, type Wording } from '../../words/phrase.js'
import { claimsIfValid, isKeyed } from '../../grammar/parser/leaf.js'
import { demandParser, type Leaf } from '../../grammar/parser/node.js'
import type { Candidate, CompletionContext } from '../../grammar/parser/options.js'
import type { Parser } from '../../grammar/parser/parser.js'
import { demandLine, type RunSettings, type Settings } from '../../parse/outcome/settings.js'
import { hasHelpCommand, nextCommands } from '../../parse/scan/commands.js'
import { isOptionWord, startsWith } from '../../parse/scan/names.js'
import { startOf } from '../../parse/scan/scan.js'
import { scanLine } from '../../parse/scan/scanned.js'
import type { State, Token } from '../../parse/scan/token.js'
import { contextsToLast, topContext } from '../../parse/read/context.js'
import { oneKeyOf } from '../../parse/read/leaf/decode.js'
import { helpOf, listingOf } from '../../parse/outline/items.js'
import { withoutConfig } from '../../parse/run/prepare.js'
import { lineSoFar } from '../../parse/run/so-far.js'
import { escape, withoutStyles } from '../../render/terminal.js'
import { conflictTest, nextArguments, offerTest } from './offers.js'
import {
  after,
  isReady,
  keeping,
  type Offer,
  type Offered,
  pathsFor,
  profilesChosenBy,
  valuesFor,
} from './values.js'

/** The line before the word, as far as completion cares. */
interface Spot {
  readonly word: string
  readonly previous: Token | undefined
  readonly state: State
  readonly settings: Settings
  readonly context: CompletionContext
  readonly isOffered: (leaf: Leaf) => boolean
  readonly profilesFor: (leaf: Leaf) => ReadonlyArray<Offer>
  readonly canFollow: (leaf: Leaf, word: string) => boolean
  /** The last token, were the word this one. */
  readonly tokenFor: (word: string) => Token | undefined
}

/** A word that nothing has as its name. */
const STAND_IN = '\0'

function described(word: string, help: Wording | undefined, settings: RunSettings): Offer {
  const description = withoutStyles(translate(help ?? '', settings))
  return description ? { word, description } : { word }
}

function valuesAt(
  { settings, context, isOffered, profilesFor }: Spot,
  leaves: ReadonlyArray<Leaf>,
  nth: number,
  prefix: string,
): Offered {
  const offered = leaves.filter(isOffered)
  return (offered.length ? offered : leaves).flatMap((leaf): Offered =>
    leaf._tag === 'Command'
      ? NONE
      : [
          ...profilesFor(leaf),
          ...valuesFor(oneKeyOf(leaf), nth, { prefix, place: settings, context }),
        ],
  )
}

/** The candidates that the option would get. `-x` may be read as an option of its own, and `ifValid` leaves what it refuses. */
function reaching(leaves: ReadonlyArray<Leaf>, { tokenFor }: Spot, offered: Offered): Offered {
  return keeping(offered, ({ word }) => {
    const entry = tokenFor(word)?.entry
    const isUnfinished = word.endsWith('/') && entry?.kind === 'operands'
    return isUnfinished || !!entry?.leaves.some((leaf) => leaves.includes(leaf))
  })
}

/** The name as far as it is typed, and the rest as declared, so that a shell keeps it in any case. */
function continuing(name: string, { word, settings }: Spot): string {
  return startsWith(name, word, settings) ? word + name.slice(word.length) : name
}

function optionNames(spot: Spot): ReadonlyArray<Offer> {
  const { state, settings, isOffered, canFollow } = spot
  const listed = listingOf(state.scope).filter(
    ({ leaf, item }) => item.kind === 'Option' && isOffered(leaf),
  )

  return [
    ...listed.flatMap(({ leaf, item }) =>
      item.negations
        .filter((name) => canFollow(leaf, name))
        .map((name) =>
          described(
            continuing(name, spot),
            phrase(
              'turnOff',
              name.startsWith('--no-') ? `-${name.slice(4)}` : `--no${name.slice(1)}`,
            ),
            settings,
          ),
        ),
    ),
    ...listed.flatMap(({ leaf, item }) => {
      const isOpen = leaf._tag === 'Option' && leaf.meaning.spelling === 'prefix'
      const names = isOpen && claimsIfValid(leaf) ? NONE : item.names
      return names
        .filter((name) => canFollow(leaf, name))
        .map((name) => ({
          ...described(continuing(name, spot), item.help, settings),
          ...(isOpen && { isOpen }),
        }))
    }),
  ]
}

/** The values of each prefix that the word starts with. */
function afterPrefixes(spot: Spot): Offered {
  const { word, state, settings, isOffered, canFollow } = spot
  const entries = state.scope.prefixes.filter(
    ({ name, leaves }) =>
      !isKeyed(leaves[0]) && startsWith(word, name, settings) && leaves.some(isOffered),
  )
  return entries.flatMap(({ name, leaves }) => {
    const all = after(
      word.slice(0, name.length),
      valuesAt(spot, leaves, 0, word.slice(name.length)),
    )
    return keeping(reaching(leaves, spot, all), (offer) => canFollow(leaves[0]!, offer.word))
  })
}

function optionOffers(spot: Spot): Offered {
  const { word, settings } = spot
  const token = word.length > 1 && word !== '--' ? spot.tokenFor(word) : undefined
  const names = optionNames(spot).filter((offer) => !offer.isOpen || offer.word !== word)
  // `-na` may be the start of `-name` as well as a cluster.
  const longer = names.filter((offer) => offer.word.length > word.length)
  if (
    token?.valueStart &&
    token.entry.spelling === 'name' &&
    token.entry.fault !== 'UnexpectedValue'
  )
    return [
      ...longer,
      ...after(
        word.slice(0, token.valueStart),
        valuesAt(spot, token.entry.leaves, 0, word.slice(token.valueStart)),
      ),
    ]
  // A finished cluster is its own candidate.
  const leaf = token && token.letterAt > 1 && token.entry.leaves[0]
  return leaf
    ? [...longer, described(word, helpOf(leaf.info), settings)]
    : [...names, ...afterPrefixes(spot)]
}

function commandOffers(spot: Spot): ReadonlyArray<Offer> {
  const { word, state, settings, isOffered } = spot
  const next = nextCommands(state)
  const commands = next.flatMap(({ parent, admits }) =>
    listingOf(parent).flatMap(({ leaf, item }) => {
      const name =
        leaf._tag === 'Command' &&
        admits(leaf) &&
        isOffered(leaf) &&
        item.names.find((each) => startsWith(each, word, settings))
      return name && spot.canFollow(leaf, name)
        ? [described(continuing(name, spot), item.help, settings)]
        : []
    }),
  )
  const offersHelp = word && next[0]?.parent === state.scope && hasHelpCommand(state.scope)
  return offersHelp ? [...commands, described('help', phrase('showHelp'), settings)] : commands
}

function argumentOffers(spot: Spot): Offered {
  const { word, state, settings, isOffered, canFollow } = spot
  const next = nextArguments(state).filter((leaf) => isOffered(leaf) && canFollow(leaf, STAND_IN))
  return keeping(
    valuesAt(spot, next, 0, word),
    (offer) => state.ended || !isOptionWord(offer.word, state.scope, settings),
  )
}

function offersAt(spot: Spot): Offered {
  const { word, previous, state, settings } = spot
  // The scanner shows whether a word here is a value.
  const probe = spot.tokenFor(word[0] === '-' ? `--${STAND_IN}` : STAND_IN)
  const isValue =
    probe?.entry.leaves.length &&
    probe.entry.kind !== 'collected' &&
    probe.entry.spelling !== 'prefix' &&
    probe.to > probe.from
  if (probe && isValue) {
    const { leaves, takes } = probe.entry
    const all = valuesAt(spot, leaves, probe.to - probe.from - 1, word)
    if (takes === 'always' || takes === 'until') return all
    const values = reaching(leaves, spot, all)
    // An optional value gives way to a declared name.
    return word ? [...values, ...optionNames(spot), ...commandOffers(spot)] : values
  }
  if (state.ended) return argumentOffers(spot)
  if (word[0] === '-') return optionOffers(spot)
  if (word[0] === '@' && settings.responseFiles)
    return after('@', pathsFor(word.slice(1), settings))
  const optional =
    previous?.entry.takes === 'ifValid' && !previous.entry.negated && previous.to === previous.from
      ? reaching(previous.entry.leaves, spot, valuesAt(spot, previous.entry.leaves, 0, word))
      : NONE
  const operands = [...optional, ...commandOffers(spot), ...argumentOffers(spot)]
  if (!word) return operands.length ? [...operands, ...afterPrefixes(spot)] : optionOffers(spot)
  return state.scope.hasFreeNames ? [...operands, ...optionOffers(spot)] : operands
}

/** What there is for the last of `words`, before it is narrowed to those that fit. */
export function offersFor(
  parser: Parser<unknown>,
  words: ReadonlyArray<string>,
  settings: Settings,
): Offered {
  const before = words.slice(0, -1)
  const scanned = scanLine(parser, before, settings)
  const previous = scanned.tokens.at(-1)
  return offersAt({
    word: words.at(-1) ?? '',
    previous,
    state: (previous ?? startOf(scanned.top)).state,
    settings,
    context: lineSoFar(scanned, settings),
    isOffered: offerTest(contextsToLast(topContext(withoutConfig(scanned, settings)))),
    profilesFor: (leaf) => profilesChosenBy(leaf, scanned, settings),
    canFollow: conflictTest(scanned, settings),
    tokenFor: (last) => scanLine(parser, [...before, last], settings).tokens.at(-1),
  })
}

export function fitting(offers: ReadonlyArray<Offer>, word: string): ReadonlyArray<Offer> {
  return distinct(
    offers.filter(
      (each) => (each.isRecased || each.word.startsWith(word)) && escape(each.word) === each.word,
    ),
    (each) => each.word,
  )
}

/**
 * Returns the candidates for the last of `words`, which may be empty. Each is a whole word, as in
 * `--format=json`. Mistakes earlier in the line are ignored. It does not wait for a completer that
 * returns a promise; `main` does.
 *
 * @example
 * complete(P.flag('--all'), ['--a']) // [{ word: '--all' }]
 */
export function complete(
  parser: Parser<unknown>,
  words: ReadonlyArray<string>,
  settings: Settings = {},
): ReadonlyArray<Candidate> {
  demandParser(parser, 'complete')
  demandLine('complete', words, settings)
  return fitting(offersFor(parser, words, settings).filter(isReady), words.at(-1) ?? '').map(
    ({ isOpen: _open, isRecased: _recased, ...candidate }) => candidate,
  )
}
