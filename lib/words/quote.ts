/** Joins words into a line. */
import { demand, demandWords } from '../prelude/index.js'

/** What `quote` and `split` take. */
export interface QuoteStyle {
  /** Whose quoting to use: that of a POSIX shell by default. */
  readonly style?: 'posix' | 'windows'
}

export function isWindowsStyle(options: QuoteStyle, caller: string): boolean {
  const { style = 'posix' } = options
  demand(
    typeof options !== 'string' && (style === 'posix' || style === 'windows'),
    caller,
    "{ style: 'posix' } or { style: 'windows' }",
  )
  return style === 'windows'
}

export function quotePosix(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`
}

function quoteWindows(word: string): string {
  return /^[\w@+=:,./\\-]+$/.test(word)
    ? word
    : `"${word.replace(/(?<!\\)\\+(?="|$)/g, '$&$&').replaceAll('"', '\\"')}"`
}

/**
 * Joins words into a line that `split` turns back into them. The Windows style is for a program's
 * argv: it does not escape what `cmd.exe` itself interprets.
 *
 * @example
 * P.quote(['rm', 'my file']) // rm 'my file'
 */
export function quote(words: ReadonlyArray<string>, options: QuoteStyle = {}): string {
  demandWords(words, 'quote')
  return words.map(isWindowsStyle(options, 'quote') ? quoteWindows : quotePosix).join(' ')
}
