/** Writes the candidates as each shell's script needs them. */
import { attempt, firstLine, rightOf } from '../../prelude/index.js'
import { folderOf } from '../../grammar/value/files.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { asJsonEscape } from '../../render/json.js'
import { escape, withoutStyles } from '../../render/terminal.js'
import { quotePowerShell } from './scripts.js'
import { type Shell, type Typed, typedIn } from './typed.js'
import type { Offer } from './values.js'

/** What a script sends. Bash adds two things; the script of version 0.1 only the first. */
export interface Request {
  readonly shell: Shell
  readonly line: string
  /** The end of the line that bash will replace: it breaks words at `=` and `:`. */
  readonly replaced: string
  /** Bash's `COMP_TYPE`. A script that sends it leaves the space after a word to the program. */
  readonly action: string | undefined
}

/** A second Tab, which only lists. */
const LISTING = '63'

export function requestOf(
  shell: Shell,
  [sent = '', replaced = '', action]: ReadonlyArray<string>,
): Request {
  if (shell !== 'powershell') return { shell, line: sent, replaced, action }
  // Windows PowerShell mangles the quotes in a native program's arguments, so the line comes as Base64.
  const line = attempt(() =>
    new TextDecoder().decode(Uint8Array.from(atob(sent), (byte) => byte.charCodeAt(0))),
  )
  return { shell, line: rightOf(line) ?? '', replaced, action }
}

function isUnfinished({ word, isOpen }: Offer): boolean {
  return !!isOpen || /[/=:]$/.test(word)
}

function summaryOf({ description = '' }: Offer): string {
  return escape(firstLine(withoutStyles(description)))
}

/** Bash inserts a reply as it is, so it has to be written for the quote that it lands in. */
function quoteBash(text: string, quote: string): string {
  if (quote === "'") return text.replaceAll("'", "'\\''")
  if (quote) return text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', '"\\!"')
  return text.replace(/[^\w@%+=:,./\u0080-\uffff-]|[\u201c-\u201e\u2018]/g, '\\$&')
}

function bashReplies(
  { line, replaced, action }: Request,
  offers: ReadonlyArray<Offer>,
  settings: Settings,
): ReadonlyArray<string> {
  const upTo = (end: number): Typed => typedIn(line.slice(0, end), 'bash', settings)
  const start = line.length - replaced.length
  // A `~` or a variable stays as it was typed, up to the last slash.
  const verbatim = /^~|\$/.test(replaced) ? replaced.slice(0, replaced.lastIndexOf('/') + 1) : ''
  const kept = upTo(start + verbatim.length)
  const folder = folderOf(upTo(line.length).word)
  return offers.map((offer) => {
    if (action === LISTING && folder) return offer.word.slice(folder.length)
    const reply = verbatim + quoteBash(offer.word.slice(kept.word.length), kept.quote)
    // Readline closes an open quote only if the reply does not end with one.
    if (kept.quote) return reply.endsWith(kept.quote) ? reply + kept.quote : reply
    return action !== undefined && offers.length === 1 && !isUnfinished(offer) ? `${reply} ` : reply
  })
}

function isBare(word: string): boolean {
  return /^[\w+=:./~\u00a1-\u2012\u2020-\uffff-]+$/.test(word)
}

/** JSON in ASCII, which no code page can garble. */
function asciiJson(data: unknown): string {
  return JSON.stringify(data).replace(/[^ -~]/g, asJsonEscape)
}

/** PowerShell parts a word like `-o.txt` or `-o:x`. Behind a part that it keeps, a quote would reach the program. */
function powerShellText(text: string, kept: number): string {
  const isPlain = (part: string): boolean => isBare(part.replaceAll('\\', '/'))
  if (kept)
    return [...text].map((each) => (isPlain(each) || each === ',' ? each : `\`${each}`)).join('')
  return isPlain(text) && !/^-[^-].*[.:]/.test(text) ? text : quotePowerShell(text)
}

/**
 * `ConvertFrom-Json` makes a date of any string that looks like one. So the script reads `joined`,
 * and for that of version 0.2, which reads the other fields, such a `text` is quoted.
 */
function powerShellReply(offer: Offer, kept: number): string {
  const { word } = offer
  const [text, tip] = [powerShellText(word.slice(kept), kept), summaryOf(offer) || word]
  const undated = /^\d{4}-\d\d-\d\dT/.test(text) ? quotePowerShell(text) : text
  return asciiJson({ text: undated, word, tip, joined: [text, word, tip].join('\t') })
}

function repliesFor(
  request: Request,
  offers: ReadonlyArray<Offer>,
  settings: Settings,
): ReadonlyArray<string> {
  const { word, kept } = typedIn(request.line, request.shell, settings)
  switch (request.shell) {
    case 'bash':
      return bashReplies(request, offers, settings)
    case 'zsh': {
      // The script leaves all up to the last slash or equals sign in place. A second tab asks for no space.
      const cut = Math.max(word.lastIndexOf('/'), word.lastIndexOf('=')) + 1
      return offers.map(
        (offer) => `${offer.word.slice(cut)}\t${summaryOf(offer)}${offer.isOpen ? '\t' : ''}`,
      )
    }
    case 'fish': {
      // Fish puts a space after a lone candidate, but not after what two have in common.
      const [only, another] = offers
      const all =
        only?.isOpen && !another && !/[/=:]$/.test(only.word)
          ? [only, { word: `${only.word}...` }]
          : offers
      return all.map((offer) => `${offer.word}\t${summaryOf(offer)}`)
    }
    case 'nushell': {
      const valueOf = (offer: Offer): string =>
        (isBare(offer.word) ? offer.word : JSON.stringify(offer.word)) +
        (isUnfinished(offer) ? '' : ' ')
      return [
        asciiJson(
          offers.map((offer) => ({ value: valueOf(offer), description: summaryOf(offer) })),
        ),
      ]
    }
    case 'powershell':
      return offers
        .filter((offer) => offer.word.length > kept)
        .map((offer) => powerShellReply(offer, kept))
  }
}

export function replyTo(
  request: Request,
  offers: ReadonlyArray<Offer>,
  settings: Settings,
): string {
  return repliesFor(
    request,
    offers.filter(({ word }) => word),
    settings,
  )
    .map((reply) => `${reply}\n`)
    .join('')
}
