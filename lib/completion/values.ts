/** Candidates for the value of an option or argument. */
import { folderOf, type Place, resolvePath, type Value } from '../value/index.js'
import { type ArgumentNode, type Candidate, type OptionNode, valueFor } from '../parser/index.js'

export function after(
  head: string,
  candidates: ReadonlyArray<Candidate>,
): ReadonlyArray<Candidate> {
  return candidates.map((candidate) => ({ ...candidate, word: head + candidate.word }))
}

/** Folders end in a slash. Dot files are offered once a dot is typed. */
export function pathsFor(
  prefix: string,
  place: Place,
  only?: 'file' | 'directory',
): ReadonlyArray<Candidate> {
  const folder = folderOf(prefix)
  const start = prefix.slice(folder.length)
  return (place.files?.list?.(resolvePath(folder || '.', place)) ?? [])
    .filter((name) => name.startsWith(start) && (!!start || name[0] !== '.'))
    .toSorted()
    .flatMap((name) => {
      const word = folder + name
      if (place.files!.stat(resolvePath(word, place))?.kind === 'directory')
        return { word: `${word}/` }
      return only === 'directory' ? [] : { word }
    })
}

function wordsFor(
  { form, choices = [] }: Value<unknown>,
  prefix: string,
  place: Place,
): ReadonlyArray<Candidate> {
  const from = (cut: number, item: Value<unknown>): ReadonlyArray<Candidate> =>
    after(prefix.slice(0, cut), wordsFor(item, prefix.slice(cut), place))
  switch (form?.kind) {
    case 'path':
      return pathsFor(prefix, place, form.only)
    case 'list':
      return from(prefix.length - (prefix.split(form.separator).at(-1) ?? '').length, form.item)
    case 'keyValue':
      return prefix.includes('=') ? from(prefix.indexOf('=') + 1, form.item) : []
    default:
      return choices.map((word) => ({ word }))
  }
}

export function valuesFor(
  leaf: OptionNode | ArgumentNode,
  nth: number,
  prefix: string,
  place: Place,
): ReadonlyArray<Candidate> {
  return (
    leaf.info
      .complete?.(prefix)
      .map((each) => (typeof each === 'string' ? { word: each } : each)) ??
    wordsFor(valueFor(leaf, nth), prefix, place)
  )
}
