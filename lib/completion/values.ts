/** Candidates for the value of an option or argument. */
import { NONE } from '../loops.js'
import {
  attempt,
  folderOf,
  type PathOptions,
  type Place,
  resolvePath,
  type Value,
} from '../value/index.js'
import {
  type ArgumentNode,
  type Candidate,
  type CompletionContext,
  type Offers,
  type OptionNode,
  valueFor,
} from '../parser/index.js'
import { choicesOf } from '../describe/index.js'

/** A candidate. A prefix is open: no space should follow it. */
export interface Offer extends Candidate {
  readonly isOpen?: boolean
}

/** Candidates, and the promises of more that a completer gave. */
export type Offered = ReadonlyArray<Offer | Promise<ReadonlyArray<Offer>>>

export function isReady(offer: Offered[number]): offer is Offer {
  return 'word' in offer
}

export function after(head: string, offered: Offered): Offered {
  const extend = (offer: Offer): Offer => ({ ...offer, word: head + offer.word })
  return offered.map((offer) =>
    isReady(offer) ? extend(offer) : offer.then((all) => all.map(extend)),
  )
}

/** Folders end in a slash. Dot files are offered once a dot is typed. */
export function pathsFor(
  prefix: string,
  place: Place,
  { kind, extensions }: PathOptions = {},
): ReadonlyArray<Candidate> {
  const folder = folderOf(prefix)
  const start = prefix.slice(folder.length)
  const isWanted = (name: string): boolean =>
    kind !== 'directory' &&
    (extensions?.some((ending) =>
      name.toLowerCase().endsWith(ending.toLowerCase().replace(/^\.?/, '.')),
    ) ??
      true)
  const names = place.files?.list?.(resolvePath(folder || '.', place)) ?? NONE
  return names
    .filter((name) => name.startsWith(start) && (!!start || name[0] !== '.'))
    .toSorted()
    .flatMap((name) => {
      const word = folder + name
      if (place.files!.stat(resolvePath(word, place))?.kind === 'directory')
        return { word: `${word}/` }
      return isWanted(name) ? { word } : []
    })
    .concat(start === '..' && place.files ? { word: `${prefix}/` } : NONE)
}

function wordsOfType(type: Value<unknown>, prefix: string, place: Place): Offered {
  const { form } = type
  const from = (cut: number, item: Value<unknown>): Offered =>
    after(prefix.slice(0, cut), wordsOfType(item, prefix.slice(cut), place))
  switch (form?.kind) {
    case 'path':
      return pathsFor(prefix, place, form.checks)
    case 'list':
      return from(prefix.length - (prefix.split(form.separator).at(-1) ?? '').length, form.item)
    case 'keyValue':
      return prefix.includes('=') ? from(prefix.indexOf('=') + 1, form.item) : NONE
    default:
      return choicesOf(type)
  }
}

/** A completer that throws, rejects or gives something else offers nothing. */
function fromCompleter(complete: () => Offers | Promise<Offers>): Offered {
  const candidates = (offers: Offers): ReadonlyArray<Candidate> =>
    offers
      .map((each) => (typeof each === 'string' ? { word: each } : each))
      .filter(({ word }) => typeof word === 'string')
  const offered = attempt((): Offered => {
    const offers = complete()
    return 'then' in offers
      ? [
          Promise.resolve(offers)
            .then(candidates)
            .catch(() => NONE),
        ]
      : candidates(offers)
  })
  return offered._tag === 'Right' ? offered.right : NONE
}

/** What is being typed, and all that a completer may look at. */
export interface Typing {
  readonly prefix: string
  readonly place: Place
  readonly context: CompletionContext
}

export function valuesFor(
  leaf: OptionNode | ArgumentNode,
  nth: number,
  { prefix, place, context }: Typing,
): Offered {
  const { complete } = leaf.info
  if (complete) return fromCompleter(() => complete(prefix, context))
  // Words that are passed on verbatim are most often files.
  const isVerbatim = leaf._tag === 'Option' && leaf.max === Infinity && leaf.takes !== 'operands'
  return isVerbatim ? pathsFor(prefix, place) : wordsOfType(valueFor(leaf, nth), prefix, place)
}
