import { left, right } from './either.js'
import type { Value } from './value.js'

/** The word exactly as it was given. */
export function string(): Value<string> {
  return {
    metavar: 'TEXT',
    form: { kind: 'string' },
    decode: right,
  }
}

/** `true`, `yes`, `y`, `t`, `on`, `1` or `false`, `no`, `n`, `f`, `off`, `0`, in any case. */
export function boolean(): Value<boolean> {
  return {
    metavar: 'BOOL',
    expected: 'yes or no',
    choices: ['true', 'false'],
    decode: (word) =>
      /^(t(rue)?|y(es)?|on|1)$/i.test(word)
        ? right(true)
        : /^(f(alse)?|no?|off|0)$/i.test(word)
          ? right(false)
          : left({ expected: 'yes or no' }),
  }
}

/** "a, b or c". A long list is cut short. */
export function listOr(words: ReadonlyArray<string>): string {
  return words.length > 13
    ? `${words.slice(0, 12).join(', ')} or ${words.length - 12} more`
    : words.length > 1
      ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`
      : words.join()
}

/** One of `choices`. `synonyms` maps further words to choices; help does not list them. */
export function choice<const A extends string>(
  choices: ReadonlyArray<A>,
  {
    synonyms = {},
    ignoreCase,
  }: {
    readonly synonyms?: Readonly<Record<string, NoInfer<A>>>
    readonly ignoreCase?: boolean
  } = {},
): Value<A> {
  const pairs = [...Object.entries(synonyms), ...choices.map((word) => [word, word] as const)]
  const exact = new Map(pairs)
  const loose = new Map(ignoreCase ? pairs.map(([word, a]) => [word.toLowerCase(), a]) : [])
  const expected = listOr(choices)
  return {
    metavar: 'CHOICE',
    expected,
    choices,
    decode: (word) => {
      const found = exact.get(word) ?? loose.get(word.toLowerCase())
      return found === undefined ? left({ expected }) : right(found)
    },
  }
}
