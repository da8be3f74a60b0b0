/** Makes a tool, as an agent or a script calls one, of each command in a description. */
import {
  breadthFirst,
  demand,
  distinct,
  E,
  type Either,
  equal,
  filterMap,
  groupBy,
  indexBy,
  isRecord,
  iterateToEnd,
  NONE,
  type NonEmpty,
  ownField,
  pipe,
  present,
  range,
} from '../../prelude/index.js'
import { claimsIfValid, isExit, nameOf } from '../../grammar/parser/leaf.js'
import type { Leaf } from '../../grammar/parser/node.js'
import type { Json, Meta } from '../../grammar/parser/options.js'
import { needsCommand } from '../../grammar/parser/shape.js'
import { enter } from '../../parse/scope/compile.js'
import { commandAt } from '../../parse/scope/positions.js'
import { lineageOf, pathOf, type Scope, waysDownTo } from '../../parse/scope/scope.js'
import { isOffLine, listedAs } from '../../parse/outline/looks.js'
import { damageIn } from '../describe/damage.js'
import { isRebuilt, rebuild, type Rebuilt, type RebuiltBody } from '../describe/rebuild.js'
import { isOpaque } from '../describe/value-types.js'
import type { About, Description, Schema } from '../describe/description.js'
import { occurrence } from '../unparse/pieces.js'
import { codecOf, itemWords } from './codecs.js'
import { type Field, fieldsOnWayTo } from './fields.js'
import { lineOf, scansOf, type Written } from './lines.js'
import { occurrencesFor, type Property, propertyOf } from './properties.js'

/** A command that is called with one JSON object. */
export interface Tool {
  /** The path joined with `_`, or else the program's name. It is unique, and fits `[A-Za-z0-9_-]{1,64}`. */
  readonly name: string
  /** The names of the commands that lead to it. */
  readonly path: ReadonlyArray<string>
  /** Its `help` and `details`. */
  readonly description: string
  /** Its `meta`, or `{}`. */
  readonly meta: Meta
  /** A JSON Schema for one flat object. */
  readonly inputSchema: { readonly type: 'object'; readonly [keyword: string]: Json }
  /** The words for `run` or `main`, or why there are none. No value is ever read as an option or a command. */
  readonly toArgv: (input: unknown) => Either<string, ReadonlyArray<string>>
}

type Input = Readonly<Record<string, unknown>>

/** The keys of a tool, and the words for an input that has no others. */
interface Form {
  readonly properties: Readonly<Record<string, Schema>>
  readonly required: ReadonlyArray<string>
  readonly write: (input: Input) => ReturnType<Tool['toArgv']>
}

/** A command, and what its parent says of it. */
interface Reached {
  readonly scope: Scope
  readonly about: About
}

/** Commands that share their bodies can make far more tools than the description has entries. */
const MAX_TOOLS = 100_000

function isOffered(leaf: Leaf): leaf is Rebuilt {
  return (
    isRebuilt(leaf) &&
    !leaf.parameter.hidden &&
    !leaf.parameter.secret &&
    !isExit(leaf) &&
    !isOffLine(listedAs(leaf))
  )
}

/** For a command whose words cannot be a flat object. Where operands come before its name, they are the whole line. */
function wordsForm(scope: Scope): Form {
  const isWholeLine = waysDownTo(scope).some(
    ([{ root }, command]) => commandAt(root, command).max > 0,
  )
  const path = pathOf(scope)
  const description = isWholeLine
    ? `The whole command line, with ${path.join(' ')} in it`
    : 'The options and arguments, one word an item'
  const write = ({ args = NONE }: Input): ReturnType<Tool['toArgv']> => {
    const words = itemWords(args, () => codecOf({ type: 'string', metavar: '' }))
    if (!words) return E.left('args must be an array of strings')
    const argv = isWholeLine ? words : [...path, ...words]
    return scansOf(argv, scope)
      ? E.right(argv)
      : E.left('args must not lead to another command, or name a response file')
  }
  return {
    properties: { args: { type: 'array', items: { type: 'string' }, description } },
    required: NONE,
    write,
  }
}

/** The schema of options that share a name in different branches. Two other things cannot share a key. */
function sharedSchema([first, ...others]: NonEmpty<Property>, scope: Scope): Schema | undefined {
  if (!others.length) return first.schema
  const entry = lineageOf(scope)
    .map(({ names }) => names.get(nameOf(first.leaf)))
    .find((each) => each?.leaves.includes(first.leaf))
  const kindOf = ({ schema: { type, items } }: Property): unknown => [type, items]
  if (
    !others.every(
      (other) => entry?.leaves.includes(other.leaf) && equal(kindOf(other), kindOf(first)),
    )
  )
    return undefined
  const { type, items, description } = first.schema
  const choices = [first, ...others].map(({ schema }) => schema.enum)
  return present({
    type,
    items,
    description,
    enum: choices.every(Array.isArray) ? distinct(choices.flat()) : undefined,
  })
}

function flatForm(scope: Scope): Form | undefined {
  const fields = fieldsOnWayTo(scope)
  // Only its own function knows which words such a prefix takes.
  const isUnsure = ({ leaf }: Field): boolean =>
    isOffered(leaf) && claimsIfValid(leaf) && leaf.parameter.values.some(isOpaque)
  if (!fields || fields.some(isUnsure)) return undefined
  const all = fields.map((field) => (isOffered(field.leaf) ? propertyOf(field, field.leaf) : field))
  const byKey = groupBy(
    all.filter((each): each is Property => 'key' in each),
    ({ key }) => [key],
  )
  const schemas = filterMap([...byKey], ([key, same]) => {
    const schema = sharedSchema(same, scope)
    return schema && ([key, schema] as const)
  })
  const piecesOf = (
    field: Field | Property,
    input: Input,
  ): Either<string, ReadonlyArray<Written>> => {
    const { leaf } = field
    if (leaf._tag === 'Command') return E.right([{ leaf, words: [nameOf(leaf)], values: NONE }])
    const given =
      'key' in field && byKey.get(field.key)?.[0] === field ? ownField(input, field.key) : undefined
    if (given === undefined) return E.right(NONE)
    return E.map((found: ReadonlyArray<ReadonlyArray<string>>) =>
      found.map((values) => ({ ...occurrence(leaf, values), values })),
    )(occurrencesFor(field as Property, given))
  }
  const write = (input: Input): ReturnType<Tool['toArgv']> =>
    pipe(
      all,
      E.traverseArray((field) => piecesOf(field, input)),
      E.flatMap((pieces) => {
        const argv = lineOf(pieces.flat(), scope)
        return argv
          ? E.right(argv)
          : E.left(`no command line gives exactly these values of ${Object.keys(input).join(', ')}`)
      }),
    )
  const required = filterMap(
    [...byKey],
    ([key, same]) => same.every(({ isRequired }) => isRequired) && key,
  )
  return schemas.length < byKey.size
    ? undefined
    : { properties: Object.fromEntries(schemas), required, write }
}

function toolOf({ scope, about }: Reached, name: string): Tool {
  const { properties, required, write } = flatForm(scope) ?? wordsForm(scope)
  const toArgv: Tool['toArgv'] = (input) => {
    if (!isRecord(input)) return E.left('the input must be an object')
    const unknown = Object.keys(input).find((key) => !Object.hasOwn(properties, key))
    return unknown === undefined ? write(input) : E.left(`unknown key ${unknown}`)
  }
  return {
    name,
    path: pathOf(scope),
    description: [about.help, about.details].filter(Boolean).join('\n\n'),
    meta: about.meta ?? {},
    inputSchema: {
      type: 'object',
      properties,
      ...(required.length && { required }),
      additionalProperties: false,
    },
    toArgv,
  }
}

/** A name that is taken gets a number, which no other of the names has. */
function uniqueNames(wanted: ReadonlyArray<string>): ReadonlyArray<string> {
  const names = wanted.map((name) => name.replace(/[^\w-]/g, '_').slice(0, 64))
  const firsts = indexBy(range(0, names.length).toReversed(), (nth) => [names[nth]])
  return names.map((name, nth) => {
    const withNumber = (n: number): string => `${name.slice(0, 54)}_${n}`
    return firsts.get(name) === nth
      ? name
      : withNumber(
          iterateToEnd(nth + 1, (n) => (firsts.has(withNumber(n)) ? n + names.length : undefined)),
        )
  })
}

/**
 * Returns a `Tool` for each command that can be run, or one for a program without commands. Hidden
 * commands and options, secrets and commands like `completion` are left out.
 *
 * @example
 * const [remove] = tools(describe(P.command('remove', P.argument('ID', P.integer()))))
 * remove?.toArgv({ id: 7 }) // right(['remove', '7'])
 */
export function tools(description: Description): ReadonlyArray<Tool> {
  const damage = damageIn(description, 'description')
  demand(!damage, 'tools', `what describe gives, but ${damage}`)
  const indexOf = ({ root }: Scope): number => (root as RebuiltBody).index
  const below = ({ scope }: Reached): ReadonlyArray<Reached> =>
    filterMap(description.commands[indexOf(scope)]?.subcommands ?? NONE, (about) => {
      const command = scope.commandNames.get(about.names[0]!)
      const isNew =
        about.command !== undefined &&
        lineageOf(scope).every((above) => indexOf(above) !== about.command)
      return (
        command &&
        isNew &&
        !about.hidden &&
        !about.leading && { scope: enter(scope, command), about }
      )
    })
  const all = breadthFirst(
    { scope: rebuild(description), about: description.commands[0]! as About },
    below,
    { most: MAX_TOOLS },
  )
  demand(all.length <= MAX_TOOLS, 'tools', `a description of at most ${MAX_TOOLS} commands`)
  const runnable = all.filter(({ scope }) => !needsCommand(scope.root) && !scope.problems.length)
  const names = uniqueNames(
    runnable.map(({ scope }) => pathOf(scope).join('_') || description.name || 'program'),
  )
  return runnable.map((each, nth) => toolOf(each, names[nth]!))
}
