/** Reads the half-typed line that a script sends, and writes the candidates as that shell needs. */
import { split } from '../value/index.js'
import type { Candidate } from '../parser/index.js'
import { escape } from '../text/index.js'
import type { Shell } from './scripts.js'

interface Typed {
  /** The last is the word being typed. */
  readonly words: ReadonlyArray<string>
  /** The quote that is still open, if one is. */
  readonly quote: string
}

/** An added letter makes a last word of a trailing blank, and completes a trailing backslash. */
function typedIn(line: string): Typed {
  const closings = ['', "'", '"'].flatMap((quote) => {
    const words = split(`${line}x${quote}`)
    return words._tag === 'Right' ? { words: words.right, quote } : []
  })
  const { words, quote } = closings[0] ?? { words: `${line}x`.trimStart().split(/\s+/), quote: '' }
  return { words: words.with(-1, words.at(-1)!.slice(0, -1)), quote }
}

/** The words after the program's name, and after any variables set before it. */
export function wordsTyped(line: string): ReadonlyArray<string> {
  const { words } = typedIn(line)
  return words.slice(words.findIndex((word) => !/^\w+=/.test(word)) + 1)
}

/** Bash inserts a reply as it is, so it has to be written for the quote that it lands in. */
function forBash(text: string, quote: string): string {
  if (quote === "'") return text.replaceAll("'", "'\\''")
  if (quote) return text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', '"\\!"')
  return text.replace(/[^\w@%+=:,./\u0080-\uffff-]|[“”„‘]/g, '\\$&')
}

/** `replaced` is the end of the line that bash will replace: it breaks words at `=` and `:`. */
export function replyTo(
  shell: Shell,
  line: string,
  replaced: string,
  candidates: ReadonlyArray<Candidate>,
): string {
  const current = typedIn(line).words.at(-1)!
  const kept = typedIn(line.slice(0, line.length - replaced.length))
  const lineOf = ({ word, description = '' }: Candidate): string => {
    if (shell === 'bash') {
      const text = word.slice(kept.words.at(-1)!.length)
      const home = replaced.startsWith('~/') && !kept.quote ? '~' : ''
      const reply = home + forBash(text.slice(home.length), kept.quote)
      // Readline closes an open quote only if the reply does not end with one.
      return kept.quote && reply.endsWith(kept.quote) ? reply + kept.quote : reply
    }
    // The zsh script leaves all up to the last slash or equals sign in place.
    const cut =
      shell === 'zsh' ? Math.max(current.lastIndexOf('/'), current.lastIndexOf('=')) + 1 : 0
    return `${word.slice(cut)}\t${escape(description.split('\n', 1)[0]!)}`
  }
  return candidates
    .filter(({ word }) => word && escape(word) === word)
    .map((candidate) => `${lineOf(candidate)}\n`)
    .join('')
}
