/** A description of a command line that gives an `A`. It is plain immutable data. */
export interface Parser<A> {
  readonly _URI: 'argweave/Parser'
  /** Only for the type checker. Use `Infer` to name it. */
  readonly _A: A
}

/** The type of value that a parser gives. */
export type Infer<P extends Parser<unknown>> = P['_A']

/** A `Parser<A>`, where one is asked for. The compiler quotes the text when it is given something else. */
export interface AParser<
  A,
  _Hint = 'wrap an object in struct, and a value in option or argument',
> extends Parser<A> {
  readonly _A: A
}
