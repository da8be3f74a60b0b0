import { demand } from '../../prelude/index.js'
import type { RunSettings } from '../../parse/outcome/settings.js'
import type { Prompt } from '../../parse/run/hooks.js'
import { labelled } from '../../render/errors.js'
import { escape } from '../../render/terminal.js'
import { converse, type Respondent } from '../prompt/dialogue.js'
import { nextQuestion } from '../prompt/question.js'

/**
 * A `prompt` for tests, which needs no terminal. Each question is written to stderr and takes the next
 * answer: a text, the label of a choice, or an array of labels. When none is left, the exit code is 130.
 *
 * @example
 * await capture(() => main(P.option('--name', P.string()), console.log, { argv: [], prompt: answers(['Ann']) }))
 */
export function answers(list: ReadonlyArray<string | ReadonlyArray<string>>): Prompt {
  const isList = Array.isArray(list) && list.flat().every((each) => typeof each === 'string')
  demand(isList, 'answers', 'an array, of strings and arrays of strings')
  // After `load`, `main` asks again about the very line that it was given. Any other run starts afresh.
  const usedFor = new WeakMap<ReadonlyArray<string>, number>()
  const write = (line: string): void => void process.stderr.write(`${line}\n`)
  const ask: Prompt['ask'] = async (parser, argv, settings: RunSettings) => {
    const draft = { parser, argv, settings }
    let used = usedFor.get(argv) ?? 0
    const respondent: Respondent = {
      reply: async ({ message, choices }) => {
        const labels = choices.map(({ label }) => escape(label))
        write(labels.length ? `${message} [${labels.join(', ')}]` : message)
        return list[used++]
      },
      refuse: (reason) => write(labelled('error', reason, settings)),
      finish: write,
    }
    const line = nextQuestion(draft) && (await converse(respondent, draft))
    if (typeof line === 'object') usedFor.set(line, used)
    return line
  }
  return { _tag: 'Prompt', ask, needsNoTerminal: true }
}
