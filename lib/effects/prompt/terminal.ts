/** Asks the questions, on stderr. This is the one file here that has effects. */
import { E, leftOf } from '../../prelude/index.js'
import { say } from '../../words/phrase.js'
import type { Parser } from '../../grammar/parser/parser.js'
import type { Settings } from '../../parse/outcome/settings.js'
import type { Prompt } from '../../parse/run/hooks.js'
import { labelled } from '../../render/errors.js'
import { escape } from '../../render/terminal.js'
import { answer, lineToShow } from './answer.js'
import { type Draft, nextQuestion, type Question, questionFor } from './question.js'

type Clack = typeof import('@clack/prompts')

const CANCELLED = 'cancelled'

/** The line with the answer in it, or the same line after an answer that was refused. */
async function put(
  clack: Clack,
  question: Question,
  draft: Draft,
): Promise<Draft | typeof CANCELLED> {
  const common = { message: question.message, output: process.stderr }
  const orSame = E.getOrElse((reason: string) => {
    clack.log.error(reason, { output: process.stderr })
    return draft
  })
  if (question.kind === 'menu' || question.kind === 'list') {
    const options = question.choices.map(({ label, hint }, value) => ({
      value,
      label: escape(label),
      ...(hint && { hint }),
    }))
    const picked = await clack.select({ ...common, options })
    if (clack.isCancel(picked)) return CANCELLED
    if (question.kind === 'list')
      return orSame(answer(draft, question.leaf, question.choices[picked]!.label))
    const { leaf } = question.choices[picked]!
    const next = questionFor(leaf, draft.settings)
    return next ? put(clack, next, draft) : orSame(answer(draft, leaf))
  }
  const validate = (text: string = ''): string | undefined =>
    leftOf(answer(draft, question.leaf, text))
  const text = await (question.kind === 'secret'
    ? clack.password({ ...common, validate, clearOnError: true })
    : clack.text({ ...common, validate }))
  return clack.isCancel(text) ? CANCELLED : orSame(answer(draft, question.leaf, text ?? ''))
}

async function loadClack(): Promise<Clack | undefined> {
  try {
    return await import('@clack/prompts')
  } catch (error) {
    process.stderr.write(
      `${labelled('warning', `argweave/prompt needs @clack/prompts: ${escape(String(error))}`, {})}\n`,
    )
    return undefined
  }
}

async function ask(
  parser: Parser<unknown>,
  argv: ReadonlyArray<string>,
  settings: Settings,
): ReturnType<Prompt['ask']> {
  let draft: Draft = { parser, argv, settings }
  const clack = nextQuestion(draft) && (await loadClack())
  if (!clack) return undefined
  for (let question = nextQuestion(draft); question; question = nextQuestion(draft)) {
    const next = await put(clack, question, draft)
    if (next === CANCELLED) return next
    draft = next
  }
  clack.outro(say(settings, 'nextTime', lineToShow(draft)), { output: process.stderr })
  return draft.argv
}

/**
 * For `main(parser, handler, { prompt })`: asks at a terminal for what the line lacks. It loads the
 * package `@clack/prompts` when it first has a question.
 */
export const prompt: Prompt = { _tag: 'Prompt', ask }
