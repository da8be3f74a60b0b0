/** The texts by which a message could give a secret away. */
import {
  attempt,
  breadthFirst,
  distinct,
  filterMap,
  isObject,
  NONE,
  rightOf,
} from '../prelude/index.js'

type Texts = ReadonlyArray<string>

/** What a value holds. The keys of an object are no part of that. */
function fieldsIn(data: unknown): ReadonlyArray<unknown> {
  if (typeof data === 'string') return /^\s*[[{]/.test(data) ? [[JSON.parse(data)]] : NONE
  if (!isObject(data)) return NONE
  if (ArrayBuffer.isView(data)) return [new TextDecoder().decode(data as never)]
  if (typeof data.toJSON === 'function') return [data.toJSON()]
  if (Symbol.iterator in data && 'size' in data)
    return [...(data as unknown as Set<unknown>).values()]
  return Object.values(data)
}

function scalarText(data: unknown): string | false {
  return ['string', 'number', 'bigint'].includes(typeof data) && String(data)
}

/** Whether a word is too long, or too mixed, to be an ordinary one. */
function mayBeToken(word: string): boolean {
  const isKey = /^[a-z_-]+[:=]$/i.test(word)
  return !isKey && (word.length > 11 || (word.length > 7 && /\d/.test(word) && /[a-z]/i.test(word)))
}

/** What a text itself calls a credential: in a URL, after `user:` or a header's name, after `password=` or `Bearer`. */
const CREDENTIALS = [
  /:\/\/[^\s/:?#]{0,256}:(?!\d+[/?#])(\S{1,1024})@/g,
  /^[^\s:/"{[]+:(?!\/\/) *(.+)/g,
  /(?:pass|passw(?:or)?d|pwd|secret|token|key|sig|signature) ?[=:] ?([^\s&;#,"']+)/gi,
  /(?:^|;) ?(?:password|pwd) ?= ?([^;]+)/gi,
  /\b(?:bearer|basic|token) +(\S+)/gi,
]

/** A text's lines, and the pieces of each that could be the credential. */
function piecesOf(text: string): Texts {
  return text.split(/[\r\n]+/).flatMap((line) => {
    const words = [...line.split(/\s+/), ...(line.match(/[^\s"',;:&?=@/#]+[:=]?/g) ?? NONE)]
    return [
      line.trim(),
      ...words.filter(mayBeToken).map((word) => word.replace(/[:=]$/, '')),
      ...CREDENTIALS.flatMap((pattern) => [...line.matchAll(pattern)].map(([, part]) => part!)),
    ]
  })
}

/** A text as it is, and as JSON, a shell, Node's `inspect` or a URL would write it. */
function formsOf(text: string): Texts {
  if (/^[\w.-]*$/.test(text)) return [text]
  const escaped = (each: string): string => JSON.stringify(each).slice(1, -1)
  const inspected = escaped(text).replaceAll('\\"', '"')
  const converted = [
    encodeURIComponent,
    encodeURI,
    decodeURIComponent,
    (each: string) => String(new URLSearchParams({ _: each })).slice(2),
    (each: string) => new URL(`x://:${each.replace(/[/?#@]/g, encodeURIComponent)}@x`).password,
  ]
  const inUrls = filterMap(converted, (convert) => rightOf(attempt(() => convert(text))))
  return [
    ...[text, escaped(text), escaped(escaped(text)), text.replaceAll("'", "'\\''")],
    ...[inspected, inspected.replaceAll("'", "\\'")],
    ...inUrls.flatMap((each) => [each, each.replace(/%\w\w/g, (code) => code.toLowerCase())]),
  ]
}

/** A port, a count, or a line such as `}` tells nothing. */
function tellsSomething(part: string): boolean {
  return !/^-?\d{0,5}$/.test(part) && /[^\s!-/:-@[-`{-~]/.test(part)
}

/** Each of these secrets, and each part of one that could be the credential, in all its forms. */
export function secretTexts(secrets: ReadonlyArray<unknown>): Texts {
  const inside = breadthFirst<unknown>(
    secrets,
    (each) => rightOf(attempt(() => fieldsIn(each))) ?? NONE,
  )
  const texts = filterMap(inside, scalarText)
  const parts = [...texts, ...texts.flatMap(piecesOf)].filter(tellsSomething)
  return distinct([...filterMap(secrets, scalarText), ...parts])
    .flatMap(formsOf)
    .filter((text) => text.trim())
}
