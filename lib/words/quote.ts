/** Joins words into a line. */

export interface QuoteStyle {
  readonly style?: 'posix' | 'windows'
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
 * argv; it does not escape what `cmd.exe` itself interprets.
 */
export function quote(words: ReadonlyArray<string>, { style }: QuoteStyle = {}): string {
  return words.map(style === 'windows' ? quoteWindows : quotePosix).join(' ')
}
