/** Asks the questions, at a terminal, on stderr. */
import { filterMap } from '../../prelude/index.js'
import { phrase, say } from '../../words/phrase.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { RunSettings } from '../../parse/outcome/settings.js'
import type { Prompt } from '../../parse/run/hooks.js'
import { labelled } from '../../render/errors.js'
import { escape } from '../../render/terminal.js'
import { isForbidden } from '../node/permissions.js'
import { converse, type Reply, type Respondent } from './dialogue.js'
import { type Draft, nextQuestion, type Question } from './question.js'

type Clack = typeof import('@clack/prompts')

async function replyAt(
  clack: Clack,
  { kind, message, choices }: Question,
  whyRefused: (text: string) => string | undefined,
  { signal, settings }: { readonly signal: AbortSignal; readonly settings: RunSettings },
): Promise<Reply | undefined> {
  const common = { message, output: process.stderr, signal }
  if (choices.length || (kind !== 'text' && kind !== 'secret')) {
    // Candidates do not rule out other values, so a last row leads to typing one.
    const rows =
      kind === 'text' ? [...choices, { label: '…', hint: say(settings, 'value') }] : choices
    const options = rows.map(({ label, hint }, value) => ({
      value,
      label: escape(label),
      ...(hint && { hint }),
    }))
    const picked = await (kind === 'several'
      ? clack.multiselect({ ...common, options })
      : clack.select({ ...common, options }))
    if (clack.isCancel(picked)) return undefined
    if (Array.isArray(picked)) return filterMap(picked, (nth) => choices[nth]?.label)
    if (choices[picked]) return choices[picked].label
  }
  const validate = (text: string = ''): string | undefined => whyRefused(text)
  const text = await (kind === 'secret'
    ? clack.password({ ...common, validate, clearOnError: true })
    : clack.text({ ...common, validate }))
  return clack.isCancel(text) ? undefined : text
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/**
 * The library hides the cursor until its question is answered or aborted. So it is aborted by Ctrl-D on
 * an empty line, which stops the input, and by a signal, which then ends the process as it would have.
 */
async function abortable<A>(job: (signal: AbortSignal) => Promise<A>): Promise<A> {
  const controller = new AbortController()
  const onKey = (key: string | undefined): void => {
    if (key === '\x04') setImmediate(() => process.stdin.isPaused() && controller.abort())
  }
  const onSignal = (signal: NodeJS.Signals): void => {
    controller.abort()
    stopListening()
    if (!process.listenerCount(signal)) process.kill(process.pid, signal)
  }
  const stopListening = (): void => {
    process.stdin.off('keypress', onKey)
    SIGNALS.forEach((signal) => process.off(signal, onSignal))
  }
  process.stdin.on('keypress', onKey)
  SIGNALS.forEach((signal) => process.prependListener(signal, onSignal))
  return job(controller.signal).finally(stopListening)
}

function userAt(clack: Clack, settings: RunSettings): Respondent {
  const output = process.stderr
  return {
    reply: (question, whyRefused) =>
      abortable((signal) => replyAt(clack, question, whyRefused, { signal, settings })),
    refuse: (reason) => clack.log.error(reason, { output }),
    finish: (text) => clack.outro(text, { output }),
  }
}

function cannotAsk(error: unknown, settings: RunSettings): undefined {
  const reason = isForbidden(error)
    ? phrase('needsPermission', '--allow-env')
    : `argweave/prompt needs @clack/prompts: ${escape(String(error))}`
  process.stderr.write(`${labelled('warning', say(settings, 'cannotAsk', reason), settings)}\n`)
}

async function ask(
  parser: Parser<unknown>,
  argv: ReadonlyArray<string>,
  settings: RunSettings,
): ReturnType<Prompt['ask']> {
  const draft: Draft = { parser, argv, settings }
  const clack =
    nextQuestion(draft) &&
    (await import('@clack/prompts').catch((error) => cannotAsk(error, settings)))
  return (
    clack &&
    converse(userAt(clack, settings), draft).catch((error) =>
      isForbidden(error) ? cannotAsk(error, settings) : Promise.reject(error),
    )
  )
}

/**
 * For `main(parser, handler, { prompt })`: asks at a terminal for what the line lacks. It loads the
 * package `@clack/prompts` when it first has a question.
 */
export const prompt: Prompt = { _tag: 'Prompt', ask }
