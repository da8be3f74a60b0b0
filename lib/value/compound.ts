import type { Either } from 'fp-ts/lib/Either.js'
import { partitionMap } from '../loops.js'
import { attempt, left, right } from './either.js'
import type { Place } from './files.js'
import { decodeAny, encodeAny, type Refusal, refusalOf, type Value } from './value.js'

/** An absolute URL. `localhost:8080` is refused rather than read as the scheme `localhost`. */
export function url(): Value<URL> {
  const expected = 'a URL such as https://example.com'
  return {
    metavar: 'URL',
    expected,
    examples: ['https://example.com', 'http://example.com:8080/a?b=c#d', 'file:///tmp/a%20b'],
    encode: String,
    decode: (word) =>
      // The URL parser would silently drop the blanks that this refuses.
      URL.canParse(word) && !/^\s|\s$|[\t\n\r]|^(localhost|[^:.]*\.[^:]*):\d+(\/|$)/i.test(word)
        ? right(new URL(word))
        : left({ expected }),
  }
}

/** Any JSON text. A config may hold the object or array itself. */
export function json(): Value<unknown> {
  return {
    metavar: 'JSON',
    expected: 'JSON',
    examples: ['null', '-1', '"a b"', '[1,2]', '{"a":{"b":true}}'],
    encode: (data) => (typeof data === 'bigint' ? '' : JSON.stringify(data)),
    decodeData: right,
    decode: (word) => {
      const parsed = attempt((): unknown => JSON.parse(word))
      return parsed._tag === 'Right'
        ? parsed
        : left({ expected: 'JSON', hint: (parsed.left as Error).message })
    },
  }
}

/** Restates a refusal of one part of a word as a refusal of the word. */
function inPart(part: string, problem: string | Refusal): Refusal {
  const { expected, message, hint } = refusalOf(problem)
  return {
    message: `${part}${message ? `: ${message}` : ` needs ${expected}`}`,
    ...(hint && { hint }),
  }
}

/** Several values in one word, as in `a,b,c`. The empty word is the empty list. */
export function list<A>(item: Value<A>, separator: string = ','): Value<ReadonlyArray<A>> {
  const decodeItems = (
    items: ReadonlyArray<unknown>,
    place?: Place,
  ): Either<Refusal, ReadonlyArray<A>> => {
    const { lefts, rights } = partitionMap(
      items.length,
      (index) => decodeAny(item, items[index], place),
      (problem, index) => inPart(`item ${index + 1}`, problem),
    )
    return lefts[0] ? left(lefts[0]) : right(rights)
  }
  return {
    metavar: `${item.metavar}${separator}...`,
    form: { kind: 'list', item, separator },
    ...(item.choices && { choices: item.choices }),
    encode: (items) =>
      Array.isArray(items) ? items.map((a) => encodeAny(item, a)).join(separator) : '',
    decode: (word, place) => decodeItems(word ? word.split(separator) : [], place),
    decodeData: (data, place) =>
      Array.isArray(data) ? decodeItems(data, place) : left({ expected: 'a list' }),
  }
}

/** `key=value` as a pair, cut at the first `=`. `Object.fromEntries` makes a record of many. */
export function keyValue<A>(item: Value<A>): Value<readonly [key: string, value: A]> {
  const metavar = `KEY=${item.metavar}`
  return {
    metavar,
    expected: metavar,
    form: { kind: 'keyValue', item },
    encode: (pair) => (Array.isArray(pair) ? `${pair[0]}=${encodeAny(item, pair[1])}` : ''),
    decode: (word, place) => {
      const equals = word.indexOf('=')
      if (equals < 1) return left({ expected: metavar })
      const result = item.decode(word.slice(equals + 1), place)
      return result._tag === 'Left'
        ? left(inPart('the part after =', result.left))
        : right([word.slice(0, equals), result.right])
    },
  }
}
