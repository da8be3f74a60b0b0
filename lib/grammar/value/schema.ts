import { attempt, E, type Either, ownField, RA, rightOf } from '../../prelude/index.js'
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

/** Whether the issue is only that a string is the wrong type, in the words of zod, valibot or ArkType. */
function isWrongType(issue: Issue): boolean {
  return (
    ownField(issue, 'code') === 'invalid_type' ||
    ownField(issue, 'kind') === 'schema' ||
    /\(was (a string|")/.test(issue.message)
  )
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
    const verdicts = [asText, ...plainReadings(word).map(validate)]
    const telling = verdicts.findIndex((verdict) => !verdict?.issues?.every(isWrongType))
    return resultOf(
      verdicts.find((verdict) => verdict && !verdict.issues) ?? verdicts[Math.max(0, telling)],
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
