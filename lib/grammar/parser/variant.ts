/** Tagged unions of parsers, and functions from them. */
import { demand, E, isObject, isRecord } from '../../prelude/index.js'
import type { AnyParser } from './hints.js'
import { type Node, nodeOf, parserOf, untyped } from './node.js'
import type { Infer, Parser } from './parser.js'

type Branches = Readonly<Record<string, AnyParser>>

type Tagged<_Hint = 'match needs a variant, not a oneOf'> = {
  readonly _tag: string
  readonly value: unknown
}

/**
 * A `oneOf` that says which branch won: it returns `{ _tag, value }`. A branch that never returns,
 * such as `completion()`, is left out of the type.
 *
 * @example
 * P.variant({ add: P.command('add', P.Do), list: P.command('list', P.flag('--all')) })
 */
export function variant<R extends Branches>(
  branches: R,
): Parser<
  {
    [K in keyof R & (string | number)]: [Infer<R[K]>] extends [never]
      ? never
      : { readonly _tag: `${K}`; readonly value: Infer<R[K]> }
  }[keyof R & (string | number)]
> {
  demand(
    isRecord(branches) && typeof branches._tag !== 'string',
    'variant',
    'a record with a parser for each tag',
  )
  const parts = Object.entries(branches).map(([tag, parser]): Node => ({
    _tag: 'Map',
    inner: nodeOf(parser),
    apply: (value) => E.right({ _tag: tag, value }),
    inverse: untyped(({ value }: Tagged) => value),
    tag,
  }))
  return parserOf({ _tag: 'Choice', parts, last: false })
}

type Key = string | number

type Handlers<A extends Tagged, K extends Key, B> = {
  readonly [Tag in K]: (value: Extract<A, { readonly _tag: `${Tag}` }>['value']) => NoInfer<B>
}

/** These are no functions, so that the compiler's error is about the handlers, and starts with the tag. */
type MissingCase<Tag extends string> = { readonly 'add a handler for': Tag }
type UnknownCase<Tag extends string> = { readonly 'no branch is named': Tag }

/** The function, if the handlers are for the tags of `A` and no others. */
type Handled<A extends Tagged, Tags extends string, B> = string extends A['_tag']
  ? (tagged: A) => B
  : [A['_tag']] extends [Tags]
    ? [Tags] extends [A['_tag']]
      ? (tagged: A) => B
      : UnknownCase<Exclude<Tags, A['_tag']>>
    : MissingCase<Exclude<A['_tag'], Tags>>

/** What the caller asks for, or else what any of the handlers gives. */
type Matched<B, H> = unknown extends B
  ? { [K in keyof H]: H[K] extends (value: never) => infer R ? R : never }[keyof H]
  : B

/**
 * Makes a function that calls the handler for the branch that a `variant` chose. It does not
 * compile unless every branch has a handler. Inside `main`, `pipe` or `map` it needs no type
 * annotations.
 *
 * @example
 * const todo = P.variant({ add: P.command('add', P.Do), list: P.command('list', P.flag('--all')) })
 * main(todo, P.match({ add: () => console.log('Added'), list: (all) => console.log(all) }))
 */
export function match<A extends Tagged, B, K extends Key, H>(
  // The last part sends a caller whose tags are generic to the other form.
  handlers: H & Handlers<A, K, B> & (K extends Key ? unknown : never),
): Handled<A, `${K}`, Matched<B, H>>
/**
 * Makes a function that calls the handler for the branch that a `variant` chose. It does not
 * compile unless every branch has a handler. Inside `main`, `pipe` or `map` it needs no type
 * annotations.
 *
 * @example
 * const todo = P.variant({ add: P.command('add', P.Do), list: P.command('list', P.flag('--all')) })
 * main(todo, P.match({ add: () => console.log('Added'), list: (all) => console.log(all) }))
 */
export function match<A extends Tagged, B>(handlers: {
  readonly [Tag in A['_tag']]: (value: Extract<A, { readonly _tag: Tag }>['value']) => B
}): (tagged: A) => B
export function match(handlers: Readonly<Record<string, (value: never) => unknown>>): unknown {
  demand(isObject(handlers), 'match', 'a record with a function for each tag')
  return (tagged: Tagged) => {
    demand(typeof tagged?._tag === 'string', 'match', 'what a variant gives, not what a oneOf does')
    demand(typeof handlers[tagged._tag] === 'function', 'match', `a function for ${tagged._tag}`)
    return handlers[tagged._tag]!(tagged.value as never)
  }
}
