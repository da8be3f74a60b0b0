import {
  attempt,
  demand,
  E,
  type Either,
  equal,
  filterMap,
  isObject,
  NONE,
  once,
  ownField,
  RA,
  rightOf,
} from '../../prelude/index.js'
import { phrase } from '../../words/phrase.js'
import { json } from './compound.js'
import { bigint, number } from './numbers.js'
import { type Refusal, refuse, type Value } from './value.js'
import { boolean } from './words.js'

// A user's declaration file can spell out a type that is not exported, but not an interface.
type Issue = {
  readonly message: string
  readonly path?: ReadonlyArray<PropertyKey | { readonly key: PropertyKey }> | undefined
}

type Validation<A> =
  { readonly value: A; readonly issues?: undefined } | { readonly issues: ReadonlyArray<Issue> }

/** The part of Standard Schema (standardschema.dev) that argweave reads. */
type StandardSchema<A> = {
  readonly '~standard': {
    readonly validate: (data: unknown) => Validation<A> | Promise<Validation<A>>
    readonly types?: { readonly output: A } | undefined
  }
}

function describeIssue({ message, path = [] }: Issue): string {
  const keys = path.map((step) => String(typeof step === 'object' ? step.key : step))
  return keys.length ? `${keys.join('.')}: ${message}` : message
}

/** What a validation asks for, without what it was given. */
function demandIn(validation: Validation<unknown> | undefined): string | undefined {
  return validation?.issues
    ?.map(({ message }) => message.replace(/\W+(but )?(received|actual|was|got)\b[^]*/i, ''))
    .join()
}

/** A library throws for what JSON Schema cannot say. */
function jsonSchemaOf(standard: StandardSchema<unknown>): unknown {
  const { jsonSchema } = standard['~standard'] as {
    readonly jsonSchema?: { readonly input: (options: object) => unknown }
  }
  return rightOf(attempt(() => jsonSchema?.input({ target: 'draft-2020-12' })))
}

/** The words of an enum: zod and valibot list them, and others may say so as JSON Schema. */
function enumWords(standard: StandardSchema<unknown>): ReadonlyArray<string> | undefined {
  const words =
    (standard as { readonly options?: unknown }).options ?? ownField(jsonSchemaOf(standard), 'enum')
  return Array.isArray(words) && words.every((word) => typeof word === 'string') ? words : undefined
}

/** What else a word can stand for. */
function plainReadings(word: string): ReadonlyArray<unknown> {
  return RA.rights<unknown, unknown>(
    [number(), boolean(), bigint(), ...(/^\s*[[{]/.test(word) ? [json()] : [])].map(({ decode }) =>
      decode(word),
    ),
  )
}

/**
 * A value from any synchronous Standard Schema, such as zod's or valibot's. The schema gets the
 * word as a string. If it refuses that, it gets the number, boolean or JSON that the word spells.
 *
 * @example
 * P.option('--email', P.schema(z.email()))
 */
export function schema<A>(standard: StandardSchema<A>): Value<A> {
  demand(standard?.['~standard'], 'schema', "a Standard Schema, such as zod's z.number()")
  const validate = (data: unknown): Validation<A> | undefined => {
    const validation = standard['~standard'].validate(data)
    if (!('then' in validation)) return validation
    // Nobody awaits the promise, so its rejection must not end the process.
    validation.then(undefined, () => undefined)
    return undefined
  }
  // zod answers with a promise when a transform throws, so the two cannot be told apart.
  const resultOf = (validation: Validation<A> | undefined): Either<string | Refusal, A> => {
    if (!validation) return refuse(phrase('schemaFailed'))
    return validation.issues
      ? E.left(validation.issues.map(describeIssue).join('; '))
      : E.right(validation.value)
  }
  // These are our guesses, so what the schema throws at one is no bug of the program's.
  const guess = (data: unknown): Validation<A> | undefined => rightOf(attempt(() => validate(data)))
  /** Whether the validation is what the schema gives for anything at all, as after zod's `catch`. */
  const isFallback = (validation: Validation<A>): boolean =>
    !validation.issues &&
    [Symbol(), NaN]
      .map(guess)
      .every((other) => other && !other.issues && equal(other.value, validation.value))
  const decode = (word: string): Either<string | Refusal, A> => {
    const asText = validate(word)
    const readings =
      !asText || (!asText.issues && asText.value === word) ? NONE : plainReadings(word)
    if (!asText || !readings.length || !(asText.issues || isFallback(asText)))
      return resultOf(asText)
    const validationOf = (reading: unknown): Validation<A> | undefined => {
      const validation = guess(reading)
      // A schema that coerces would make 4 of `[4]`.
      if (isObject(reading))
        return Array.isArray(reading) && asText.issues && !guess(Object(1))?.issues
          ? undefined
          : validation
      if (!validation || !asText.issues || validation.issues || validation.value === reading)
        return validation
      const isTimestamp = validation.value instanceof Date && /^\d{12,}$/.test(word)
      // Only a schema that coerces takes a boxed value, and it would make 1 of `yes`.
      const boxed = guess(Object(reading))
      return isTimestamp || !boxed || boxed.issues ? validation : undefined
    }
    const verdicts = [asText, ...filterMap(plainReadings(word), validationOf)]
    if (asText.issues && verdicts[1] && isObject(readings[0])) return resultOf(verdicts[1])
    // What it says of any wrong type tells the least.
    const ofWrongType = verdicts[1] && demandIn(guess(Object(true)))
    return resultOf(
      verdicts.find((each) => !each.issues && (asText.issues || !isFallback(each))) ??
        verdicts.find((each) => demandIn(each) !== ofWrongType) ??
        asText,
    )
  }
  const words = enumWords(standard)
  return {
    metavar: 'VALUE',
    form: { kind: 'schema', jsonSchema: once(() => jsonSchemaOf(standard)) },
    ...(words && { choices: words }),
    decode,
    decodeData: (data) => resultOf(validate(data)),
  }
}
