import { demand, E, isRecord } from '../../prelude/index.js'
import { anyOf, phrase } from '../../words/phrase.js'
import { needs, type Value } from './value.js'

/** What the URL parser takes for a scheme, but is a drive or a host: `C:\dir`, `localhost:80`, `example.com:me/r.git`. */
const NO_SCHEME = /^([a-z]:(?!\/\/)|localhost:\d+(\/|$)|[^:.]*\.[^:]*:(?!\/))/i

/** What `url` takes. */
export interface UrlOptions {
  /** The schemes to accept, such as `['https', 'http']`. By default, any is. */
  readonly protocols?: ReadonlyArray<string>
}

/**
 * An absolute URL. `localhost:8080` is refused, and not read as the scheme `localhost`.
 *
 * @example
 * P.option('--site', P.url({ protocols: ['https'] }))
 */
export function url(options: UrlOptions = {}): Value<URL> {
  demand(
    isRecord(options) && Array.isArray(options.protocols ?? []),
    'url',
    "a record such as { protocols: ['https'] }",
  )
  const protocols = options.protocols?.map((each) => each.replace(/:(\/\/)?$/, '').toLowerCase())
  const expected = protocols ? phrase('urlWith', anyOf(protocols)) : phrase('url')
  return {
    metavar: 'URL',
    expected,
    form: { kind: 'url', protocols, given: options },
    examples: protocols?.map((each) => `${each}://example.com/a`) ?? [
      'https://example.com',
      'http://example.com:8080/a?b=c#d',
      'file:///tmp/a%20b',
    ],
    encode: String,
    decode: (word) => {
      // The URL parser would silently drop these blanks.
      if (!URL.canParse(word) || /^\s|\s$|[\t\n\r]/.test(word)) return needs(expected)
      const found = new URL(word)
      if (protocols?.includes(found.protocol.slice(0, -1))) return E.right(found)
      if (NO_SCHEME.test(word)) return needs(expected, phrase('addScheme'))
      return protocols ? needs(expected) : E.right(found)
    },
  }
}
