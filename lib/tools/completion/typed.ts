/** Reads a half-typed line as its shell would, without running any of it. */
import { iterateToEnd, NONE, scanLeft } from '../../prelude/index.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { variableIn } from '../../parse/source/stack.js'

export const SHELLS = ['bash', 'zsh', 'fish', 'nushell', 'powershell'] as const

export type Shell = (typeof SHELLS)[number]

export interface Typed {
  /** The words before the last, without redirections. */
  readonly before: ReadonlyArray<string>
  /** The word being typed, with quotes removed and variables expanded. */
  readonly word: string
  /** The quote that is still open, if one is. */
  readonly quote: string
  /** Whether the word is the file of a redirection. */
  readonly isTarget: boolean
  /** How much of the word PowerShell leaves in place, because it sees a new token after that. */
  readonly kept: number
}

interface Progress extends Typed {
  readonly offset: number
  /** Whether the word has begun, which an empty pair of quotes does too. */
  readonly isBegun: boolean
  /** The offset at which its last token starts. */
  readonly start: number
}

/** Where the substitution whose bracket opens at `start` ends. */
function substitutionEnd(line: string, start: number): number {
  const pieces = [...line.slice(start).matchAll(/'[^']*'|"[^"]*"|\\[^]|[()]/g)]
  const depths = scanLeft(
    pieces,
    0,
    (depth, [piece]) => depth + +(piece === '(') - +(piece === ')'),
  )
  const close = pieces[depths.indexOf(0)]
  return close ? start + close.index + 1 : line.length
}

/** The character that the escape at the start of `rest` stands for, if there is one. */
function escaped(rest: string, quote: string, shell: Shell): string | undefined {
  const [mark, next = ''] = [rest[0], rest[1]]
  if (shell === 'powershell') return mark === '`' && quote !== "'" ? next : undefined
  if (mark !== '\\') return undefined
  if (shell === 'nushell') return quote === '"' ? next : undefined
  if (quote === "'") return shell === 'fish' && /['\\]/.test(next) ? next : undefined
  return quote && !/^[$`"\\\n]?$/.test(next) ? undefined : next.replace('\n', '')
}

function endWord(at: Progress): Progress {
  if (!at.isBegun) return at
  return {
    ...at,
    before: at.isTarget ? at.before : [...at.before, at.word],
    word: '',
    isBegun: false,
    isTarget: false,
    kept: 0,
  }
}

function stepOver(
  line: string,
  at: Progress,
  shell: Shell,
  variable: (name: string) => string | undefined,
): Progress {
  const { offset, quote } = at
  const rest = line.slice(offset)
  const first = straight(rest.charAt(0), shell)
  const append = (text: string, length: number): Progress => ({
    ...at,
    word: at.word + text,
    offset: offset + length,
    isBegun: true,
  })
  const plain = escaped(rest, quote, shell)
  if (plain !== undefined)
    return rest[1] === '\n' ? { ...at, offset: offset + 2 } : append(plain, 2)
  if (first === quote)
    return shell === 'powershell' && straight(rest.charAt(1), shell) === quote
      ? append(rest.charAt(1), 2)
      : { ...append('', 1), quote: '' }
  if (quote && (quote !== '"' || shell === 'nushell')) return append(rest.charAt(0), 1)

  const [reference = '', name = ''] = /^\$\{?(?:env[:.])?(\w+)\}?/i.exec(rest) ?? []
  if (name) return append(variable(name) ?? reference, reference.length)
  const opening = (quote ? /^\$\(/ : /^[$<>]?\(/).exec(rest)?.[0]
  const isPosix = shell === 'bash' || shell === 'zsh'
  const whole = opening
    ? line.slice(offset, substitutionEnd(line, offset + opening.length - 1))
    : isPosix && /^`[^`]*`?/.exec(rest)?.[0]
  if (whole) return append(whole, whole.length)
  if (quote) return append(rest.charAt(0), 1)

  if (`'"${shell === 'nushell' ? '`' : ''}`.includes(first))
    return { ...append('', 1), quote: first }
  const redirection = (at.isBegun ? /^(&?>>?[&|]?|<{1,3}&?)/ : /^\d*(&?>>?[&|]?|<{1,3}&?)/).exec(
    rest,
  )?.[0]
  if (redirection) return { ...endWord(at), offset: offset + redirection.length, isTarget: true }
  return /\s/.test(first) && first < '\x7f'
    ? { ...endWord(at), offset: offset + 1 }
    : append(first, 1)
}

/** PowerShell takes a curly quote for a straight one. */
function straight(character: string, shell: Shell): string {
  return shell === 'powershell'
    ? character.replace(/[\u2018-\u201b]/, "'").replace(/[\u201c-\u201e]/, '"')
    : character
}

/** PowerShell ends a token after a comma or a whole string, and one like `-name` at a dot or after a colon. */
function withTokenStart(line: string, at: Progress): Progress {
  if (at.quote) return at
  const token = line.slice(at.start, at.offset)
  const next = line.charAt(at.offset)
  const isString = /^['"]/.test(straight(token.charAt(0), 'powershell')) && next !== ''
  const isName = /^-[a-z_?][^'".:]*[.:]$/i
  const isEnded =
    isString ||
    /(?<!`),$/.test(token) ||
    isName.test(next === '.' && !token.endsWith(':') ? token + next : token)
  return !at.isBegun || isEnded ? { ...at, start: at.offset, kept: at.word.length } : at
}

export function typedIn(line: string, shell: Shell, settings: Settings): Typed {
  // On Windows `$HOME` is the shell's own variable.
  const variable = (name: string): string | undefined =>
    variableIn(settings, name)?.text || (name === 'HOME' ? settings.home : undefined)
  const start: Progress = {
    before: NONE,
    word: '',
    quote: '',
    isTarget: false,
    kept: 0,
    offset: 0,
    start: 0,
    isBegun: false,
  }
  return iterateToEnd(start, (at) => {
    const next = at.offset < line.length ? stepOver(line, at, shell, variable) : undefined
    return next && shell === 'powershell' ? withTokenStart(line, next) : next
  })
}

/** The words after the program's name, and after any variables set before it. */
export function wordsTyped({ before, word }: Typed): ReadonlyArray<string> {
  return [
    ...before.slice(
      before.findIndex((each) => !/^\w+=/.test(each) && each !== '&' && each !== '.') + 1,
    ),
    word,
  ]
}
