/** Searches a text that argweave did not write for secrets, and any text for the passwords of URLs. */
import { type Finder, finderOf, once, scanLeft, type Span } from '../prelude/index.js'
import { secretTexts } from './secret-texts.js'

/** Stands for a secret. */
export const MASK = '***'

/** `host:80/a@b` has a port, `nginx:1@sha256:…` has a digest, and no password goes past the end of a JSON string. */
const BEFORE_HOST =
  /(:\/\/[^\s/:?#["]{0,256}:)(?!\d+([/?#']|\\?"))(?:(?!:\/\/|["'],)\S){1,1024}@(?!sha\d+:)/g

/** In a word that is all one URL, the password may have spaces. */
const WITH_SPACES =
  /^((?:\S{1,256}=)?[\w+.-]{1,64}:\/\/[^\s/:?#["]{0,256}:)(?!\d+[/?#\s])[^\n/]{1,1024}@(?=\S*$)/

const IN_QUERY = /([?&;](?:[\w-]{0,32}passw(?:or)?d|pass|pwd)=)(?:(?!["'][,}\]]|["']$)[^&#;])+/gi

export function withoutPasswords(text: string): string {
  if (!text.includes('://')) return text
  return text
    .replace(BEFORE_HOST, `$1${MASK}@`)
    .replace(WITH_SPACES, (all, start) => (/\s/.test(all) ? `${start}${MASK}@` : all))
    .replace(/:\/\/\S+/g, (url) => url.replace(IN_QUERY, `$1${MASK}`))
}

const lettersOrDigits = once(() => RegExp('^(\\p{L}+|\\d+)$', 'u'))
const wordCharacter = once(() => RegExp('[\\w\\p{Script=Latin}]', 'u'))

/** Whether a secret could also be a piece of an ordinary word or number. */
function isCommon(secret: string): boolean {
  return secret.length < 4 || (secret.length < 12 && lettersOrDigits().test(secret))
}

/** A short option, as in `-psecret`, and an escape, as in `%20` or `\n`, are not part of the word after them. */
function standsAlone(text: string, { from, to }: Span): boolean {
  const before = text.slice(Math.max(0, from - 3), from).replace(/(^|\s)-\w$|%\w\w$|\\[nrt]$/, '')
  const isLetter = (character: string): boolean => wordCharacter().test(character)
  return (
    !(before.length === Math.min(from, 3) && isLetter(before.slice(-1))) &&
    !isLetter(text.charAt(to))
  )
}

/** Masks what `find` finds, where it `counts`. Secrets that touch or overlap share a mask. */
function maskedBy(
  find: Finder,
  text: string,
  counts: (secret: string, at: Span) => boolean,
): string {
  const pieces = scanLeft(find(text, counts), { shown: '', end: -1 }, ({ end }, { from, to }) => ({
    shown: from <= end ? '' : text.slice(Math.max(0, end), from) + MASK,
    end: Math.max(end, to),
  }))
  return withoutPasswords(
    pieces.map(({ shown }) => shown).join('') + text.slice(pieces.at(-1)?.end),
  )
}

/** The ways to take some secrets out of what a program's own function said. */
export interface Masking {
  readonly message: (text: string) => string
  /** For an error's code, or a key of its data, on which scripts rely. */
  readonly name: (text: string) => string
  readonly isSecret: (text: string) => boolean
}

export function masking(secrets: ReadonlyArray<unknown>): Masking {
  const texts = new Set(secretTexts(secrets))
  const find = finderOf([...texts])
  return {
    message: (text) =>
      maskedBy(
        find,
        text,
        (each, at) => each.length > 7 || !isCommon(each) || standsAlone(text, at),
      ),
    name: (text) =>
      text && secrets.includes(text) ? MASK : maskedBy(find, text, (each) => !isCommon(each)),
    isSecret: (text) => texts.has(text),
  }
}
