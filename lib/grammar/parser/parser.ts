/** A description of a command line that gives an `A`. It is plain immutable data. */
export interface Parser<A> {
  readonly _URI: 'argweave/Parser'
  /** Only for the type checker. Use `Infer` to name it. */
  readonly _A: A
}

/** The type of value that a parser gives. */
export type Infer<P extends Parser<unknown>> = P['_A']

/** The same as `Parser<A>`. */
export interface AParser<A, _Hint = string> extends Parser<A> {
  readonly _A: A
}
