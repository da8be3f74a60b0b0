/** What each kind of option or argument means to the parse. A kind is named after its constructor. */
import { identity } from '../../prelude/index.js'
import type { ParameterOptions } from './options.js'

export type Kind =
  | 'argument'
  | 'flag'
  | 'count'
  | 'flagAs'
  | 'literal'
  | 'option'
  | 'prefixed'
  | 'optionList'
  | 'optionMap'
  | 'optionTuple'
  | 'optionRest'
  | 'optionUntil'
  | 'rest'
  | 'unknownOptions'
  | 'variable'
  | 'setting'
  | 'help'
  | 'version'

/** How many values follow a name, and which words they can be. */
export interface Arity {
  /** None, any, all but declared names, operands, an operand that is valid, or all up to an end. */
  readonly takes: 'attached' | 'always' | 'greedy' | 'operands' | 'ifValid' | 'until'
  readonly min: number
  readonly max: number
}

/** What a constructor fixes, beside the names and the types of the values. */
export interface Constants {
  /** The `flagAs` or `bare` value, or the version's text. */
  readonly constant: unknown
  /** The words that end an `optionUntil`. */
  readonly ends: ReadonlyArray<string>
}

type Values = ReadonlyArray<unknown>

export interface Meaning {
  /** Whether its names are ordinary ones, what a word starts with, all that a word may be, or never typed. */
  readonly spelling: 'name' | 'prefix' | 'literal' | 'none'
  readonly arity: (options: ParameterOptions, types: number) => Arity
  /** Its value, from the decoded values of one occurrence. */
  readonly give: (values: Values, constants: Constants, negated: boolean) => unknown
  /** Whether one occurrence has a list of values. */
  readonly plural?: true
  /** What it gives when no source has it. Without this it is required. */
  readonly absent?: () => unknown
  /** How it takes in every occurrence. Without this the last wins. */
  readonly combine?: 'count' | 'collect' | 'byKey'
  /** Whether it ends the run. */
  readonly exits?: true
}

function noValue(): Arity {
  return { takes: 'attached', min: 0, max: 0 }
}

function attached(): Arity {
  return { takes: 'attached', min: 1, max: 1 }
}

function verbatim(): Arity {
  return { takes: 'always', min: 0, max: Infinity }
}

function oneValue(options: ParameterOptions): Arity {
  const { greedy } = options
  if (!('bare' in options)) return { takes: 'always', min: 1, max: 1 }
  return { takes: greedy === 'ifValid' ? greedy : greedy ? 'greedy' : 'attached', min: 0, max: 1 }
}

function single(values: Values, { constant }: Constants): unknown {
  return values.length ? values[0] : constant
}

function fixed(_: Values, { constant }: Constants): unknown {
  return constant
}

/** A variable or a config may leave the end out. */
function partedFromEnd(values: Values, { ends }: Constants): unknown {
  const end = ends.find((each) => each === values.at(-1))
  return end === undefined ? { words: values, end: ends[0] } : { words: values.slice(0, -1), end }
}

export const KINDS: Readonly<Record<Kind, Meaning>> = {
  argument: {
    spelling: 'none',
    arity: () => ({ takes: 'operands', min: 1, max: 1 }),
    give: single,
  },
  flag: {
    spelling: 'name',
    arity: ({ negatable, greedy }) =>
      negatable && greedy === 'ifValid' ? { takes: greedy, min: 0, max: 0 } : noValue(),
    give: (values, _, negated) => values[0] ?? !negated,
    absent: () => false,
  },
  count: { spelling: 'name', arity: noValue, give: single, absent: () => 0, combine: 'count' },
  flagAs: { spelling: 'name', arity: noValue, give: fixed },
  literal: { spelling: 'literal', arity: noValue, give: fixed },
  option: { spelling: 'name', arity: oneValue, give: single },
  prefixed: { spelling: 'prefix', arity: attached, give: single },
  optionList: {
    spelling: 'name',
    arity: ({ min = 1, max = Infinity }) => ({ takes: 'operands', min, max }),
    give: identity,
    plural: true,
  },
  optionMap: {
    spelling: 'prefix',
    arity: () => ({ takes: 'attached', min: 0, max: Infinity }),
    give: (pairs) => Object.fromEntries(pairs as Iterable<[string, unknown]>),
    plural: true,
    absent: () => ({}),
    combine: 'byKey',
  },
  optionTuple: {
    spelling: 'name',
    arity: (_, types) => ({ takes: 'always', min: types, max: types }),
    give: identity,
    plural: true,
  },
  optionRest: { spelling: 'name', arity: verbatim, give: identity, plural: true },
  optionUntil: {
    spelling: 'name',
    arity: () => ({ takes: 'until', min: 1, max: Infinity }),
    give: partedFromEnd,
    plural: true,
  },
  rest: { spelling: 'none', arity: verbatim, give: identity, plural: true, absent: () => [] },
  unknownOptions: {
    spelling: 'none',
    arity: verbatim,
    give: identity,
    plural: true,
    absent: () => [],
    combine: 'collect',
  },
  variable: { spelling: 'none', arity: attached, give: single },
  setting: { spelling: 'none', arity: attached, give: single },
  help: { spelling: 'name', arity: noValue, give: single, absent: () => undefined, exits: true },
  version: { spelling: 'name', arity: noValue, give: single, absent: () => undefined, exits: true },
}
