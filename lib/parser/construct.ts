/** Makes leaves for the primitives. */
import { NONE } from '../loops.js'
import { isObject, string, type Value } from '../value/index.js'
import { flawed, nodeOf, type OptionNode, parserOf } from './node.js'
import type { Names } from './options.js'
import type { Parser } from './parser.js'

export type Reads = Partial<Omit<OptionNode, '_tag' | 'kind' | 'names' | 'info'>>

function isValue(type: unknown): boolean {
  if (!isObject(type) || typeof type.decode !== 'function') return false
  return !isObject(type.form) || !('item' in type.form) || isValue(type.form.item)
}

/** What is wrong with a leaf's first arguments, which only plain JavaScript can get wrong. */
export function flawInCall(names: unknown, values: unknown, example: string): string | undefined {
  if (!Array.isArray(names) || names.some((name) => typeof name !== 'string'))
    return `a name must come first, as in ${example}`
  return Array.isArray(values) && values.every(isValue)
    ? undefined
    : `${names[0]} needs a value type that is called, as in ${example}`
}

export function named<A>(
  kind: OptionNode['kind'],
  oneOrMore: Names,
  info: OptionNode['info'],
  reads: Reads = {},
): Parser<A> {
  const names = typeof oneOrMore === 'string' ? [oneOrMore] : oneOrMore
  const {
    spelling = 'name',
    takes = 'attached',
    min = 0,
    max = 0,
    ends = NONE,
    values = NONE,
    constant,
  } = reads
  const flaw = flawInCall(
    names,
    values,
    max || takes !== 'attached' ? "option('-n', integer())" : "flag('-v')",
  )
  return parserOf(
    flaw
      ? flawed(flaw)
      : { _tag: 'Option', kind, names, spelling, takes, ends, min, max, values, constant, info },
  )
}

export interface Defaulted<A> {
  /** As `withDefault`, but of the value's own type. A `path` gets `~` and `cwd` applied. */
  readonly default?: NoInfer<A>
}

export function defaulted<A>(
  parser: Parser<A>,
  { default: fallback }: Defaulted<unknown>,
  type?: Value<unknown>,
): Parser<A> {
  if (fallback === undefined) return parser
  const resolve = type?.resolve
  return parserOf({
    _tag: 'Default',
    inner: nodeOf(parser),
    fallback,
    ...(resolve && { resolve: (place) => resolve(fallback, place) }),
  })
}

export function verbatim(): Reads {
  return { takes: 'always', max: Infinity, values: [string()] }
}
