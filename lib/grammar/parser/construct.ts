/** Makes leaves for the primitives. */
import { isRecord, NONE, type NonEmpty } from '../../prelude/index.js'
import { isValue, type Value } from '../value/value.js'
import { type Constants, type Kind, KINDS } from './kinds.js'
import { isParameter, valueFor } from './leaf.js'
import { malformed, nodeOf, type Parameter, parserOf } from './node.js'
import type { Names, ParameterOptions } from './options.js'
import type { Parser } from './parser.js'

type Types = ReadonlyArray<Value<unknown>>

/** What a constructor adds to the caller's arguments. The caller's record overrides `preset`, but not `forced`. */
interface Additions extends Partial<Constants> {
  readonly preset?: ParameterOptions
  readonly forced?: ParameterOptions
}

/** What is wrong with a constructor's arguments, which only plain JavaScript can get wrong. */
function problemInCall(
  kind: Kind,
  names: unknown,
  types: unknown,
  options: unknown,
): string | undefined {
  const example =
    kind === 'argument'
      ? "argument('FILE', path())"
      : KINDS[kind].arity({}, 1).max
        ? "option('-n', integer())"
        : "flag('-v')"
  if (!Array.isArray(names) || names.some((name) => typeof name !== 'string'))
    return `a name must come first, as in ${example}`
  if (!Array.isArray(types) || !types.every(isValue))
    return `${names[0]} needs a value type that is called, as in ${example}`
  if (typeof options === 'string' && options[0] === '-')
    return "several names go in an array, as in flag(['-v', '--verbose'])"
  return isRecord(options)
    ? undefined
    : "a default goes in a record, as in option('-n', integer(), { default: 1 })"
}

export function parameterNode(
  kind: Kind,
  names: NonEmpty<string>,
  values: Types,
  info: ParameterOptions,
  { constant = info.bare, ends = NONE }: Partial<Constants>,
): Parameter {
  const meaning = KINDS[kind]
  const { takes, min, max } = meaning.arity(info, values.length)
  const _tag = kind === 'argument' ? 'Argument' : 'Option'
  return { _tag, kind, meaning, names, takes, min, max, values, constant, ends, info }
}

export function parameter<A>(
  kind: Kind,
  oneOrMore: Names,
  types: Types,
  options: ParameterOptions = {},
  additions: Additions = {},
): Parser<A> {
  const names = (typeof oneOrMore === 'string' ? [oneOrMore] : oneOrMore) as NonEmpty<string>
  const problem = problemInCall(kind, names, types, options)
  if (problem) return parserOf(malformed(problem))
  const { preset, forced } = additions
  const info =
    preset || forced
      ? { ...preset, ...options, metavar: options.metavar ?? preset?.metavar, ...forced }
      : options
  return parserOf(parameterNode(kind, names, types, info, additions))
}

/** The parser with the `default` of its record, if that has one. */
export function defaulted<A>(parser: Parser<A>): Parser<A> {
  const inner = nodeOf(parser)
  if (!isParameter(inner) || inner.info.default === undefined) return parser
  const [fallback, { resolve }] = [inner.info.default, valueFor(inner, 0)]
  return parserOf({
    _tag: 'Default',
    inner,
    fallback,
    ...(resolve && { resolve: (place) => resolve(fallback, place) }),
  })
}
