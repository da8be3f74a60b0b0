/** Finds the program in a command: after its variables and runners, and before its placeholders. */
import { filterMap, iterateToEnd, NONE, rightOf } from '../../prelude/index.js'
import type { Written } from './shell.js'

/** One of the program's words. */
export interface Word {
  readonly text: string
  readonly written: Written
  /** For a placeholder, how many words it stands for. */
  readonly standsFor: 'one' | 'any' | undefined
}

/** A command that runs the program. */
export interface Call {
  readonly variables: ReadonlyArray<Word & { readonly name: string }>
  readonly words: ReadonlyArray<Word>
  /** Whether it may lack words: it has `[options]` or `...`, or its runner adds some. */
  readonly isOpen: boolean
  /** Whether it has an option in brackets, and so lists words that need not go together. */
  readonly isSynopsis: boolean
}

const RUNNER =
  /^(?:(?:npm|pnpm|yarn|bun) (?:dlx|exec|x)|deno run|npx|pnpx|bunx|pnpm|yarn|sudo|doas|env|cross-env|time|timeout \d\S*|watch|nice|exec|nohup|xargs|if|elif|then|else|while|until|do|[!{])(?= |$)/

/** Any other option of a runner may take the next word, as in `sudo -u app ls`. */
const RUNNER_FLAG =
  /=|^-(?:[-0AEHiqrsy]|I.+|[nP]\d+|-(?:yes|quiet|silent|no|no-install|bun|allow-\w+))$/

const VARIABLE = /^([A-Za-z_]\w*)=/

/** `[FILE]`, `(a|b)`, `FILE...`, a glob, the mark of a continued line, or a name such as `$ARGS`. */
const ANY_NUMBER = /\[|(?:^|=)\(|\.\.\.|…|\*|\{[^{}]*,|^[\\^`]$/
const MANY_NAME = /^(?:<|"?\$|[A-Z_]+$)/
const MANY = /\$\{?@|\[@\]|args|arguments|params|opts|options|flags/i

const OPTIONS = /^[[<$][\w <{-]{0,24}(?:opts|options|flags|option\]|flag\])/i

const METAVAR = /^[A-Z][A-Z\d_:=/.,-]*$|<[^<>]+>|\.\.\.|…|%\w+%/
const PLAIN_METAVAR = /^(?:(?:sub)?command|(?:yyyy|mm|dd|hh)(?:[-/:.t ](?:yyyy|mm|dd|hh|ss))+)$/i

/** `FILE`, `KEY=VALUE`, `<id>`, `...`, `command` or `yyyy-mm-dd`, even in quotes. */
export function isMetavar(text: string): boolean {
  return METAVAR.test(text) || PLAIN_METAVAR.test(text)
}

function wordOf(written: Written, text: string = rightOf(written.word) ?? ''): Word {
  const { raw, bare, expands } = written
  const isAny = ANY_NUMBER.test(bare) || (MANY_NAME.test(raw) && MANY.test(raw))
  const isOne = expands || /\{[^{}]*\}/.test(bare) || isMetavar(text)
  // `--color[=WHEN]` has a name that is meant as it is written.
  const named = text.replace(/^(--[\w-]+)\[=/, '$1=')
  return { text: named, written, standsFor: isAny ? 'any' : isOne ? 'one' : undefined }
}

/** `[--all]`, `{-a|-b}`, or the names of one option, as in `-a, --all` and `-a/--all`. */
function isOptional({ raw }: Written): boolean {
  return /^[[({] ?-|^--?\w[\w-]*(?:,$|[,/]--?\w)/.test(raw)
}

/** In `[--out <dir>]` and `(-a | -b)`, the names are meant as they are written. */
function wordsInBrackets(written: Written): ReadonlyArray<Word> {
  return (written.raw.match(/[^\s[\](){}|,./]+/g) ?? NONE).map((text) => ({
    text,
    written,
    standsFor: /^--?\w[\w-]*(?:=|$)/.test(text) ? undefined : 'any',
  }))
}

/** The index of the word that names a program. */
function programAt(words: ReadonlyArray<string>, name: string | undefined): number {
  return iterateToEnd(0, (at) => {
    const word = words[at]
    if (word === undefined || word === name) return undefined
    if (VARIABLE.test(word)) return at + 1
    if (at && word[0] === '-') return at + (RUNNER_FLAG.test(word) ? 1 : 2)
    const [runner] = RUNNER.exec(words.slice(at, at + 2).join(' ')) ?? NONE
    return runner ? at + runner.split(' ').length : undefined
  })
}

/** Nothing if the command runs another program. Without a `name`, any program counts. */
export function callIn(all: ReadonlyArray<Written>, name: string | undefined): Call | undefined {
  const texts = all.map(({ raw }) => raw)
  const [first, ...others] = name?.split(' ') ?? NONE
  const at = programAt(texts, first)
  const program = texts[at]?.replace(/^npm:|^\.\/(?:.*\/)?|^.*\bbin\//, '')
  const bare = program?.replace(/^@[\w.-]+\/|(?<=.)@[^@/]*$/g, '')
  if (first !== undefined && program !== first && (bare !== first || !at)) return undefined
  if (others.some((each, nth) => texts[at + 1 + nth] !== each)) return undefined
  const before = texts.slice(0, at)
  // npm takes the first `--` for itself.
  const dashes = before.includes('npm') ? texts.indexOf('--') : -1
  const given = all.filter((_, nth) => nth > at + others.length && nth !== dashes)
  // What follows an option may be its value, whatever it is called.
  const kept = given.filter(
    ({ raw }, nth) => !OPTIONS.test(raw) || /^-[^=]+$/.test(given[nth - 1]?.raw ?? ''),
  )
  const [, replaced] = /\bxargs .{0,99}?-I ?["']?([^\s"']+)/.exec(before.join(' ')) ?? NONE
  const words = kept.flatMap((each): ReadonlyArray<Word> => {
    if (replaced && each.raw.includes(replaced)) return [{ ...wordOf(each), standsFor: 'one' }]
    return isOptional(each) ? wordsInBrackets(each) : [wordOf(each)]
  })
  // `yarn app` may be a script with words of its own.
  const getsMore = before.includes('xargs') || /^(?:yarn|pnpm)$/.test(before.at(-1) ?? '')
  const isSynopsis = kept.some(isOptional)
  return {
    variables: filterMap(all.slice(0, at), (each) => {
      const [start, variable] = VARIABLE.exec(each.raw) ?? NONE
      return (
        !!variable && { ...wordOf(each, rightOf(each.word)?.slice(start!.length)), name: variable }
      )
    }),
    words,
    isSynopsis,
    isOpen: isSynopsis || kept.length < given.length || getsMore,
  }
}
