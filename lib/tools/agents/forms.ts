/** The two forms of a tool's input: a flat object with a key for each option, or else a list of words. */
import {
  E,
  type Either,
  equal,
  filterMap,
  findMap,
  indexBy,
  NONE,
  ownField,
  pipe,
} from '../../prelude/index.js'
import { claimsIfValid, isFlag, nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf, Node } from '../../grammar/parser/node.js'
import { fold, has, partsOf } from '../../grammar/parser/shape.js'
import { commandAt } from '../../parse/scope/positions.js'
import { lineageOf, pathOf, type Scope, waysDownTo } from '../../parse/scope/scope.js'
import type { Schema } from '../describe/description.js'
import type { Rebuilt } from '../describe/rebuild.js'
import { isOpaque } from '../describe/value-types.js'
import { occurrence } from '../unparse/pieces.js'
import { codecOf, itemWords } from './codecs.js'
import { type Field, fieldsOnWayTo, isOffered } from './fields.js'
import { type Key, keysFor, twinsOf } from './keys.js'
import { isOmitted, lineOf, omittedIn, scansOf, type Written } from './lines.js'
import { occurrencesFor, propertyOf } from './properties.js'
import { emptyWarning } from './texts.js'

type Input = Readonly<Record<string, unknown>>
type Line = Either<string, ReadonlyArray<string>>

/** The keys of a tool, and the words for an input. */
export interface Form {
  readonly properties: Readonly<Record<string, Schema>>
  readonly required: ReadonlyArray<string>
  readonly write: (input: Input) => Line
}

/** For a command whose words cannot be a flat object. Where operands come before its name, they are the whole line. */
export function wordsForm(scope: Scope): Form {
  const isWholeLine = waysDownTo(scope).some(
    ([{ root }, command]) => commandAt(root, command).max > 0,
  )
  const path = pathOf(scope)
  const description = isWholeLine
    ? `The whole command line, with ${path.join(' ')} in it`
    : `The options and arguments${path.length ? ` after ${path.join(' ')}` : ''}, one word an item`
  const write = ({ args, ...others }: Input): Line => {
    const [unknown] = Object.keys(others)
    if (unknown !== undefined) return E.left(`unknown key ${unknown}`)
    const words = itemWords(args ?? NONE, () => codecOf({ type: 'string', metavar: '' }))
    if (!words) return E.left('args must be an array of strings')
    const argv = isWholeLine ? words : [...path, ...words]
    if (!scansOf(argv, scope))
      return E.left('args must not lead to another command, or name a response file')
    const omitted = omittedIn(argv, scope)
    return omitted === undefined ? E.right(argv) : E.left(`args must not set ${omitted}`)
  }
  return {
    properties: { args: { type: 'array', items: { type: 'string' }, description } },
    required: NONE,
    write,
  }
}

/** One occurrence. A flag is turned off by its `--no-` form, unless another option has that name. */
function writtenAs(leaf: Rebuilt, values: ReadonlyArray<string>, scope: Scope): Written {
  const negation = nameOf(leaf).replace(/^--(no-)?/, (_, no) => (no ? '--' : '--no-'))
  const entry = findMap(lineageOf(scope), ({ names }) => names.get(negation))
  return isFlag(leaf) && equal(values, ['false']) && entry?.negated && entry.leaves.includes(leaf)
    ? { leaf, words: [negation], values: NONE }
    : { ...occurrence(leaf, values), values }
}

/** Whether the leaf may be read. It is not where the line picks other branches than those that have it. */
function mayBeRead(leaf: Leaf, pieces: ReadonlyArray<Written>, scope: Scope): boolean {
  const typed = pieces.flatMap((piece) => twinsOf(piece.leaf, scope))
  const reads: (node: Node) => boolean = fold((node: Node): boolean => {
    const picked = partsOf(node).filter((part) => typed.some((each) => has(part, each)))
    const isDecided = (node._tag === 'Choice' || node._tag === 'Override') && picked.length
    return node === leaf || (isDecided ? picked : partsOf(node)).some(reads)
  })
  return lineageOf(scope).some(({ root }) => reads(root))
}

/** What the input gives a key, and the pieces for that. */
interface Given {
  readonly key: Key
  readonly name: string
  readonly value: unknown
  readonly pieces: ReadonlyArray<Written>
}

function givenTo(key: Key, name: string, value: unknown, scope: Scope): Either<string, Given> {
  const [first] = key.properties
  return pipe(
    occurrencesFor({ ...first, key: name }, value),
    E.map((all) => ({
      key,
      name,
      value,
      pieces: all.map((values) => writtenAs(first.leaf, values, scope)),
    })),
  )
}

function isRequired({ properties }: Key): boolean {
  return properties.every((each) => each.isRequired)
}

/** Models send `null` for a key that they do not mean to give. Only `json()` has a word for it. */
function isLeftOut(key: Key, value: unknown): boolean {
  return (
    value === undefined || (value === null && !isRequired(key) && !key.properties[0].write(null))
  )
}

/** `row` has each field in its place on the line: the name of a command, or what a key writes. */
function lineFor(row: ReadonlyArray<Field>, given: ReadonlyArray<Given>, scope: Scope): Line {
  const byField = indexBy<Field, Given>(given, ({ key }) => [key.properties[0]])
  const pieces = row.flatMap(({ leaf }, nth) =>
    leaf._tag === 'Command'
      ? [{ leaf, words: [nameOf(leaf)], values: NONE }]
      : (byField.get(row[nth]!)?.pieces ?? NONE),
  )
  const overridden = findMap(given, ({ key, name, value, pieces: own }) =>
    findMap(own.length ? NONE : key.properties, ({ leaf }) => {
      const warning = emptyWarning(leaf.parameter, value)
      return warning && mayBeRead(leaf, pieces, scope) ? `${name}: ${warning}` : undefined
    }),
  )
  if (overridden) return E.left(overridden)
  if (byField.size < given.length) return E.left('two keys of the input stand for the same thing')
  const argv = lineOf(pieces, scope)
  if (argv) return E.right(argv)
  // A later word moves up into the place of an argument that has none.
  const empty = row.find(({ leaf }, nth) => leaf._tag === 'Argument' && !byField.has(row[nth]!))
  const what = given.length
    ? `exactly these values of ${given.map(({ name }) => name).join(', ')}`
    : 'this command'
  return E.left(`no command line gives ${what}${empty ? ` without ${nameOf(empty.leaf)}` : ''}`)
}

export function flatForm(scope: Scope): Form | undefined {
  const fields = fieldsOnWayTo(scope)
  // Only its own function knows which words such a prefix takes.
  const isUnsure = ({ leaf }: Field): boolean =>
    isOffered(leaf) && claimsIfValid(leaf) && leaf.parameter.values.some(isOpaque)
  if (!fields || fields.some(isUnsure)) return undefined
  const properties = fields.map(({ leaf }, nth) =>
    isOffered(leaf) && !twinsOf(leaf, scope).some(isOmitted)
      ? propertyOf(fields[nth]!, leaf)
      : undefined,
  )
  const keys = keysFor(
    properties.filter((each) => !!each),
    scope,
  )
  if (!keys) return undefined
  const row = fields.map((field, nth) => properties[nth] ?? field)
  // Inputs that were saved under 0.5.0 have the plain names, or `args` where those were not unique.
  const hadArgs = keys.some(({ hasNamesake }) => hasNamesake)
  const byName = indexBy(keys, ({ name, properties: [{ key }] }) =>
    hadArgs ? [name] : [name, key],
  )
  const write = (input: Input): Line => {
    if (hadArgs && ownField(input, 'args') !== undefined) return wordsForm(scope).write(input)
    const unknown = Object.keys(input).find((name) => !byName.has(name))
    if (unknown !== undefined) return E.left(`unknown key ${unknown}`)
    return pipe(
      Object.entries(input).filter(([name, value]) => !isLeftOut(byName.get(name)!, value)),
      E.traverseArray(([name, value]) => givenTo(byName.get(name)!, name, value, scope)),
      E.flatMap((given) => lineFor(row, given, scope)),
    )
  }
  return {
    properties: Object.fromEntries(keys.map(({ name, schema }) => [name, schema])),
    required: filterMap(keys, (key) => isRequired(key) && key.name),
    write,
  }
}
