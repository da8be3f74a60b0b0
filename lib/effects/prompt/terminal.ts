/** Asks the questions, on stderr. This is the one file here that has effects. */
import { E, filterMap, leftOf } from '../../prelude/index.js'
import { phrase, say } from '../../words/phrase.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { RunSettings } from '../../parse/outcome/settings.js'
import type { Prompt } from '../../parse/run/hooks.js'
import { labelled } from '../../render/errors.js'
import { escape } from '../../render/terminal.js'
import { isForbidden } from '../node/permissions.js'
import { answer, answerChosen, answerTyped, lineToShow } from './answer.js'
import { type Draft, errorsIn, nextQuestion, type Question, questionFor } from './question.js'

type Clack = typeof import('@clack/prompts')

const CANCELLED = 'cancelled'

/** The line with the answer in it, or the same line after an answer that was refused. */
async function put(
  clack: Clack,
  question: Question,
  draft: Draft,
  signal: AbortSignal,
): Promise<Draft | typeof CANCELLED> {
  const common = { message: question.message, output: process.stderr, signal }
  const orSame = E.getOrElse((reason: string) => {
    clack.log.error(reason, { output: process.stderr })
    return draft
  })
  if (!('choices' in question)) {
    const validate = (text: string = ''): string | undefined =>
      leftOf(answerTyped(draft, question.leaf, text))
    const text = await (question.kind === 'secret'
      ? clack.password({ ...common, validate, clearOnError: true })
      : clack.text({ ...common, validate }))
    return clack.isCancel(text) ? CANCELLED : orSame(answerTyped(draft, question.leaf, text))
  }
  const options = question.choices.map(({ label, hint }, value) => ({
    value,
    label: escape(label),
    ...(hint && { hint }),
  }))
  const picked = await (question.kind === 'several'
    ? clack.multiselect({ ...common, options })
    : clack.select({ ...common, options }))
  if (clack.isCancel(picked)) return CANCELLED
  if (question.kind !== 'menu') {
    const words = filterMap([picked].flat(), (nth) => question.choices[nth]?.label)
    return orSame(answerChosen(draft, question.leaf, words))
  }
  const { leaf } = question.choices[Number(picked)]!
  const next = questionFor(leaf, draft)
  return next ? put(clack, next, draft, signal) : orSame(answer(draft, leaf))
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

async function askAll(clack: Clack, draft: Draft): ReturnType<Prompt['ask']> {
  const question = nextQuestion(draft)
  if (!question) {
    // After `load`, more may be asked.
    if (!draft.settings.isBeforeLoad || !errorsIn(draft))
      clack.outro(say(draft.settings, 'nextTime', lineToShow(draft)), { output: process.stderr })
    return draft.argv
  }
  const next = await abortable((signal) => put(clack, question, draft, signal))
  return next === CANCELLED ? next : askAll(clack, next)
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
    askAll(clack, draft).catch((error) =>
      isForbidden(error) ? cannotAsk(error, settings) : Promise.reject(error),
    )
  )
}

/**
 * For `main(parser, handler, { prompt })`: asks at a terminal for what the line lacks. It loads the
 * package `@clack/prompts` when it first has a question.
 */
export const prompt: Prompt = { _tag: 'Prompt', ask }
