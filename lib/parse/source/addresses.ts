/** Where a layer may hold a leaf's value, and what it holds there. */
import { distinct, groupBy, memoise, NONE, once } from '../../prelude/index.js'
import { plainKey, sectionsAbove, spellingsOf, variablePart } from '../../words/spellings.js'
import { type Datum, entriesIn, isSet, type Keyed } from '../../grammar/value/datum.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { Layer } from '../outcome/settings.js'
import { negationsOf } from '../scope/names.js'
import { lineageOf, type Scope, type Sources } from '../scope/scope.js'
import { namingInside, stemsOf } from '../scope/sources.js'

/** For each step of a dotted key, the ways to write it. */
export type Steps = ReadonlyArray<ReadonlyArray<string>>

/** A variable or a key. */
export interface Address {
  readonly _tag: Layer['_tag']
  readonly name: string
  readonly steps: Steps
  /** It comes from another long name, or with `negated` from a `--no-` form. */
  readonly alias?: { readonly negated: boolean }
}

function addressOf(_tag: Layer['_tag'], name: string, isDerived: boolean): Address {
  const steps = name.split('.').map((step) => (isDerived ? spellingsOf(step) : [step]))
  return { _tag, name, steps }
}

/** Makes the test of whether an address is some option's own, or lies in a command's section. */
function takenIn(scope: Scope): (address: Address) => boolean {
  const all = [...scope.sources.values()]
  const keys = all.flatMap((each) => each.keys.flatMap((key) => [key, ...sectionsAbove(key)]))
  const taken = {
    Env: new Set(all.flatMap((each) => each.variables)),
    Config: new Set(keys.map(plainKey)),
  }
  const inCommands = lineageOf(scope).flatMap((above) =>
    above.commands
      .filter((command) => !scope.path.includes(command))
      .map((command) => namingInside(above, command)),
  )
  return ({ _tag, name }) =>
    _tag === 'Env'
      ? taken.Env.has(name) ||
        inCommands.some(({ variable }) => variable && name.startsWith(variable))
      : taken.Config.has(plainKey(name)) ||
        inCommands.some(({ key }) => key && plainKey(`${name}.`).startsWith(plainKey(key)))
}

function aliasesOf(
  leaf: Leaf,
  { naming, derivedVariable, derivedKey }: Sources,
): ReadonlyArray<Address> {
  const negations: ReadonlyArray<string> =
    leaf._tag === 'Option' ? negationsOf(leaf).map((name) => name.slice(2)) : NONE
  return [...stemsOf(leaf).slice(1), ...negations].flatMap((stem) =>
    [
      ...(derivedVariable ? [addressOf('Env', naming.variable + variablePart(stem), false)] : []),
      ...(derivedKey ? [addressOf('Config', naming.key + stem, true)] : []),
    ].map((address) => ({ ...address, alias: { negated: negations.includes(stem) } })),
  )
}

/** Each leaf's addresses, in the order in which one layer is asked for them. */
export const addressesIn = memoise((scope: Scope): ReadonlyMap<Leaf, ReadonlyArray<Address>> => {
  const isTaken = once(() => takenIn(scope))
  const addresses = (leaf: Leaf, sources: Sources): ReadonlyArray<Address> => [
    ...sources.variables.map((name) => addressOf('Env', name, false)),
    ...sources.keys.map((key) => addressOf('Config', key, key === sources.derivedKey)),
    ...aliasesOf(leaf, sources).filter((alias) => !isTaken()(alias)),
  ]
  return new Map([...scope.sources].map(([leaf, sources]) => [leaf, addresses(leaf, sources)]))
})

/** The variables, or the keys, that some scopes read. */
export function addressesRead(
  scopes: ReadonlyArray<Scope>,
  _tag: Layer['_tag'],
): ReadonlyArray<Address> {
  const all = scopes.flatMap((scope) => [...addressesIn(scope).values()].flat())
  return distinct(
    all.filter((address) => address._tag === _tag),
    ({ steps }) => JSON.stringify(steps),
  )
}

/** Whether a key as written, dots and all, spells the steps from `from` on. */
export function spells(key: string, steps: Steps, from: number): boolean {
  return key.split('.').every((part, nth) => steps[from + nth]?.includes(part))
}

const byFirstStep = memoise((table: Datum) =>
  groupBy(entriesIn(table), ([key]) => key.split('.', 1)),
)

export interface Match {
  readonly path: ReadonlyArray<string>
  readonly datum: Datum
}

function matches({ path, datum }: Match, steps: Steps): ReadonlyArray<Match> {
  const [first] = steps
  if (!first || datum.fault) return isSet(datum) ? [{ path, datum }] : NONE
  return first
    .flatMap((spelling): ReadonlyArray<Keyed> => byFirstStep(datum).get(spelling) ?? NONE)
    .filter(([key]) => spells(key, steps, 0))
    .flatMap(([key, part]) =>
      matches({ path: [...path, key], datum: part }, steps.slice(key.split('.').length)),
    )
}

/** What a table holds under a key, wherever its dots fall: the key whole, or else the most nested. */
export function lookUp(
  table: Datum,
  { name, steps }: Pick<Address, 'name' | 'steps'>,
): Match | undefined {
  const all = matches({ path: NONE, datum: table }, steps)
  return (
    all.find(({ path }) => path[0] === name) ??
    all.toSorted((a, b) => b.path.length - a.path.length)[0]
  )
}
