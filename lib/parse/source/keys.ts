/** Finds a dotted key in a table, wherever its dots fall. */
import { filterMap, groupBy, isRecord, memoise, NONE } from '../../prelude/index.js'
import { spellingsOf } from '../../words/spellings.js'
import {
  type Datum,
  entriesIn,
  isSet,
  itemsIn,
  type Keyed,
  listDatum,
  tableDatum,
} from '../../grammar/value/datum.js'

/** For each step of a dotted key, the ways to write it. */
export type Steps = ReadonlyArray<ReadonlyArray<string>>

export interface Key {
  readonly name: string
  readonly steps: Steps
  /** It holds a table of any keys, so `env.a` is an entry of `env`. */
  readonly isOpen?: boolean
  /** Whether a table there is for other keys: `metrics: { port }` is nothing to the flag `--metrics`. */
  readonly isSection?: () => boolean
  /** Whether its value may be a table. */
  readonly takesTable?: boolean
}

export function exactKey(name: string): Key {
  return { name, steps: name.split('.').map((step) => [step]) }
}

export function anySpelling(name: string): Key {
  return { name, steps: name.split('.').map(spellingsOf) }
}

/** Whether a key as written, dots and all, spells the steps from `from` on. */
export function spells(written: string, { steps, isOpen }: Key, from: number): boolean {
  return written.split('.').every((part, nth) => steps[from + nth]?.includes(part) ?? isOpen)
}

const byFirstStep = memoise((table: Datum) =>
  groupBy(entriesIn(table), ([key]) => key.split('.', 1)),
)

export interface Match {
  readonly path: ReadonlyArray<string>
  readonly datum: Datum
}

/** What is set at the key, and for an open one at keys that go on from it. */
function matches({ path, datum }: Match, key: Key, from: number): ReadonlyArray<Match> {
  const spellings = key.steps[from]
  if (!spellings || datum.fault) return isSet(datum) ? [{ path, datum }] : NONE
  return spellings
    .flatMap((spelling): ReadonlyArray<Keyed> => byFirstStep(datum).get(spelling) ?? NONE)
    .filter(([written]) => spells(written, key, from))
    .flatMap(([written, part]) =>
      matches({ path: [...path, written], datum: part }, key, from + written.split('.').length),
    )
}

/** What a table holds at exactly that key: under the key whole, or else the most nested. */
export function lookUp(table: Datum, key: Key): Match | undefined {
  const all = matches({ path: NONE, datum: table }, { ...key, isOpen: false }, 0).filter(
    ({ datum }) => !isRecord(datum.value) || datum.fault || !key.isSection?.(),
  )
  return (
    all.find(({ path }) => path[0] === key.name) ??
    all.toSorted((a, b) => b.path.length - a.path.length)[0]
  )
}

/** `lookUp`, and for an open key also the entries that are written flat, such as `"env.a"`. */
export function lookUpWithFlatKeys(table: Datum, key: Key): Match | undefined {
  const whole = lookUp(table, key)
  const flat = filterMap(
    key.isOpen ? matches({ path: NONE, datum: table }, key, 0) : NONE,
    (each) => {
      const entry = each.path.join('.').split('.').slice(key.steps.length).join('.')
      return !!entry && ([entry, each.datum] as const)
    },
  )
  if (!flat[0] || whole?.datum.fault) return whole
  const { path = [key.name], datum = tableDatum(NONE, flat[0][1].line) } = whole ?? {}
  if (isRecord(datum.value))
    return { path, datum: tableDatum([...entriesIn(datum), ...flat], datum.line) }
  const pairs = flat.map((entry) => tableDatum([entry], entry[1].line))
  return { path, datum: listDatum([...(itemsIn(datum) ?? [datum]), ...pairs], datum.line) }
}

/** The table without what it holds at or under a key that has one spelling. */
export function without(table: Datum, { steps }: Pick<Key, 'steps'>): Datum {
  const entries = entriesIn(table).flatMap(([written, part]): ReadonlyArray<Keyed> => {
    if (!spells(written, { name: '', steps, isOpen: true }, 0)) return [[written, part]]
    const left = steps.slice(written.split('.').length)
    if (!left.length) return NONE
    return [[written, isRecord(part.value) ? without(part, { steps: left }) : part]]
  })
  return tableDatum(entries, table.line)
}
