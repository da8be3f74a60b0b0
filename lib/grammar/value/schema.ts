import { attempt, E, type Either, filterMap, ownField, RA, rightOf } from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { bigint, number } from './numbers.js'
import { type Refusal, refuse, type Value } from './value.js'
import { boolean } from './words.js'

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

/** What a verdict asks for, without what it was given. */
function demandIn(verdict: Verdict<unknown> | undefined): string | undefined {
  return verdict?.issues
    ?.map(({ message }) => message.replace(/\W+(but )?(received|actual|was|got)\b[^]*/i, ''))
    .join()
}

/** The words of an enum: zod and valibot list them, and others may say so as JSON Schema. */
function enumWords(standard: StandardSchema<unknown>): ReadonlyArray<string> | undefined {
  const { options } = standard as { readonly options?: unknown }
  const { jsonSchema } = standard['~standard'] as {
    readonly jsonSchema?: { readonly input: (options: object) => unknown }
  }
  const words = rightOf(
    attempt(() => options ?? ownField(jsonSchema?.input({ target: 'draft-2020-12' }), 'enum')),
  )
  return Array.isArray(words) && words.every((word) => typeof word === 'string') ? words : undefined
}

/** What else a word can stand for. */
function plainReadings(word: string): ReadonlyArray<unknown> {
  return RA.rights<unknown, unknown>(
    [number(), boolean(), bigint()].map(({ decode }) => decode(word)),
  )
}

/**
 * Any synchronous Standard Schema, such as zod's or valibot's. It is given the word as a string,
 * and if it refuses that, as the number or boolean that the word spells.
 */
export function schema<A>(standard: StandardSchema<A>): Value<A> {
  const validate = (data: unknown): Verdict<A> | undefined => {
    const verdict = standard['~standard'].validate(data)
    if (!('then' in verdict)) return verdict
    // Nobody awaits the promise, so its rejection must not end the process.
    verdict.then(undefined, () => undefined)
    return undefined
  }
  // zod answers with a promise when a transform throws, so the two cannot be told apart.
  const resultOf = (verdict: Verdict<A> | undefined): Either<string | Refusal, A> => {
    if (!verdict) return refuse(phrase('schemaFailed'))
    return verdict.issues
      ? E.left(verdict.issues.map(describeIssue).join('; '))
      : E.right(verdict.value)
  }
  const decode = (word: string): Either<string | Refusal, A> => {
    const asText = validate(word)
    if (!asText?.issues) return resultOf(asText)
    // These are our guesses, so what the schema throws at one is no bug of the program's.
    const guess = (data: unknown): Verdict<A> | undefined => rightOf(attempt(() => validate(data)))
    const verdictOn = (reading: unknown): Verdict<A> | undefined => {
      const verdict = guess(reading)
      if (!verdict || verdict.issues || verdict.value === reading) return verdict
      const isTimestamp = verdict.value instanceof Date && /^\d{12,}$/.test(word)
      // Only a schema that coerces takes a boxed value, and it would make 1 of `yes`.
      const boxed = guess(Object(reading))
      return isTimestamp || !boxed || boxed.issues ? verdict : undefined
    }
    const verdicts = [asText, ...filterMap(plainReadings(word), verdictOn)]
    // What it says of any wrong type tells the least.
    const ofWrongType = verdicts[1] && demandIn(guess(Object(true)))
    return resultOf(
      verdicts.find(({ issues }) => !issues) ??
        verdicts.find((each) => demandIn(each) !== ofWrongType) ??
        asText,
    )
  }
  const words = enumWords(standard)
  return {
    metavar: 'VALUE',
    form: { kind: 'schema' },
    ...(words && { choices: words }),
    decode,
    decodeData: (data) => resultOf(validate(data)),
  }
}
