/**
 * Lays keys out as nested tables, in a size that is linear in their number. Each key is written once,
 * under its first spelling. Its other spellings, and its forms with dots, are patterns that refer to it:
 * an editor checks those, but does not offer them.
 */
import { distinct, filterMap, groupBy, NONE, numbered } from '../../prelude/index.js'
import type { Json } from '../../grammar/parser/options.js'
import type { Key } from '../../parse/source/keys.js'
import type { Schema } from './description.js'
import { inPattern } from './schemas.js'

/** Something that reads a key. */
export interface Reader {
  readonly key: Key
  readonly isOffered: boolean
  /** The schema of what it accepts, as JSON, so that equal ones can be told. */
  readonly accepts: string
  readonly about: Schema
}

/** One step of some keys, with all its spellings. */
interface Branch {
  readonly spellings: ReadonlyArray<string>
  readonly offered: ReadonlyArray<string>
  /** Where its schema is, as a JSON pointer. */
  readonly pointer: string
  /** The readers whose keys end here, and the steps that go on. */
  readonly ends: ReadonlyArray<Reader>
  readonly below: ReadonlyArray<Branch>
}

/** One key with more dots than this is accepted unchecked, or each table would list all that is below it. */
const MAX_DOTS = 2

/** A schema that more keys than this have is referred to, not repeated. */
const MAX_COPIES = 10

function branchesOf(
  readers: ReadonlyArray<Reader>,
  depth: number,
  above: string,
): ReadonlyArray<Branch> {
  const ids = numbered(readers)
  const bySpelling = groupBy(readers, ({ key }) => key.steps[depth] ?? NONE)
  const alike = groupBy([...bySpelling], ([, own]) => [own.map((each) => ids.get(each)).join()])
  return [...alike.values()].map((same, nth) => {
    const [spellings, [[, own]]] = [same.map(([spelling]) => spelling), same]
    const offered = spellings.filter((name) =>
      own.some(({ key, isOffered }) => isOffered && key.steps[depth]?.[0] === name),
    )
    const step = offered[0]?.replaceAll('~', '~0').replaceAll('/', '~1')
    const pointer =
      step === undefined
        ? `${above}/$defs/${nth}`
        : `${above}/properties/${encodeURIComponent(step)}`
    const [ends, deeper] = [
      own.filter(({ key }) => key.steps.length === depth + 1),
      own.filter(({ key }) => key.steps[depth + 1]),
    ]
    const below = deeper.length
      ? branchesOf(deeper, depth + 1, ends.length ? `${pointer}/anyOf/1` : pointer)
      : NONE
    return { spellings, offered, pointer, ends, below }
  })
}

function anyOfSchemas(all: ReadonlyArray<Schema>): Schema {
  const [only = {}, ...others] = distinct(all, (schema) => JSON.stringify(schema))
  return others.length ? { anyOf: [only, ...others] } : only
}

function anySpelling(spellings: ReadonlyArray<string>): string {
  return spellings[1] === undefined
    ? inPattern(spellings.join())
    : `(${spellings.map(inPattern).join('|')})`
}

/** `pointer` is where the result will stand in the whole schema. */
export function keysSchema(
  readers: ReadonlyArray<Reader>,
  isClosed: boolean,
  pointer: string,
): Schema {
  const common = [...groupBy(readers, ({ accepts }) => [accepts])].filter(
    ([, all]) => all[MAX_COPIES],
  )
  const shared = new Map(common.map(([accepts], nth) => [accepts, `${pointer}/$defs/value${nth}`]))
  const schemaOf = ({ accepts, about }: Reader): Schema => {
    const $ref = shared.get(accepts)
    return { ...about, ...($ref ? { $ref } : JSON.parse(accepts)) }
  }
  const targetOf = ({ ends: [only, another], below, pointer }: Branch): string =>
    (only && !another && !below.length && shared.get(only.accepts)) || pointer

  /** The keys that start with `start` and go on through these branches. */
  const patterns = (
    branches: ReadonlyArray<Branch>,
    start: string,
    dots: number,
  ): ReadonlyArray<readonly [string, Schema]> => [
    ...filterMap([...groupBy(branches, (each) => [targetOf(each)])], ([$ref, same]) => {
      const names = same.flatMap(({ spellings, offered }) =>
        spellings.filter((name) => dots || !offered.includes(name)),
      )
      return names.length > 0 && ([`^${start}${anySpelling(names)}$`, { $ref }] as const)
    }),
    ...branches.flatMap(({ spellings, ends, below }) => {
      const further = `${start}${anySpelling(spellings)}\\.`
      const isOpen = ends.some(({ key }) => key.isOpen) || (below.length > 0 && dots === MAX_DOTS)
      return isOpen ? [[`^${further}`, {}] as const] : patterns(below, further, dots + 1)
    }),
  ]
  const branchSchema = ({ ends, below }: Branch): Schema => {
    const value = anyOfSchemas(ends.map(schemaOf))
    if (!below.length) return value
    return ends.length ? { anyOf: [value, tableSchema(below)] } : tableSchema(below)
  }
  const tableSchema = (
    branches: ReadonlyArray<Branch>,
    more: ReadonlyArray<readonly [string, Json]> = NONE,
  ): Schema => {
    const properties = branches.flatMap((each) =>
      each.offered.map(
        (name, nth) => [name, nth ? { $ref: each.pointer } : branchSchema(each)] as const,
      ),
    )
    const hasSchemaKey = branches.some(({ spellings }) => spellings.includes('$schema'))
    const others = [
      ...patterns(branches, '', 0),
      ...(isClosed && !hasSchemaKey ? [['^\\$schema$', {}] as const] : NONE),
    ]
    const hidden = [
      ...filterMap(
        branches,
        (each, nth) => !each.offered.length && ([nth, branchSchema(each)] as const),
      ),
      ...more,
    ]
    return {
      type: ['object', 'null'],
      ...(isClosed && { additionalProperties: false }),
      properties: Object.fromEntries(properties),
      ...(others.length && { patternProperties: Object.fromEntries(others) }),
      ...(hidden.length && { $defs: Object.fromEntries(hidden) }),
    }
  }
  return tableSchema(
    branchesOf(readers, 0, pointer),
    common.map(([accepts], nth) => [`value${nth}`, JSON.parse(accepts)]),
  )
}
