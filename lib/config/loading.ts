/** What one run remembers, and knows of its grammar, while it loads config files. */
import { distinct, type Either, lazyTable, memoise, NONE, ownField } from '../prelude/index.js'
import type { Datum } from '../grammar/value/datum.js'
import { fileIdentity, type Place } from '../grammar/value/files.js'
import { nameOf } from '../grammar/parser/leaf.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { ParseError } from '../parse/outcome/errors.js'
import type { ConfigLayer } from '../parse/outcome/settings.js'
import type { Line } from '../parse/scan/line.js'
import { type Scanned, scopesReached } from '../parse/scan/scanned.js'
import { readText } from '../parse/scan/text-file.js'
import { type Address, addressesIn, addressesRead } from '../parse/source/addresses.js'
import { gathered } from '../parse/source/keys.js'
import { visibleScopes } from '../parse/diagnose/suggest.js'
import type { ConfigFileOptions } from './options.js'

/** The file's layer, or nothing if it lacks the section that is asked for. */
export type Loaded = Either<ParseError, ConfigLayer | undefined>

/** A file is wanted several times in one run, but a pipe gives its bytes only once. */
export const memoryFor = memoise((_: Line) => ({
  identities: lazyTable<string>(),
  texts: lazyTable<Either<ParseError, string>>(),
  layers: memoise((_options: ConfigFileOptions) => lazyTable<Loaded>()),
}))

/** A place, within a run that loads config files. */
export interface Loading extends Place {
  readonly loading?: { readonly memory?: ReturnType<typeof memoryFor>; readonly scanned: Scanned }
}

export function memoryIn({ loading }: Loading): ReturnType<typeof memoryFor> {
  return loading?.memory ?? memoryFor({ words: NONE, stretches: NONE })
}

export function identityIn(place: Loading, file: string): string {
  return memoryIn(place).identities(file, () => fileIdentity(file, place))
}

export function textIn(place: Loading, file: string, origin: Origin): Either<ParseError, string> {
  return memoryIn(place).texts(identityIn(place, file), () => readText(file, origin, place))
}

/** The keys that the commands entered read. */
export function keysOfRun({ loading }: Loading): ReadonlyArray<Address> {
  return loading ? addressesRead(scopesReached(loading.scanned), 'Config') : NONE
}

/** Whether a table has a key of the commands entered, or a section for any command. */
export function hasOurKeys(table: Datum, place: Loading): boolean {
  const commands = place.loading?.scanned.top.commands.map(nameOf) ?? NONE
  return (
    keysOfRun(place).some((key) => gathered(table, key)) ||
    commands.some((name) => ownField(table.value, name))
  )
}

/** How the last step of each secret's key may be written, in every command that needs no building. */
export function secretKeys({ loading }: Loading): ReadonlyArray<string> {
  const scopes = loading
    ? visibleScopes(loading.scanned).filter(({ secrets }) => secrets.length)
    : NONE
  const addresses = scopes.flatMap((scope) =>
    scope.secrets.flatMap((leaf) => addressesIn(scope).get(leaf) ?? NONE),
  )
  return distinct(
    addresses.flatMap(({ _tag, steps }) => (_tag === 'Config' && steps.at(-1)) || NONE),
  )
}
