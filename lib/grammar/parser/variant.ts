/** Tagged unions of parsers, and functions from them. */
import { E } from '../../prelude/index.js'
import { type Node, nodeOf, parserOf, untyped } from './node.js'
import type { Infer, Parser } from './parser.js'

type Branches = Readonly<Record<string, Parser<unknown>>>

interface Tagged {
  readonly _tag: string
  readonly value: unknown
}

/**
 * A `oneOf` that says which branch won: `{ _tag, value }`. A branch that never gives a value, such as
 * `completion()`, is left out of the type.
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
  const parts = Object.entries(branches).map(([tag, parser]): Node => ({
    _tag: 'Map',
    inner: nodeOf(parser),
    apply: (value) => E.right({ _tag: tag, value }),
    inverse: untyped(({ value }: Tagged) => value),
    tag,
  }))
  return parserOf({ _tag: 'Choice', parts, last: false })
}

/**
 * A function from what `variant` gives to the result of that branch's handler. As the handler of
 * `main` it needs no annotations, and it does not compile unless every branch is handled.
 */
export function match<A extends Tagged, B>(handlers: {
  readonly [Tag in A['_tag']]: (value: Extract<A, { readonly _tag: Tag }>['value']) => B
}): (tagged: A) => B {
  const byTag = handlers as Readonly<Record<string, (value: unknown) => B>>
  return ({ _tag, value }) => byTag[_tag]!(value)
}
