/** The course of the questions, whoever answers them: a user at a terminal, or a test. */
import { E, type Either, leftOf, NONE } from '../../prelude/index.js'
import { anyOf, phrase, say } from '../../words/phrase.js'
import { quote } from '../../words/quote.js'
import { isPlural, nameOf } from '../../grammar/parser/leaf.js'
import type { Prompt } from '../../parse/run/hooks.js'
import { lineSoFar } from '../../parse/run/so-far.js'
import { scanLine } from '../../parse/scan/scanned.js'
import { escape } from '../../render/terminal.js'
import { waitBriefly } from '../node/wait.js'
import { answer, answerChosen, answerTyped, lineToShow } from './answer.js'
import {
  type Choice,
  choiceOf,
  type Draft,
  errorsIn,
  nextQuestion,
  type Question,
  questionFor,
} from './question.js'

/** A text, or the labels that were chosen. */
export type Reply = string | ReadonlyArray<string>

export interface Respondent {
  /** Gives nothing if the questions are cancelled. `whyRefused` lets it check a text as that is entered. */
  readonly reply: (
    question: Question,
    whyRefused: (text: string) => string | undefined,
  ) => Promise<Reply | undefined>
  readonly refuse: (reason: string) => void
  readonly finish: (text: string) => void
}

/** The question, with what its leaf's completer offers. A secret's candidates would be shown, so it has none. */
async function withCandidates(
  question: Question,
  { parser, argv, settings }: Draft,
): Promise<Question> {
  if (question.kind !== 'text' || !question.leaf.info.complete) return question
  const { leaf } = question
  const offered = async (): Promise<ReadonlyArray<Choice>> => {
    const offers = await leaf.info.complete!(
      '',
      lineSoFar(scanLine(parser, argv, settings), settings),
    )
    return offers
      .map((each) => (typeof each === 'string' ? { word: each } : each))
      .filter(({ word }) => typeof word === 'string')
      .map((each) =>
        choiceOf(isPlural(leaf) ? { ...each, word: quote([each.word]) } : each, settings),
      )
  }
  return { ...question, choices: (await waitBriefly(offered())) ?? NONE }
}

/** The line with the reply in it, a further question, or why the reply is refused. */
function outcomeOf(
  question: Question,
  reply: Reply,
  draft: Draft,
): Either<string, Draft | Question> {
  const { kind, choices } = question
  const all = [reply].flat()
  if (kind === 'text' || kind === 'secret')
    return answerTyped(draft, question.leaf, typeof reply === 'string' ? reply : '')
  const labels = choices.map(({ label }) => label)
  const name = kind === 'menu' ? phrase('commandLine') : nameOf(question.leaf)
  if (
    !all.length ||
    (all.length > 1 && kind !== 'several') ||
    all.some((each) => !labels.includes(each))
  )
    return E.left(escape(say(draft.settings, 'needsOther', name, anyOf(labels), all.join(', '))))
  if (kind !== 'menu') return answerChosen(draft, question.leaf, all)
  const { leaf } = question.choices[labels.indexOf(all[0]!)]!
  const next = questionFor(leaf, draft)
  return next ? E.right(next) : answer(draft, leaf)
}

/** The line after one answer: the same line, if the answer is refused. */
async function put(
  respondent: Respondent,
  asked: Question,
  draft: Draft,
): Promise<Draft | undefined> {
  const question = await withCandidates(asked, draft)
  const reply = await respondent.reply(question, (text) => leftOf(outcomeOf(question, text, draft)))
  if (reply === undefined) return undefined
  const outcome = outcomeOf(question, reply, draft)
  if (E.isRight(outcome))
    return 'kind' in outcome.right ? put(respondent, outcome.right, draft) : outcome.right
  respondent.refuse(outcome.left)
  // A text is asked for again even where a menu led to it, as it is while the user types.
  return question.kind === 'text' || question.kind === 'secret'
    ? put(respondent, asked, draft)
    : draft
}

/** Asks until the line is whole. */
export async function converse(respondent: Respondent, draft: Draft): ReturnType<Prompt['ask']> {
  const question = nextQuestion(draft)
  if (question) {
    const next = await put(respondent, question, draft)
    return next ? converse(respondent, next) : 'cancelled'
  }
  // After `load`, more may be asked.
  if (!draft.settings.isBeforeLoad || !errorsIn(draft))
    respondent.finish(say(draft.settings, 'nextTime', lineToShow(draft)))
  return draft.argv
}
