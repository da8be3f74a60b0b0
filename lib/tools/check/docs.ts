/** Tries the command lines of a README or a manual. */
import {
  attempt,
  demand,
  demandRecord,
  filterMap,
  indexBy,
  NONE,
  once,
  ownField,
  rightOf,
} from '../../prelude/index.js'
import { MASK, withoutPasswords } from '../../words/mask.js'
import { translate } from '../../words/phrase.js'
import { isExit } from '../../grammar/parser/leaf.js'
import { demandParser } from '../../grammar/parser/node.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Warning } from '../../parse/outcome/errors.js'
import type { Settings } from '../../parse/outcome/settings.js'
import { topScope } from '../../parse/scope/compile.js'
import type { Scope } from '../../parse/scope/scope.js'
import { withinLimit } from '../../parse/scope/tree.js'
import { addressesIn } from '../../parse/source/addresses.js'
import { tryEntering, waysFrom } from '../../parse/diagnose/program.js'
import { showing, shownWords } from '../../parse/diagnose/shown.js'
import { failureOf } from '../../parse/run/run.js'
import { warningsOf } from '../../parse/run/warnings.js'
import { didYouMean, type Message } from '../../render/messages.js'
import { unknownToEveryCommand } from './any-command.js'
import type { Call } from './call.js'
import { type Found, linesIn } from './lines.js'
import { type Trial, tryCall } from './trial.js'

/** A line of a document that no longer works. */
type Stale = {
  /** The number of the line in the document, from 1. */
  readonly line: number
  /** The command as it is written, with its secrets masked. */
  readonly text: string
  /** Each error, with its advice, on a line of its own. */
  readonly message: string
}

/** An error, or the carets with which one points at a word of the line that it repeats. */
const FAILS = /^(?:#\s*(?:=> )?)?(?:warning:[^]*?\n)?(?:error:|\{\s*"errors":\s*\[|\^+\s)|^\^+$/i

/** The variables that supply a secret, in any command. */
function secretVariables(top: Scope): ReadonlySet<string> {
  const { scopes } = withinLimit(top, (scope) => filterMap(waysFrom(scope), tryEntering))
  const addresses = scopes.flatMap((scope) =>
    scope.secrets.flatMap((leaf) => addressesIn(scope).get(leaf) ?? NONE),
  )
  return new Set(filterMap(addresses, ({ _tag, name }) => _tag === 'Env' && name))
}

/** A call of the program in `$(…)` or backticks has secrets of its own, and is reported on its own. */
function withoutCall(word: string, name: string): string {
  const [from, to] = [
    word.search(/[(`]/) + 1,
    Math.max(word.lastIndexOf(')'), word.lastIndexOf('`')),
  ]
  const hasCall = from > 0 && word.slice(from, to).includes(name)
  return hasCall ? `${word.slice(0, from)}...${word.slice(to)}` : word
}

/** The command as it is written, without its redirections, and with a mask for each secret. */
function shownText(
  { source, words }: Found,
  trial: Trial,
  name: string,
  secrets: ReadonlySet<string>,
): string {
  const shown = failureOf(trial.result)?.words ?? shownWords(trial.prepared.input)
  const variables = trial.call.variables.filter((each) => secrets.has(each.name))
  const hidden = trial.call.words.map((word, nth) => ({ ...word, mask: shown[nth] ?? MASK }))
  const masks = new Map([
    ...variables.map((each) => [each.written, `${each.name}=${MASK}`] as const),
    ...filterMap(hidden, ({ text, written, mask }) => mask !== text && ([written, mask] as const)),
  ])
  const pieces = words.map((each, nth) => {
    const gap = source.slice(words[nth - 1]?.to ?? each.from, each.from)
    const text = masks.get(each) ?? withoutPasswords(each.raw)
    return (/[^\s\\]/.test(gap) ? ' ' : gap) + (each.expands ? withoutCall(text, name) : text)
  })
  return pieces.join('')
}

/** The deprecated names on a line, and its variables that are nearly right. */
function oldNamesIn(trial: Trial): ReadonlyArray<Message> {
  const isOnLine = ({ origin }: Warning): boolean =>
    origin._tag === 'Env' && trial.call.variables.some(({ name }) => name === origin.name)
  return filterMap(warningsOf(trial), (warning) => {
    const key = warning.phrases?.message?.key
    const isOld = key === 'deprecated' || (key === 'unknownVariable' && isOnLine(warning))
    const advice = translate(didYouMean(warning.suggestions) ?? '', {})
    return isOld && { text: showing(trial)(warning).message, advice }
  })
}

/** Help is shown whatever else a line holds, so such a line is tried without asking for it. */
function trialOf(parser: Parser<unknown>, call: Call, settings: Settings): Trial {
  const trial = tryCall(parser, call, settings, true)
  const asking = indexBy(trial.prepared.scanned.tokens, ({ entry, index }) =>
    isExit(entry.leaves[0]) && call.words[index]?.text === entry.name ? [index] : NONE,
  )
  const words = call.words.filter((_, nth) => !asking.has(nth))
  return asking.size ? tryCall(parser, { ...call, words, isOpen: true }, settings, true) : trial
}

/**
 * Tries the program's command lines in a Markdown document, and returns those that no longer work.
 * `checked` counts the lines that it tried. It reads no file and runs no handler.
 *
 * @example
 * const app = P.program({ name: 'app' }, P.flag('--all'))
 * console.log(checkDocs(app, 'Run `app --al`.').problems[0]?.message)
 */
export function checkDocs(
  parser: Parser<unknown>,
  markdown: string,
  settings: Settings = {},
): { readonly checked: number; readonly problems: ReadonlyArray<Stale> } {
  demandParser(parser, 'checkDocs')
  demand(
    typeof markdown === 'string',
    'checkDocs',
    "a document's text, as readFileSync(path, 'utf8') gives it",
  )
  demandRecord(settings, 'checkDocs', "name: 'app'")
  const top = topScope(parser)
  const name = top.program?.name || settings.name
  demand(name, 'checkDocs', "the program's name, from program({ name }) or settings.name")
  const secrets = once(() => secretVariables(top))
  const offline = { ...settings, files: undefined }
  const verdictOn = (found: Found): ReadonlyArray<Stale> => {
    const { line, output } = found
    // A program that has a prompt asks for what is missing.
    const isOpen = found.call.isOpen || !!ownField(settings, 'prompt')
    const trial = trialOf(parser, { ...found.call, isOpen }, offline)
    const showsHelp = failureOf(trial.result)?.outline.wantsHelp && /^usage:/im.test(output)
    const messages = [
      ...(showsHelp ? NONE : trial.messages),
      ...unknownToEveryCommand(parser, trial, offline),
      ...(/^warning:/i.test(output) ? NONE : oldNamesIn(trial)),
    ].map(({ text, advice }) => (advice ? `${text} (${advice})` : text))
    const message = [...new Set(messages)].join('\n')
    return message ? [{ line, text: shownText(found, trial, name!, secrets()), message }] : NONE
  }
  const all = linesIn(markdown, name!).filter(({ output }) => !FAILS.test(output))
  // A function of the grammar's may throw at a placeholder, or for lack of a file.
  const verdicts = filterMap(all, (found) => rightOf(attempt(() => verdictOn(found))))
  return { checked: verdicts.length, problems: verdicts.flat() }
}
