/** What one run remembers, and knows of its grammar, while it loads config files. */
import { type Either, lazyTable, memoise, ownField } from '../prelude/index.js'
import type { Datum } from '../grammar/value/datum.js'
import { fileIdentity } from '../grammar/value/files.js'
import { nameOf } from '../grammar/parser/leaf.js'
import type { Origin } from '../grammar/parser/origin.js'
import type { ParseError } from '../parse/outcome/errors.js'
import type { ConfigLayer } from '../parse/outcome/settings.js'
import type { Line } from '../parse/scan/line.js'
import { scopesReached } from '../parse/scan/scanned.js'
import { readText } from '../parse/scan/text-file.js'
import { type Address, addressesRead } from '../parse/source/addresses.js'
import { lookUpWithFlatKeys } from '../parse/source/keys.js'
import type { Input } from '../parse/read/context.js'
import type { ConfigFileOptions } from './options.js'

/** The file's layer, or nothing if it lacks the section that is asked for. */
export type Loaded = Either<ParseError, ConfigLayer | undefined>

/** A file is wanted several times in one run, but a pipe gives its bytes only once. */
export const memoryOf = memoise((_: Line) => ({
  identities: lazyTable<string>(),
  texts: lazyTable<Either<ParseError, string>>(),
  layers: memoise((_options: ConfigFileOptions) => lazyTable<Loaded>()),
}))

export function identityIn({ line, settings }: Input, file: string): string {
  return memoryOf(line).identities(file, () => fileIdentity(file, settings))
}

export function textIn(input: Input, file: string, origin: Origin): Either<ParseError, string> {
  return memoryOf(input.line).texts(identityIn(input, file), () =>
    readText(file, origin, input.settings),
  )
}

/** The keys that the commands entered read. */
export function keysOfRun({ scanned }: Input): ReadonlyArray<Address> {
  return addressesRead(scopesReached(scanned), 'Config')
}

/** Whether a table has a key of the commands entered, or a section for any command. */
export function hasOurKeys(table: Datum, input: Input): boolean {
  const commands = input.scanned.top.commands.map(nameOf)
  return (
    keysOfRun(input).some((key) => lookUpWithFlatKeys(table, key)) ||
    commands.some((name) => ownField(table.value, name))
  )
}
