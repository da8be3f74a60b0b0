/** Runs the examples in help, so that they cannot go stale. */
import { E, firstIndex, isNonEmpty, NONE, pipe } from '../../prelude/index.js'
import { isPhrase } from '../../words/phrase.js'
import { split } from '../../words/split.js'
import { parserOf } from '../../grammar/parser/node.js'
import type { Example } from '../../grammar/parser/options.js'
import type { ParseError } from '../../parse/outcome/errors.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { type Scope, topOf } from '../../parse/scope/scope.js'
import { failureOf, run } from '../../parse/run/run.js'
import { complaintOf } from '../../render/messages.js'
import { type Finding, finding } from './problem.js'

/** An operator, a redirection, a comment, or a word with its quotes and substitutions. */
const SHELL_TOKEN =
  /\d*(?:&?>>?|<{1,3})(?!\()[&|]?|[|&;\n]+|#.*|(?:\\[^]|'[^']*'|"(?:\\[^]|[^"\\])*"|[$<>]\([^)]*\)|[^\s|&;<>])+/g

/** Each command of a line, as it is written, without its redirections. */
function commandsIn(line: string): ReadonlyArray<string> {
  const all: ReadonlyArray<string> = line.match(SHELL_TOKEN) ?? NONE
  const isRedirection = (token: string = ''): boolean => /^\d*&?[<>](?!\()/.test(token)
  const own = all.filter(
    (token, nth) => token[0] !== '#' && !isRedirection(token) && !isRedirection(all[nth - 1]),
  )
  return own
    .map((token) => (/^[|&;\n]/.test(token) ? '\0' : token.replace(/[$<>]\([^)]*\)/g, 'x')))
    .join(' ')
    .split('\0')
}

function saysNeedsFiles(part: unknown): boolean {
  return isPhrase(part) && (part.key === 'needsFiles' || part.parts.flat().some(saysNeedsFiles))
}

/** The files that an example names are on its reader's machine. */
function needsDisk({ phrases = {} }: ParseError): boolean {
  return Object.values(phrases).some(saysNeedsFiles)
}

/** The variables that a command sets first, and its other words. */
function partedCommand(words: ReadonlyArray<string>): {
  readonly env: Settings['env']
  readonly words: ReadonlyArray<string>
} {
  const start = firstIndex(words, 0, words.length, (word) => !/^\w+=/.test(word))
  return {
    env: Object.fromEntries(words.slice(0, start).map((word) => word.split(/=([^]*)/))),
    words: words.slice(start),
  }
}

function faultIn({ line }: Example, top: Scope, settings: Settings): string | undefined {
  const name = top.program?.name
  const refusal = (env: Settings['env'], argv: ReadonlyArray<string>): string => {
    const exit = failureOf(
      run(parserOf(top.root), argv, { ...settings, env: { ...settings.env, ...env } }),
    )
    return exit
      ? complaintOf({ ...exit, errors: exit.errors.filter((each) => !needsDisk(each)) })
      : ''
  }
  const faultAmong = (commands: ReadonlyArray<ReadonlyArray<string>>): string | undefined => {
    const all = commands.filter(isNonEmpty).map(partedCommand)
    if (!name) {
      // Any of the commands may be the program.
      const refusals = all.map(({ env, words }) => refusal(env, words.slice(1)))
      return refusals.every(Boolean) ? refusals[0] : undefined
    }
    const { length } = name.split(' ')
    const own = all.filter(({ words }) => words.slice(0, length).join(' ') === name)
    if (!own.length) return `it does not start with ${name}`
    return own.map(({ env, words }) => refusal(env, words.slice(length))).find(Boolean)
  }
  return pipe(
    commandsIn(line),
    E.traverseArray((each) => split(each)),
    E.match(({ message }) => message, faultAmong),
  )
}

export function staleExamples(scope: Scope, settings: Settings): ReadonlyArray<Finding> {
  const examples = [scope.path.at(-1)?.info, scope.program].flatMap(
    (about) => about?.examples ?? NONE,
  )
  return examples.flatMap((example) => {
    const fault = faultIn(example, topOf(scope), settings)
    return finding('InvalidGrammar', fault && `the example "${example.line}" is refused: ${fault}`)
  })
}
