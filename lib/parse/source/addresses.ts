/** Where a layer may hold a leaf's value. */
import { distinct, filterMap, memoise, NONE, once } from '../../prelude/index.js'
import { plainKey, sectionsAbove, variablePart } from '../../words/spellings.js'
import { isParameter, takesPairs, valueFor } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { StackLayer } from '../outcome/settings.js'
import { lineageOf, type Scope, type Sources } from '../scope/scope.js'
import { namingInside, negationsOf, stemsOf } from '../scope/sources.js'
import { anySpelling, exactKey, type Key } from './keys.js'

/** A variable or a key. */
export interface Address extends Key {
  readonly _tag: StackLayer['_tag']
  /** It comes from another long name, or with `negated` from a `--no-` form. */
  readonly alias?: { readonly negated: boolean }
}

function takesTable(leaf: Leaf): boolean {
  return isParameter(leaf) && !!valueFor(leaf, 0).decodeData
}

function addressOf(_tag: StackLayer['_tag'], name: string, isDerived: boolean): Address {
  return { _tag, ...(isDerived ? anySpelling(name) : exactKey(name)) }
}

/** The sections of the scope's own keys and of its commands, as plain keys. */
const sectionsIn = memoise((scope: Scope): ReadonlySet<string> => {
  const keys = [...scope.sources.values()].flatMap((each) => each.keys)
  const commands = lineageOf(scope).flatMap((above) =>
    filterMap(above.commands, (command) => namingInside(above, command).key),
  )
  return new Set([...keys, ...commands].flatMap(sectionsAbove).map(plainKey))
})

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

/** `no-db.tls` is also `db.no-tls`, as it is written inside its section. */
function negatedInside(stem: string, prefix: string = stem.slice(3).replace(/[^.]*$/, '')): string {
  return stem.startsWith(`no-${prefix}`) ? `${prefix}no-${stem.slice(3 + prefix.length)}` : stem
}

function aliasesOf(leaf: Leaf, sources: Sources): ReadonlyArray<Address> {
  if (leaf._tag !== 'Option') return NONE
  const { naming, derivedVariable, derivedKey } = sources
  const aliases = (stems: ReadonlyArray<string>, negated: boolean): ReadonlyArray<Address> =>
    distinct([...stems, ...stems.map((stem) => negatedInside(stem, leaf.prefix))])
      .slice(negated ? 0 : 1)
      .flatMap((stem) => [
        ...(derivedVariable ? [addressOf('Env', naming.variable + variablePart(stem), false)] : []),
        ...(derivedKey ? [addressOf('Config', naming.key + stem, true)] : []),
      ])
      .map((address) => ({ ...address, alias: { negated } }))
  const negations = negationsOf(leaf, sources).map((name) => name.slice(2))
  return [...aliases(stemsOf(leaf), false), ...aliases(negations, true)]
}

/** Each leaf's addresses, in the order in which one layer is asked for them. */
export const addressesIn = memoise((scope: Scope): ReadonlyMap<Leaf, ReadonlyArray<Address>> => {
  const isTaken = once(() => takenIn(scope))
  const keyOf = (leaf: Leaf, name: string, isDerived: boolean): Address => ({
    ...addressOf('Config', name, isDerived),
    isOpen: takesPairs(leaf),
    takesTable: takesTable(leaf),
    isSection: () => !takesTable(leaf) && sectionsIn(scope).has(plainKey(name)),
  })
  const addresses = (leaf: Leaf, sources: Sources): ReadonlyArray<Address> => [
    ...sources.variables.map((name) => addressOf('Env', name, false)),
    ...sources.keys.map((key) => keyOf(leaf, key, key === sources.derivedKey)),
    ...aliasesOf(leaf, sources)
      .filter((alias) => !isTaken()(alias))
      .map((alias) => ({ ...alias, isOpen: takesPairs(leaf) })),
  ]
  return new Map([...scope.sources].map(([leaf, sources]) => [leaf, addresses(leaf, sources)]))
})

/** The variables, or the keys, that some scopes read. */
export function addressesRead(
  scopes: ReadonlyArray<Scope>,
  _tag: StackLayer['_tag'],
): ReadonlyArray<Address> {
  const all = scopes.flatMap((scope) => [...addressesIn(scope).values()].flat())
  return distinct(
    all.filter((address) => address._tag === _tag),
    ({ steps }) => JSON.stringify(steps),
  )
}
