/** Reads a half-typed line as its shell would, without running any of it. */
import { iterateToEnd, NONE, scanLeft } from '../../prelude/index.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { variableIn } from '../../parse/source/fallback.js'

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
}

interface Progress extends Typed {
  readonly offset: number
  /** Whether the word has begun, which an empty pair of quotes does too. */
  readonly isBegun: boolean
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
  const first = rest.charAt(0)
  const append = (text: string, length: number): Progress => ({
    ...at,
    word: at.word + text,
    offset: offset + length,
    isBegun: true,
  })
  const plain = escaped(rest, quote, shell)
  if (plain !== undefined)
    return rest[1] === '\n' ? { ...at, offset: offset + 2 } : append(plain, 2)
  if (first === quote) return { ...append('', 1), quote: '' }
  if (quote && (quote !== '"' || shell === 'nushell')) return append(first, 1)

  const [reference = '', name = ''] = /^\$(?:env[:.])?\{?(\w+)\}?/.exec(rest) ?? []
  if (name) return append(variable(name) ?? reference, reference.length)
  const opening = (quote ? /^\$\(/ : /^[$<>]?\(/).exec(rest)?.[0]
  const isPosix = shell === 'bash' || shell === 'zsh'
  const whole = opening
    ? line.slice(offset, substitutionEnd(line, offset + opening.length - 1))
    : isPosix && /^`[^`]*`?/.exec(rest)?.[0]
  if (whole) return append(whole, whole.length)
  if (quote) return append(first, 1)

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

export function typedIn(line: string, shell: Shell, settings: Settings): Typed {
  const variable = (name: string): string | undefined =>
    variableIn(settings, name)?.text || undefined
  const start: Progress = {
    before: NONE,
    word: '',
    quote: '',
    isTarget: false,
    offset: 0,
    isBegun: false,
  }
  return iterateToEnd(start, (at) =>
    at.offset < line.length ? stepOver(line, at, shell, variable) : undefined,
  )
}

/** The words after the program's name, and after any variables set before it. */
export function wordsTyped({ before, word }: Typed): ReadonlyArray<string> {
  return [
    ...before.slice(before.findIndex((each) => !/^\w+=/.test(each) && each !== '&') + 1),
    word,
  ]
}
