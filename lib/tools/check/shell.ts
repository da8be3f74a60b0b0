/** Cuts shell text, as a manual writes it, into commands. */
import {
  E,
  type Either,
  filterMap,
  lastIn,
  NONE,
  type NonEmpty,
  once,
  pipe,
  type Span,
} from '../../prelude/index.js'
import { quotePosix } from '../../words/quote.js'
import { split, type SplitError } from '../../words/split.js'

/** A word as it is written, with its quotes, and where it stands in the text. */
export interface Written extends Span {
  readonly raw: string
  /** The word that a program gets, with nothing expanded. */
  readonly word: Either<SplitError, string>
  /** `raw` without its quoted parts. */
  readonly bare: string
  /** Whether the shell, and not the author, decides what the program gets. */
  readonly expands: boolean
}

export interface Command {
  /** Without its redirections. */
  readonly words: ReadonlyArray<Written>
  /** Where the line that it is on ends, once that is no longer continued. */
  readonly lineEnd: number
}

/** A bracket may hold others, one level deep. Each repeat is bounded, so that a match takes linear time. */
function bracketed(open: string, close: string): string {
  const plain = `[^\\${open}\\${close}\\n]*`
  return `\\${open}${plain}(?:\\${open}${plain}\\${close}${plain}){0,16}\\${close}`
}

/** `<id>` is a placeholder, while `<in >out` and `<in 2>err` are redirections. */
const ANGLED = /<(?![\s(])[^<>\n]+(?<![\s&]|\s2)>/

/** The patterns for the pieces of a text, the first that matches. A word is the pieces that touch. */
function piecePatterns(): Readonly<Record<string, string>> {
  const inParentheses = bracketed('(', ')')
  return {
    gap: /[^\S\n]+|(?<!\S)(?:\\[ \t]*(?:#[^\n]*)?\n|#[^\n]*)|(?<=[|&] ?)\n/.source,
    document: /<<-? *["'\\]?(?<tag>\w+)["']?(?<head>[^\n]*)[^]*?(?:\n\s{0,99}\k<tag>(?=\n)|$)/
      .source,
    code: `[$<>]?${inParentheses}|\`[^\`\\n]*\`|"[^"\\\\$]*\\$${inParentheses}[^"\\\\]*"`,
    group: `${ANGLED.source}|${bracketed('[', ']')}|${bracketed('{', '}')}|\\\\$`,
    redirection: /(?:(?<!\S)\d)?(?:&?>>?|<{1,3})[&|]?/.source,
    newline: '\\n',
    operator: '[|&;()]',
    quoted: /'[^']*'|"[^]*?"(?<=[^\\](?:\\\\)*")|\\[^]/.source,
    plain: /[^\s|&;()<>[{`'"\\$]+|[^]/.source,
  }
}

interface Piece extends Span {
  readonly kind: string
  readonly raw: string
}

function piecesIn(text: string, start: number): ReadonlyArray<Piece> {
  return [...text.matchAll(pieces())].flatMap(({ 0: raw, index, groups = {} }) => {
    const from = start + index
    const kind = Object.keys(groups).find((each) => groups[each] !== undefined)!
    if (kind !== 'document') return [{ kind, raw, from, to: from + raw.length }]
    // The text of a here-document is input, but the rest of its first line is still the command's.
    const head = groups.head!.replaceAll('<<', '< ')
    return piecesIn(head, from + raw.split('\n', 1)[0]!.length - head.length)
  })
}

const pieces = once(() => {
  const named = Object.entries(piecePatterns()).map(([kind, source]) => `(?<${kind}>${source})`)
  return RegExp(named.join('|'), 'g')
})

function isInWord({ kind }: Piece): boolean {
  return ['code', 'group', 'quoted', 'plain'].includes(kind)
}

/** The runs of `items`, each of which lasts until one `starts` the next. */
function runsOf<A>(
  items: ReadonlyArray<A>,
  starts: (item: A, previous: A) => boolean,
): ReadonlyArray<NonEmpty<A>> {
  const cuts = filterMap(items, (item, nth) => (!nth || starts(item, items[nth - 1]!)) && nth)
  return cuts.map((cut, nth) => [items[cut]!, ...items.slice(cut + 1, cuts[nth + 1])])
}

function writtenOf(run: NonEmpty<Piece>): Written {
  const joined = (textOf: (piece: Piece) => string): string => run.map(textOf).join('')
  const isWhole = (kind: string): boolean => kind === 'code' || kind === 'group'
  const words = split(joined(({ kind, raw }) => (isWhole(kind) ? quotePosix(raw) : raw)))
  return {
    from: run[0].from,
    to: lastIn(run).to,
    raw: joined(({ raw }) => raw),
    word: pipe(
      words,
      E.map((all) => all.join('')),
    ),
    bare: joined(({ kind, raw }) => (kind === 'quoted' || raw[0] === '"' ? '' : raw)),
    expands: run.some(({ raw }) => !/^['\\]/.test(raw) && /(?<!\\)[$`]|^[<>]\(/.test(raw)),
  }
}

/** The commands in `$(…)`, `<(…)` or backticks, or in parentheses that stand first. */
function nestedIn({ kind, raw, from }: Piece, isFirst: boolean): ReadonlyArray<Command> {
  if (kind !== 'code' || (raw[0] === '(' && !isFirst)) return NONE
  const [opening] = /^`|^[<>]?\(|^[^$]*\$\(/.exec(raw)!
  const end = raw[0] === '`' ? -1 : raw.lastIndexOf(')')
  return commandsIn(raw.slice(opening.length, end), from + opening.length)
}

/** Every command of a text that starts at the offset `start`, line by line. */
export function commandsIn(text: string, start: number = 0): ReadonlyArray<Command> {
  const lines = runsOf(piecesIn(text, start), (_, previous) => previous.kind === 'newline')
  return lines
    .flatMap((line) =>
      runsOf(line, ({ kind }) => kind === 'operator').flatMap((own) => {
        const lineEnd = lastIn(line).to
        const runs = runsOf(
          own,
          (piece, previous) => !isInWord(piece) || !isInWord(previous),
        ).filter(([{ kind }]) => kind !== 'gap')
        const words = runs.filter(
          ([first], nth) => isInWord(first) && runs[nth - 1]?.[0].kind !== 'redirection',
        )
        const nested = own.flatMap((piece) => nestedIn(piece, piece === words[0]?.[0]))
        return [{ words: words.map(writtenOf) }, ...nested].map((each) => ({ ...each, lineEnd }))
      }),
    )
    .filter(({ words }) => words.length)
}
