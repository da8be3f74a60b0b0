/** Finds what is wrong with a description that was stored, and may have been edited or merged since. */
import { findMap, isRecord, ownField } from '../../prelude/index.js'
import { KINDS } from '../../grammar/parser/kinds.js'
import type { Syntax } from './description.js'
import { VALUE_TYPES } from './value-types.js'

/** Gives what is wrong with the data at that path, if anything is. */
type Inspection = (data: unknown, path: string) => string | undefined

function is(what: string, test: (data: unknown) => boolean): Inspection {
  return (data, path) =>
    test(data) ? undefined : `${path} is ${data === undefined ? 'missing' : `not ${what}`}`
}

function maybe(inspect: Inspection): Inspection {
  return (data, path) => (data === undefined ? undefined : inspect(data, path))
}

function arrayOf(inspect: Inspection, least: number = 0): Inspection {
  return (data, path) =>
    is(
      least ? `an array of ${least} or more` : 'an array',
      () => Array.isArray(data) && data.length >= least,
    )(data, path) ??
    findMap([...(data as Array<unknown>).entries()], ([nth, item]) =>
      inspect(item, `${path}[${nth}]`),
    )
}

/** Which fields a record needs may depend on the record. */
function record(
  fieldsFor: (data: Readonly<Record<string, unknown>>) => Record<string, Inspection>,
): Inspection {
  return (data, path) =>
    isRecord(data)
      ? findMap(Object.entries(fieldsFor(data)), ([key, inspect]) =>
          inspect(data[key], `${path}.${key}`),
        )
      : is('an object', () => false)(data, path)
}

function among(words: ReadonlyArray<unknown>): Inspection {
  return is('one that this version knows', (data) => words.includes(data))
}

function indexInto(list: unknown): Inspection {
  return is(
    'an index that exists',
    (data) => typeof data === 'number' && ownField(list, data) !== undefined,
  )
}

const text = is('a string', (data) => typeof data === 'string')
const count = is('a count', (data) => Number.isInteger(data) && Number(data) >= 0)
const limit: Inspection = (data, path) => (data === null ? undefined : count(data, path))
const texts = maybe(arrayOf(text))

const value: Inspection = record(({ type }) => ({
  type: among(Object.keys(VALUE_TYPES).filter((each) => each !== 'oneOf')),
  choices: texts,
  protocols: texts,
  separator: maybe(text),
  oneOf: maybe(arrayOf(value, 1)),
  item: type === 'list' || type === 'keyValue' ? value : maybe(value),
}))

const parameter = record(({ max }) => ({
  kind: among(Object.keys(KINDS)),
  exactKind: maybe(among(Object.keys(KINDS))),
  names: arrayOf(text, 1),
  min: count,
  max: limit,
  takes: among(['attached', 'always', 'greedy', 'operands', 'ifValid', 'until']),
  values: arrayOf(value, max === 0 ? 0 : 1),
  ends: texts,
  variables: texts,
  keys: texts,
  files: texts,
  endings: texts,
  stopAt: texts,
}))

function syntaxIn(command: Readonly<Record<string, unknown>>): Inspection {
  const syntax: Inspection = record(({ kind }) => {
    const [parts, inner] = [{ parts: arrayOf(syntax) }, { inner: syntax }]
    const relation = { ...inner, others: arrayOf(syntax) }
    const fields: Record<Syntax['kind'], Record<string, Inspection>> = {
      parameter: { index: indexInto(command.parameters) },
      subcommand: { index: indexInto(command.subcommands) },
      shared: { index: indexInto(command.shared) },
      all: parts,
      sequence: parts,
      oneOf: parts,
      lastOf: parts,
      overriddenBy: { parts: arrayOf(syntax, 2) },
      optional: inner,
      refine: inner,
      repeat: { ...inner, min: limit, max: limit },
      requires: relation,
      uselessWith: relation,
      uselessWithout: relation,
    }
    return { kind: among(Object.keys(fields)), ...fields[kind as Syntax['kind']] }
  })
  return syntax
}

/** What keeps `data` from being read as a description, where `name` stands for it. */
export function damageIn(data: unknown, name: string): string | undefined {
  const version = ownField(data, 'version')
  if (typeof version === 'number' && version > 1)
    return `a description of version ${version} needs a later argweave`
  if (version !== 1) return `${name} is no description, as describe gives them`
  const subcommand = record(() => ({
    names: arrayOf(text, 1),
    command: maybe(indexInto(ownField(data, 'commands'))),
  }))
  const command = record((own) => ({
    parameters: arrayOf(parameter),
    subcommands: arrayOf(subcommand),
    syntax: syntaxIn(own),
    shared: maybe(arrayOf(syntaxIn(own))),
  }))
  return record(() => ({ commands: arrayOf(command, 1) }))(data, name)
}
