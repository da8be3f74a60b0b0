/** Candidates for the value of an option or argument. */
import { attempt, NONE, rightOf } from '../../prelude/index.js'
import {
  type Files,
  folderOf,
  type PathOptions,
  type Place,
  resolvePath,
} from '../../grammar/value/files.js'
import { isFilteredOut, partsOfForm, type Value } from '../../grammar/value/value.js'
import { valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf, Parameter } from '../../grammar/parser/node.js'
import type { Candidate, CompletionContext, Offers } from '../../grammar/parser/options.js'
import { has } from '../../grammar/parser/shape.js'
import type { Settings } from '../../parse/outcome/settings.js'
import type { Scanned } from '../../parse/scan/scanned.js'
import { choicesOf } from '../../parse/outline/items.js'
import { prepare } from '../../parse/run/prepare.js'
import { isConfigFile } from '../../config/options.js'

/** A candidate. A prefix is open: no space should follow it. */
export interface Offer extends Candidate {
  readonly isOpen?: boolean
  /** It starts with the word in another case, which the file system ignores. */
  readonly isRecased?: boolean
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

export function keeping(offered: Offered, test: (offer: Offer) => boolean): Offered {
  return offered.flatMap((offer): Offered => {
    if (!isReady(offer)) return [offer.then((all) => all.filter(test))]
    return test(offer) ? [offer] : NONE
  })
}

/** Folders end in a slash. Dot files are offered once a dot is typed. */
export function pathsFor(
  prefix: string,
  place: Place,
  { kind, extensions }: PathOptions = {},
): ReadonlyArray<Offer> {
  const folder = folderOf(prefix)
  const start = prefix.slice(folder.length)
  const isWanted = (name: string): boolean =>
    kind !== 'directory' &&
    (extensions?.some((ending) =>
      name.toLowerCase().endsWith(ending.toLowerCase().replace(/^\.?/, '.')),
    ) ??
      true)
  const stat = (path: string): ReturnType<Files['stat']> =>
    place.files?.stat(resolvePath(path, place))
  const names = place.files?.list?.(resolvePath(folder || '.', place)) ?? NONE
  const isMeant = (name: string): boolean => {
    const asTyped = start + name.slice(start.length)
    return (
      asTyped === name ||
      (asTyped.toLowerCase() === name.toLowerCase() &&
        !names.includes(asTyped) &&
        !!stat(folder + asTyped))
    )
  }
  return names
    .filter((name) => isMeant(name) && (!!start || name[0] !== '.'))
    .toSorted()
    .flatMap((name): ReadonlyArray<Offer> => {
      const [word, isRecased] = [folder + name, !name.startsWith(start)]
      if (stat(word)?.kind === 'directory') return [{ word: `${word}/`, isRecased }]
      return isWanted(name) ? [{ word, isRecased }] : NONE
    })
    .concat(start === '..' && place.files ? { word: `${prefix}/` } : NONE)
}

function wordsOfType(type: Value<unknown>, prefix: string, place: Place): Offered {
  const { checks, item, separator, alternatives } = type.form ?? {}
  if (checks) return pathsFor(prefix, place, checks)
  const offered = choicesOf(type).filter(({ word }) => !isFilteredOut(type, word))
  const paths = alternatives?.filter(({ choices, form }) => !choices || partsOfForm(form).length)
  if (!item)
    return [...offered, ...(paths ?? NONE).flatMap((each) => wordsOfType(each, prefix, place))]
  // What is being typed is the last item of a list, or the value of a pair.
  const cut =
    separator === undefined
      ? prefix.indexOf('=') + 1
      : prefix.length - (prefix.split(separator).at(-1) ?? '').length
  if (!cut && separator === undefined) return NONE
  return after(prefix.slice(0, cut), wordsOfType(item, prefix.slice(cut), place))
}

/** The profiles in the config files, if the leaf is what chooses one. */
export function profilesChosenBy(
  leaf: Leaf,
  scanned: Scanned,
  settings: Settings,
): ReadonlyArray<Offer> {
  const chooses = scanned.deepest.configs.filter(isConfigFile).some((node) => {
    const { chosenBy } = node.annotation
    return chosenBy && has(chosenBy, leaf)
  })
  return ((chooses && prepare(scanned, settings).profiles) || NONE).map((word) => ({ word }))
}

/** A completer that throws, rejects or gives something else offers nothing. */
function fromCompleter(complete: () => Offers | Promise<Offers>): Offered {
  const candidates = (offers: Offers): ReadonlyArray<Candidate> =>
    offers
      .map((each) => (typeof each === 'string' ? { word: each } : each))
      .filter(({ word }) => typeof word === 'string')
  const offered = attempt((): Offered => {
    const offers = complete()
    if (!('then' in offers)) return candidates(offers)
    const promised = Promise.resolve(offers).then(candidates)
    return [promised.catch(() => NONE)]
  })
  return rightOf(offered) ?? NONE
}

/** What is being typed, and all that a completer may look at. */
export interface Typing {
  readonly prefix: string
  readonly place: Place
  readonly context: CompletionContext
}

export function valuesFor(
  leaf: Parameter,
  nth: number,
  { prefix, place, context }: Typing,
): Offered {
  const { complete } = leaf.info
  if (complete) return fromCompleter(() => complete(prefix, context))
  // Words that are passed on verbatim are most often files.
  const isVerbatim = leaf._tag === 'Option' && leaf.max === Infinity && leaf.takes !== 'operands'
  return isVerbatim ? pathsFor(prefix, place) : wordsOfType(valueFor(leaf, nth), prefix, place)
}
