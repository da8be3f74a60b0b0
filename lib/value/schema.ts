import type { Either } from 'fp-ts/lib/Either.js'
import { left, right } from './either.js'
import type { Value } from './value.js'

interface Issue {
  readonly message: string
  readonly path?: ReadonlyArray<PropertyKey | { readonly key: PropertyKey }> | undefined
}

type Verdict<A> =
  { readonly value: A; readonly issues?: undefined } | { readonly issues: ReadonlyArray<Issue> }

/** The part of Standard Schema (standardschema.dev) that argweave reads. */
interface StandardSchema<A> {
  readonly '~standard': {
    readonly validate: (data: unknown) => Verdict<A> | Promise<Verdict<A>>
    readonly types?: { readonly output: A } | undefined
  }
}

function describeIssue({ message, path = [] }: Issue): string {
  const keys = path.map((step) => String(typeof step === 'object' ? step.key : step))
  return keys.length ? `${keys.join('.')}: ${message}` : message
}

const ASYNC = 'its schema is asynchronous, and argweave needs a synchronous one'

/** Any synchronous Standard Schema, such as zod's or valibot's. It is given the word as a string. */
export function schema<A>(standard: StandardSchema<A>): Value<A> {
  const validate = (data: unknown): Either<string, A> => {
    const verdict = standard['~standard'].validate(data)
    if ('then' in verdict) {
      // Nobody awaits the promise, so its rejection must not end the process.
      verdict.then(undefined, () => undefined)
      return left(ASYNC)
    }
    return verdict.issues
      ? left(verdict.issues.map(describeIssue).join('; '))
      : right(verdict.value)
  }
  return { metavar: 'VALUE', decode: validate, decodeData: validate }
}
