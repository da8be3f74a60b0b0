/**
 * Advice in the compiler's errors. No value has any of these types. When something is no parser, the
 * compiler picks the member of `AnyParser` that is most like it, and names the key that it lacks.
 */
import type { Value } from '../value/value.js'
import type { Described } from './options.js'
import type { Parser } from './parser.js'

// Of two that are as much alike, the compiler picks the later.
interface Use_spread extends Parser<unknown>, Iterable<unknown> {
  readonly 'spread an array, as in oneOf(...parsers)': never
  readonly [key: string]: unknown
}

interface Use_struct extends Parser<unknown> {
  readonly 'wrap an object in struct': never
  readonly [key: string]: unknown
}

interface Use_Do extends Parser<unknown>, Described {
  readonly 'pass Do for a command that takes nothing': never
}

interface Use_option extends Parser<unknown>, Omit<Value<unknown>, '_URI' | '_A'> {
  readonly 'give a value to option or argument': never
}

interface Use_call extends Parser<unknown> {
  readonly 'call a function; the default goes first, as in withDefault(1)(parser)': never
  (...args: never): unknown
}

/** Any `Parser`. */
export type AnyParser = Parser<unknown> | Use_spread | Use_struct | Use_Do | Use_option | Use_call

/** Nothing, when the argument is a `Parser<A>`. Otherwise it adds advice to the compiler's error. */
export type OrAdvice<A> = unknown extends A ? AnyParser : never
